"""Corrected stress-strength formulas, and the checks behind them."""
