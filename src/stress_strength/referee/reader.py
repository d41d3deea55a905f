"""Read a formula or a condition as people type it. The text is only ever looked at, never executed.

The book's own formulas are Python expressions. Typed ones are not: `^` is a power, `|x|` and `n!` are
allowed, and an error must point into the text as it was typed. Hence a grammar of their own.
"""

from __future__ import annotations

import keyword
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from itertools import pairwise

from ..formula import Formula, parse
from ..formula.parser import FUNCTIONS
from ..formula.tree import BINDERS, COMPARISONS, conjuncts
from . import names
from .errors import InputError, Span, refusal, shown
from .limits import DEEPEST_NESTING, PastLimit, Size, measure
from .tokens import Token, tokenise

_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_STARTS = frozenset({"number", "name", "fraction", "√", *_CLOSERS})
_LOGICAL = COMPARISONS | {"and", "or", "chain", "integer"}
_ONE_AT_A_TIME = "Conditions are joined by `and` alone. For `or`, check each alternative by itself."


@dataclass(frozen=True)
class _Piece:
    """A formula, its place in the text, and the symbols in it that nothing has bound yet."""

    formula: Formula
    span: Span
    size: Size
    symbols: tuple[Token, ...] = ()


def read_formula(text: str, parameters: Collection[str]) -> Formula:
    if not text.strip():
        raise InputError("The formula is empty. Type an expression for R, such as a_1/(a_1 + a_2).")
    reader = _Reader(text, parameters)
    if [token.kind for token in reader.tokens[:2]] == ["name", "=="] and reader.next.text == "R":
        reader.position = 2
    return reader.whole(lambda: reader.numeric(reader.expression()))


def read_condition(text: str, parameters: Collection[str]) -> Formula:
    if not text.strip():
        raise InputError("The condition is empty. Type one such as theta_1 <= theta_2, or leave it out.")
    reader = _Reader(text, parameters)
    for token, following in pairwise(reader.tokens):
        if token.kind == "or":
            raise reader.error(_ONE_AT_A_TIME, token.span)
        if token.kind == "name" and names.function(token.text) in BINDERS and following.kind in _CLOSERS:
            raise reader.error(f"A condition cannot contain {token.text}.", token.span)
    condition = reader.whole(lambda: reader.logical(reader.expression()))
    for simple in conjuncts(condition):
        sides = simple.args if simple.op == "==" and parse("0") in simple.args else ()
        if any(side.op == "*" and all(factor.free for factor in side.args) for side in sides):
            raise reader.error(f"A product is zero if either factor is. {_ONE_AT_A_TIME}", (0, len(text)))
    return condition


