"""Turn the findings and the notebooks into the web book and the PDFs. Needs the `book` extra."""
