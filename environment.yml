# The dependencies are listed once, in pyproject.toml.
name: stress-strength
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - -e .[book,dev]
