"""Integrate a formula: split its range at every kink, and turn each piece into a fast function.

On a piece, the variable is `end + t` or `end - t`. Polynomials in it are expanded exactly in `t`, so that
`x - theta` at the end `theta` is `t` itself, and a pole there costs no digits.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count, zip_longest
from math import inf
from typing import TYPE_CHECKING, Any

from flint import arb, ctx, fmpq

from . import quadrature
from .functions import OPERATIONS
from .tree import BINDERS, COMPARISONS, Formula
from .values import Undefined, Value, is_integer, precision, sign

if TYPE_CHECKING:
    from .evaluate import Evaluator, Point

#: Functions with a singularity at the argument 1, which must see how far from 1 their argument is.
_SINGULAR_AT_ONE = frozenset({"betainc", "hyp2f1", "hyp3f2", "arcsin", "log", "ln"})
_MAX_DEGREE = 2


class _Polynomial(tuple[Value, ...]):
    """Coefficients in the distance from the end, the constant first."""


class _Kink(Exception):
    """The integrand changes form at the point given as the argument."""


def integrate(body: Formula, name: str, low: Value, high: Value, point: Point, owner: Evaluator) -> Value:
    """`low` and `high` are values or infinite floats."""
    if low is high or (type(low) is type(high) and low == high):
        return fmpq(0)
    finite = not isinstance(low, float) and not isinstance(high, float)
    if (finite and low > high) or (not finite and (_is(low, inf) or _is(high, -inf))):
        return -integrate(body, name, high, low, point, owner)

    def seen_from(end: Value, direction: int) -> Any:
        return _Piece(name, end, direction, low, high, owner).stage(body, point)

    try:
        if _is(low, -inf) and _is(high, inf):
            seen_from(fmpq(0), 1)
            raise _Kink(fmpq(0))
        ends = [seen_from(end, way) for end, way in ((low, 1), (high, -1)) if not isinstance(end, float)]
    except _Kink as kink:
        (middle,) = kink.args
        left = integrate(body, name, low, middle, point, owner)
        return left + integrate(body, name, middle, high, point, owner)
    if not callable(ends[0]):
        coefficients = _coefficients(ends[0])
        if finite:
            return sum(c * (high - low) ** (i + 1) / (i + 1) for i, c in enumerate(coefficients))
        if all(c == 0 for c in coefficients):
            return fmpq(0)
        raise Undefined("an integral diverges")
    owner.estimated = True
    if finite:
        return quadrature.over_interval(ends[0], ends[1], high - low, owner.digits)
    return quadrature.over_half_line(ends[0], owner.digits)


def _is(end: Value, infinity: float) -> bool:
    return isinstance(end, float) and end == infinity


@dataclass
class _Piece:
    """Partial evaluation on one range. A staged formula is a value, a `_Polynomial` or a function of t."""

    name: str
    end: Value
    direction: int
    low: Value
    high: Value
    owner: Evaluator

    def stage(self, formula: Formula, point: Point) -> Any:
        op, args = formula.op, formula.args
        if self.name not in formula.free:
            return self.owner.value(formula, point)
        if op == "symbol":
            return _Polynomial((self.end, fmpq(self.direction)))
        if op == "cases":
            return self._branch(formula, point)
        if op == "sum" and not any(self.name in limit.free for limit in args[2:]):
            return self._sum(formula, point)
        if op in BINDERS:
            return self._unstaged(formula, point)
        staged = [self.stage(arg, point) for arg in args]
        if op in ("abs", "min", "max"):
            side = self._sign(staged[0] if op == "abs" else _combine("-", staged))
            if side is not None and op == "abs":
                return staged[0] if side > 0 else _combine("neg", staged)
            if side is not None:
                return staged[(side > 0) == (op == "min")]
        elif op in ("**", "sqrt", "Phi", "/"):
            # Splitting where a base or a denominator vanishes puts each pole and each peak at an end.
            self._sign(staged[op == "/"])
        return _combine(op, staged)

    def _unstaged(self, formula: Formula, point: Point) -> Callable[[Value], Value]:
        x = _function(_Polynomial((self.end, fmpq(self.direction))), precise=True)
        return lambda t: arb(self.owner.value(formula, {**point, self.name: x(t)}))

    def _sum(self, formula: Formula, point: Point) -> Any:
        body, index, *_ = formula.args
        first, last = self.owner.index_range(formula, point)
        if last is not None:
            total = fmpq(0)
            for k in range(first, last + 1):
                total = _combine("+", [total, self.stage(body, {**point, index.text: fmpq(k)})])
            return total
        known: dict[int, Callable[[Value], Value]] = {}

        def term(k: int) -> Callable[[Value], Value]:
            if k not in known:
                known[k] = _function(self.stage(body, {**point, index.text: fmpq(k)}))
            return known[k]

        term(first)
        return lambda t: quadrature.series((term(k)(t) for k in count(first)), self.owner.digits + 2)

    def _branch(self, formula: Formula, point: Point) -> Any:
        for branch in formula.args:
            value, condition = branch.args
            holds = self._holds(condition, point)
            if holds is None:
                return self._unstaged(formula, point)
            if holds:
                return self.stage(value, point)
        raise Undefined("no branch of the formula applies")

    def _holds(self, condition: Formula, point: Point) -> bool | None:
        if self.name not in condition.free:
            return self.owner.holds(condition, point)
        if condition.op in COMPARISONS:
            side = self._sign(_combine("-", [self.stage(arg, point) for arg in condition.args]))
            return None if side is None else self.owner.compare(condition.op, side)
        answers = [self._holds(arg, point) for arg in condition.args]
        return None if None in answers else (any if condition.op == "or" else all)(answers)

    def _sign(self, staged: Any) -> int | None:
        """The sign on the whole piece of a constant or a straight line; None for anything else."""
        if not isinstance(staged, _Polynomial):
            return None if callable(staged) or not (staged > 0 or staged < 0) else sign(staged)
        if len(staged) != 2:
            return None
        root = self.end - self.direction * staged[0] / staged[1]
        above_low = _is(self.low, -inf) or root > self.low
        if above_low and (_is(self.high, inf) or root < self.high):
            raise _Kink(root)
        slope = sign(staged[1]) * self.direction
        return -slope if above_low else slope


def _coefficients(staged: Any) -> tuple[Value, ...]:
    return staged if isinstance(staged, _Polynomial) else (staged,)


def _combine(op: str, staged: list[Any]) -> Any:
    if not any(callable(s) or isinstance(s, _Polynomial) for s in staged):
        return OPERATIONS[op](*staged)
    if not any(map(callable, staged)) and (coefficients := _expanded(op, staged)) is not None:
        while len(coefficients) > 1 and coefficients[-1] == 0:
            coefficients.pop()
        return _Polynomial(coefficients) if len(coefficients) > 1 else coefficients[0]
    return _composed(op, staged)


def _expanded(op: str, staged: list[Any]) -> list[Value] | None:
    a, b = _coefficients(staged[0]), _coefficients(staged[-1])
    if op == "neg":
        return [-c for c in a]
    if op in ("+", "-"):
        return [OPERATIONS[op](*pair) for pair in zip_longest(a, b, fillvalue=fmpq(0))]
    if op == "/" and len(b) == 1:
        return [OPERATIONS[op](c, b[0]) for c in a]
    if op == "**" and len(b) == 1 and is_integer(b[0]) and b[0] in (0, 1, 2):
        return [[fmpq(1)], list(a), _expanded("*", [staged[0]] * 2)][int(b[0].p)]
    if op == "*" and len(a) + len(b) - 2 <= _MAX_DEGREE:
        degrees = range(len(a) + len(b) - 1)
        return [sum(c * b[n - i] for i, c in enumerate(a) if 0 <= n - i < len(b)) for n in degrees]
    return None


def _composed(op: str, staged: list[Any]) -> Callable[[Value], Value]:
    """The common operators get closures of their own, as they are nearly all the cost of a quadrature."""
    operation = OPERATIONS[op]
    fixed = [not callable(s) and not isinstance(s, _Polynomial) for s in staged]
    parts = [_function(s, op in _SINGULAR_AT_ONE) for s in staged]
    f, g = parts[0], parts[-1]
    if op == "exp":
        return lambda t: f(t).exp()
    if op == "neg":
        return lambda t: -f(t)
    if op in ("+", "-", "*") and fixed[0]:
        left = arb(staged[0])
        return lambda t: operation(left, g(t))
    if op in ("+", "-", "*", "/") and fixed[1]:
        right = arb(operation(fmpq(1), staged[1]) if op == "/" else staged[1])
        operation = OPERATIONS["*" if op == "/" else op]
        return lambda t: operation(f(t), right)
    if op in ("+", "-", "*"):
        return lambda t: operation(f(t), g(t))
    if op == "**" and fixed[1] and not is_integer(staged[1]):
        exponent = arb(staged[1])
        return lambda t: base**exponent if (base := f(t)) > 0 else arb(operation(base, staged[1]))
    slots = list(zip(fixed, staged, parts, strict=True))
    return lambda t: arb(operation(*[value if known else part(t) for known, value, part in slots]))


def _function(staged: Any, precise: bool = False) -> Callable[[Value], Value]:
    if callable(staged):
        return staged
    if not isinstance(staged, _Polynomial):
        constant = arb(staged)
        return lambda t: constant
    if precise and staged[0] != 0:
        return lambda t: _precisely(staged, t)
    a, b, *rest = map(arb, staged)
    if rest:
        return lambda t: a + t * (b + t * rest[0])
    return lambda t: a + t * b


def _precisely(polynomial: _Polynomial, t: Value) -> Value:
    """The polynomial's value, with enough extra bits that a tiny `t` is not rounded away."""
    mantissa, exponent = t.mid().man_exp()
    with precision(ctx.prec + max(0, -int(exponent) - mantissa.bit_length())):
        return sum(c * t**i for i, c in enumerate(polynomial))
