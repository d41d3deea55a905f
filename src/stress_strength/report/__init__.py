"""What a notebook calls to show verdicts, tables and figures."""

from .figures import PRINTED, TRUE, figure
from .notebook import card, cards, glance, say, show, table

__all__ = ["PRINTED", "TRUE", "card", "cards", "figure", "glance", "say", "show", "table"]
