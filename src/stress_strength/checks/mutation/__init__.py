"""Show that the checks can fail, by giving them formulas with one slip each."""

from .edits import KINDS, Mutant, mutants, repairs

__all__ = ["KINDS", "Mutant", "mutants", "repairs"]