class _Reader:
    def __init__(self, text: str, parameters: Collection[str]) -> None:
        self.text, self.parameters = text, parameters
        self.tokens = tokenise(text)
        self.position = 0
        self.depth = 0
        self.opened: list[Token] = []

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        self.position += 1
        return self.tokens[self.position - 1]

    def error(self, message: str, span: Span) -> InputError:
        return refusal(message, self.text, span)

    def typed(self, span: Span) -> str:
        return shown(self.text[slice(*span)])

    def whole(self, rule: Callable[[], _Piece]) -> Formula:
        piece = rule()
        if self.next.kind != "end":
            raise self.unexpected()
        for token in piece.symbols:
            if token.text == "oo":
                raise self.error("Infinity can only be the end of a sum, an integral or a limit.", token.span)
            if token.text not in self.parameters:
                raise self.error(names.unknown_symbol(token.text, self.parameters), token.span)
        return piece.formula

    def unexpected(self) -> InputError:
        """Why a complete expression is not followed by what should follow it."""
        token, last = self.next, self.tokens[self.position - 1]
        if token.kind in (")", "]", "}") and self.opened:
            return self.error(f'"{token.text}" cannot close "{self.opened[-1].text}".', token.span)
        if token.kind in (")", "]", "}"):
            return self.error(f'"{token.text}" closes nothing: a bracket is missing before it.', token.span)
        if token.kind == "end":
            return self.error(f'This "{self.opened[-1].text}" is never closed.', self.opened[-1].span)
        if token.kind == "," and last.kind == self.tokens[self.position + 1].kind == "number":
            return self.error("A decimal is written with a point, not a comma.", token.span)
        if token.kind == ",":
            return self.error("A comma only separates arguments. Conditions are joined by `and`.", token.span)
        if token.text in ("if", "for", "when", "where"):
            message = "A condition goes in --where, or in cases((value, condition), ...)."
            return self.error(message, token.span)
        if last.kind == "name" and (names.function(last.text) or f"{last.text}_1" in self.parameters):
            return self.error(names.unknown_symbol(last.text, self.parameters), last.span)
        if token.kind in _STARTS:
            message = f'A * is missing between "{self.typed(last.span)}" and "{self.typed(token.span)}".'
            return self.error(message, token.span)
        return self.error(f'"{self.typed(token.span)}" cannot stand here.', token.span)

    def node(self, op: str, *pieces: _Piece, span: Span | None = None, text: str = "") -> _Piece:
        span = span or (pieces[0].span[0], pieces[-1].span[1])
        formula = Formula(op, tuple(piece.formula for piece in pieces), text)
        try:
            size = measure(formula, [piece.size for piece in pieces])
        except PastLimit as error:
            raise self.error(str(error), span) from None
        symbols = [token for piece in pieces for token in piece.symbols]
        if op in BINDERS:
            body, variable, *ends = pieces
            symbols = [token for token in body.symbols if token.text != variable.formula.text]
            infinite = (parse("oo"), parse("-oo"))
            symbols += [token for end in ends if end.formula not in infinite for token in end.symbols]
        return _Piece(formula, span, size, tuple(symbols))

    def arithmetic(self, op: str, *pieces: _Piece, span: Span | None = None) -> _Piece:
        return self.node(op, *map(self.numeric, pieces), span=span)

    def spelt(self, pattern: Formula, span: Span, **pieces: _Piece) -> _Piece:
        """`pattern` with pieces in the place of its symbols."""
        if pattern.op == "symbol":
            return self.numeric(pieces[pattern.text])
        inner = [self.spelt(arg, span, **pieces) for arg in pattern.args]
        return self.node(pattern.op, *inner, span=span, text=pattern.text)

    def numeric(self, piece: _Piece) -> _Piece:
        if piece.formula.op in _LOGICAL:
            message = "This is a comparison, where a value is needed. A condition on R goes in --where."
            raise self.error(message, piece.span)
        return piece

    def logical(self, piece: _Piece) -> _Piece:
        if piece.formula.op not in _LOGICAL:
            # What stopped the expression short, such as a missing *, is the likelier cause.
            if self.next.kind in _STARTS or self.next.kind == ",":
                raise self.unexpected()
            message = "This is a value, where a condition is needed: compare it by <, <=, ==, !=, >= or >."
            raise self.error(message, piece.span)
        return piece

    def expression(self, joiner: str = "or") -> _Piece:
        rule = self.comparison if joiner == "and" else lambda: self.expression("and")
        pieces = [rule()]
        while self.take(joiner):
            pieces.append(rule())
        return pieces[0] if len(pieces) == 1 else self.node(joiner, *map(self.logical, pieces))

    def comparison(self) -> _Piece:
        left, links = self.sum(), []
        while sign := self.take(*COMPARISONS):
            right = self.sum()
            links.append(self.arithmetic(sign.kind, left, right))
            left = right
        return left if not links else links[0] if len(links) == 1 else self.node("chain", *links)

    def sum(self) -> _Piece:
        piece = self.product()
        while sign := self.take("+", "-"):
            piece = self.arithmetic(sign.kind, piece, self.product())
        return piece

    def product(self) -> _Piece:
        piece = self.signed()
        while sign := self.take("*", "/"):
            piece = self.arithmetic(sign.kind, piece, self.signed())
        return piece

    def signed(self) -> _Piece:
        """Every recursion of the grammar passes through here, so this is where nesting is counted."""
        if self.depth > DEEPEST_NESTING:
            message = f"The text is nested too deeply: the limit is {DEEPEST_NESTING} levels."
            raise self.error(message, self.next.span)
        self.depth += 1
        if sign := self.take("+", "-", "√"):
            inner = self.numeric(self.signed() if sign.kind != "√" else self.under_root())
            span = (sign.span[0], inner.span[1])
            piece = (
                inner
                if sign.kind == "+"
                else self.node({"-": "neg", "√": "sqrt"}[sign.kind], inner, span=span)
            )
            piece = self.raised(piece) if sign.kind == "√" else piece
        else:
            piece = self.raised(self.atom())
        self.depth -= 1
        return piece

    def under_root(self) -> _Piece:
        """√x² is the root of a square, but √(x)² is the square of a root."""
        return self.atom() if self.next.kind in _CLOSERS else self.signed()

    def raised(self, piece: _Piece) -> _Piece:
        """A piece with the factorial signs, superscripts and power that follow it."""
        while token := self.take("!", "raised", "**"):
            if token.kind == "!":
                if self.next.kind == "!":
                    raise self.error("Double factorials are not read.", self.next.span)
                piece = self.arithmetic("factorial", piece, span=(piece.span[0], token.span[1]))
                continue
            exponent = self.signed() if token.kind == "**" else self.spelt(parse(token.text), token.span)
            if self.typed(piece.span) in ("e", "E", "ℯ", "𝑒", "ⅇ"):
                piece = self.arithmetic("exp", exponent, span=(piece.span[0], exponent.span[1]))
            else:
                piece = self.arithmetic("**", piece, exponent)
        return piece

    def atom(self) -> _Piece:
        if token := self.take("number", "fraction"):
            return self.spelt(parse(token.text), token.span)
        if token := self.take("name"):
            return self.call(token) if self.next.kind in ("(", "[", "{") else self.named(token)
        if self.next.kind in _CLOSERS:
            bars = self.next.kind == "|"
            (piece,), span = self.bracketed(self.expression, several=False)
            return self.arithmetic("abs", piece, span=span) if bars else replace(piece, span=span)
        token = self.next
        where = "at the end" if token.kind == "end" else f'before "{self.typed(token.span)}"'
        raise self.error(f"A number or a parameter is missing {where}.", token.span)

    def bracketed(self, rule: Callable[[], _Piece], several: bool = True) -> tuple[list[_Piece], Span]:
        opener = self.take(*_CLOSERS)
        if opener is None:
            raise self.error("cases takes pairs: cases((value, condition), ...).", self.next.span)
        self.opened.append(opener)
        pieces = [rule()]
        while several and self.take(","):
            pieces.append(rule())
        closer = self.take(_CLOSERS[opener.kind])
        if closer is None:
            raise self.unexpected()
        self.opened.pop()
        return pieces, (opener.span[0], closer.span[1])

    def named(self, token: Token) -> _Piece:
        name = names.CONSTANTS.get(token.text, token.text)
        # A lone e is more likely a parameter without its index, in a family that has one.
        if name in ("e", "E") and (f"{name}_1" not in self.parameters or self.next.kind in ("**", "raised")):
            return self.spelt(parse("exp(1)"), token.span)
        constant = token.text in names.CONSTANTS
        piece = self.node("constant" if constant else "symbol", span=token.span, text=name)
        return piece if constant and name != "oo" else replace(piece, symbols=(replace(token, text=name),))

    def call(self, token: Token) -> _Piece:
        name = names.function(token.text)
        if name is None:
            factor = len(token.text) == 1 and token.text.islower()
            if factor or token.text in self.parameters or token.text in names.CONSTANTS:
                raise self.unexpected()
            raise self.error(names.unknown_function(token.text), token.span)
        pieces, (_, end) = self.bracketed(self.branch if name == "cases" else self.expression)
        span = (token.span[0], end)
        if name == "cases":
            return self.node(name, *pieces, span=span)
        if name == "gamma" and len(pieces) == 2:
            if token.text == "gamma":
                raise self.error("Say which is meant: upper_gamma(a, x) or lower_gamma(a, x).", span)
            name = "upper_gamma"
        while name in ("min", "max") and len(pieces) > 2:
            pieces[:2] = [self.arithmetic(name, *pieces[:2])]
        if name == "diff" and len(pieces) == 2:
            pieces.append(pieces[1])
        wanted = FUNCTIONS.get(name) or len(parse(names.DERIVED[name]).free)
        if len(pieces) != wanted:
            raise self.error(f"{name} takes {wanted} argument{'s' * (wanted > 1)}, not {len(pieces)}.", span)
        if name in names.DERIVED:
            return self.spelt(parse(names.DERIVED[name]), span, **dict(zip("uv", pieces, strict=False)))
        if name in BINDERS and (
            pieces[1].formula.op != "symbol" or keyword.iskeyword(pieces[1].formula.text)
        ):
            raise self.error(f"The second argument of {name} must be its variable.", pieces[1].span)
        return self.arithmetic(name, *pieces, span=span)

    def branch(self) -> _Piece:
        pieces, span = self.bracketed(self.expression)
        if len(pieces) != 2:
            raise self.error("cases takes pairs: cases((value, condition), ...).", span)
        value, condition = pieces
        if condition.formula.op == "symbol" and condition.formula.text.lower() in (
            "true",
            "otherwise",
            "else",
        ):
            condition = self.spelt(parse("0 == 0"), condition.span)
        return self.node("branch", self.numeric(value), self.logical(condition), span=span)
