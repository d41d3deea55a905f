"""Write a formula as text that `parse` reads back to the same tree."""

from __future__ import annotations

from .tree import COMPARISONS, Formula

_BINDING = {"or": 0, "and": 1, "chain": 2, **dict.fromkeys(COMPARISONS, 2)}
_BINDING |= {"+": 3, "-": 3, "*": 4, "/": 4, "neg": 5, "**": 6}


def to_text(formula: Formula) -> str:
    op, args = formula.op, formula.args
    if op in ("number", "symbol", "constant"):
        return formula.text
    if op == "index":
        return f"{formula.text}[{to_text(args[0])}]"
    if op == "neg":
        return "-" + _tighter_than(4, args[0])
    if op in ("and", "or"):
        return f" {op} ".join(_tighter_than(_BINDING[op], arg) for arg in args)
    if op == "chain":
        return to_text(args[0]) + "".join(f" {link.op} {to_text(link.args[1])}" for link in args[1:])
    if op == "**":
        return f"{_tighter_than(6, args[0])}**{_tighter_than(6, args[1])}"
    if op in _BINDING:
        level = _BINDING[op]
        sign = op if level == 4 else f" {op} "
        return _tighter_than(level - 1, args[0]) + sign + _tighter_than(level, args[1])
    if op == "diff" and args[1] == args[2]:
        args = args[:2]
    name = {"branch": "", "call": formula.text}.get(op, op)
    return f"{name}({', '.join(map(to_text, args))})"


def _tighter_than(level: int, formula: Formula) -> str:
    text = to_text(formula)
    return text if _BINDING.get(formula.op, 7) > level else f"({text})"
