"""One text for each formula, from which come its LaTeX and its values. Knows nothing of papers."""

from .arrays import tabulate
from .latex import to_latex
from .parser import FormulaError, parse
from .tree import Formula

__all__ = ["Formula", "FormulaError", "parse", "tabulate", "to_latex"]
