"""Evaluate a formula at a point, in exact rationals and Arb balls."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import count
from math import inf

from flint import arb, ctx, fmpq

from . import quadrature
from .functions import OPERATIONS
from .integrand import integrate
from .tree import COMPARISONS, Formula
from .values import (
    TooCostly,
    Undecided,
    Undefined,
    Value,
    exact,
    is_exact,
    is_integer,
    precision,
    sign,
    size,
    widened,
)

#: Values by name. The members of a sample `x` are named `x[1]`, `x[2]` and so on.
Point = Mapping[str, Value]

_MAX_TERMS = 20_000
_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}
_number = lru_cache(maxsize=None)(exact)


@dataclass(frozen=True)
class Enclosure:
    """A value. It is `rigorous` unless a quadrature, a cut series or a difference quotient went into it."""

    value: Value
    rigorous: bool


def evaluate(
    formula: Formula, point: Mapping[str, Fraction | int], digits: int = 34, bits: int = 160
) -> Enclosure:
    """Raises `Undefined` if there is no real value, and `Undecided` or `TooCostly` if none was found."""
    evaluator = Evaluator(digits)
    with precision(bits):
        value = evaluator.value(formula, {name: exact(number) for name, number in point.items()})
    if not is_exact(value) and not value.is_finite():
        raise Undecided("the precision was too low to bound the value")
    return Enclosure(value, not evaluator.estimated)


def holds(condition: Formula, point: Mapping[str, Fraction | int]) -> bool:
    with precision(160):
        return Evaluator(34).holds(condition, {name: exact(number) for name, number in point.items()})


class Evaluator:
    """Walks a tree. Integrals, series and limits aim at `digits` digits."""

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self.estimated = False

    def value(self, formula: Formula, point: Point) -> Value:
        op = formula.op
        if op == "symbol":
            return self._named(formula.text, point)
        if op == "number":
            return _number(formula.text)
        if op in OPERATIONS:
            return OPERATIONS[op](*[self.value(arg, point) for arg in formula.args])
        method = getattr(self, f"_{op}", None)
        if method is None:
            raise ValueError(f"{formula} is not a number")
        return method(formula, point)

    def holds(self, condition: Formula, point: Point) -> bool:
        op, args = condition.op, condition.args
        if op in ("and", "chain", "or"):
            return (any if op == "or" else all)(self.holds(arg, point) for arg in args)
        if op == "integer":
            return is_integer(self.value(args[0], point))
        if op not in COMPARISONS:
            raise ValueError(f"{condition} is not a condition")
        return self.compare(op, sign(self.value(args[0], point) - self.value(args[1], point)))

    @staticmethod
    def compare(relation: str, sign_of_difference: int) -> bool:
        return sign_of_difference in _SIGNS[relation]

    def index_range(self, formula: Formula, point: Point) -> tuple[int, int | None]:
        """The first and last index of a sum or a product; the last is None if there is no end."""
        first, last = (self._end(limit, point) for limit in formula.args[2:])
        endless = isinstance(last, float) and last > 0
        if not is_integer(first) or not (endless or is_integer(last)):
            raise Undefined("a sum has a limit that is not an integer")
        if not endless and last - first > _MAX_TERMS:
            raise TooCostly("a sum has too many terms")
        return int(first.p), None if endless else int(last.p)

    @staticmethod
    def _named(name: str, point: Point) -> Value:
        if name not in point:
            if "[" in name:
                raise Undefined(f"the sample has no member {name}")
            raise ValueError(f"{name} has no value")
        return point[name]

    def _index(self, formula: Formula, point: Point) -> Value:
        return self._named(f"{formula.text}[{self.value(formula.args[0], point)}]", point)

    def _constant(self, formula: Formula, point: Point) -> Value:
        if formula.text == "oo":
            raise Undefined("infinity is used as a number")
        return arb.pi() if formula.text == "pi" else arb.const_euler()

    def _cases(self, formula: Formula, point: Point) -> Value:
        for branch in formula.args:
            if self.holds(branch.args[1], point):
                return self.value(branch.args[0], point)
        raise Undefined("no branch of the formula applies")

    def _end(self, formula: Formula, point: Point) -> Value:
        if formula.op == "constant" and formula.text == "oo":
            return inf
        return -self._end(formula.args[0], point) if formula.op == "neg" else self.value(formula, point)

    def _body(self, formula: Formula, point: Point, value: Value) -> Value:
        return self.value(formula.args[0], {**point, formula.args[1].text: value})

    def _at(self, formula: Formula, point: Point) -> Value:
        return self._body(formula, point, self.value(formula.args[2], point))

    def _integral(self, formula: Formula, point: Point) -> Value:
        used = [(name, value) for name, value in point.items() if name.split("[")[0] in formula.free]
        if all(is_exact(value) for _, value in used):
            value, estimated = _remembered_integral(formula, tuple(sorted(used)), self.digits, ctx.prec)
            self.estimated |= estimated
            return value
        return self._integrate(formula, point)

    def _integrate(self, formula: Formula, point: Point) -> Value:
        body, variable, low, high = formula.args
        return integrate(body, variable.text, self._end(low, point), self._end(high, point), point, self)

    def _prod(self, formula: Formula, point: Point) -> Value:
        first, last = self.index_range(formula, point)
        if last is None:
            raise TooCostly("infinite products are not evaluated")
        product = fmpq(1)
        for k in range(first, last + 1):
            product *= self._body(formula, point, fmpq(k))
        return product

    def _sum(self, formula: Formula, point: Point, floor: Value = 0) -> Value:
        first, last = self.index_range(formula, point)
        if last is not None:
            return sum((self._body(formula, point, fmpq(k)) for k in range(first, last + 1)), fmpq(0))
        self.estimated = True
        body, index = formula.args[:2]

        def terms() -> Iterator[Value]:
            total = arb(0)
            for k in count(first):
                inner = {**point, index.text: fmpq(k)}
                # A row of a double series need only be accurate beside the rows before it.
                term = self._sum(body, inner, total / 100) if body.op == "sum" else self.value(body, inner)
                total += term
                yield term

        return quadrature.series(terms(), self.digits, floor)

    def _diff(self, formula: Formula, point: Point) -> Value:
        """Central differences with two steps; their disagreement is the error."""
        self.estimated = True
        bits = 2 * self.digits + 16
        finer = Evaluator(self.digits + bits * 3 // 10 + 3)
        with precision(ctx.prec + 2 * bits):
            x = self.value(formula.args[2], point)
            h = fmpq(1, 2**bits)
            far_left, left, right, far_right = (
                finer._body(formula, point, x + n * h) for n in (-2, -1, 1, 2)
            )
            slope = (right - left) / (2 * h)
            # At a kink the central difference settles on the mean of two slopes, which is no derivative.
            bend = abs((far_right - right) - (left - far_left)) / h
            if bend > (abs(slope) + abs(left)) * arb(2) ** (-bits // 2):
                raise TooCostly("the function has a kink where it is differentiated")
            return widened(slope, slope - (far_right - far_left) / (4 * h))

    def _limit(self, formula: Formula, point: Point) -> Value:
        """Approach a finite point from above. Two values very near it give the limit and its error."""
        self.estimated = True
        for stretch in (1, 8, 64):
            bits = 4 * self.digits * stretch
            with precision(ctx.prec + 4 * bits):
                target = self._end(formula.args[2], point)
                far, near = (
                    self._body(formula, point, _approach(target, fmpq(2) ** n)) for n in (bits, bits * 5 // 4)
                )
                error = size(far - near)
                if error <= size(near) * arb(10) ** -self.digits or error < arb(10) ** (-5 * self.digits):
                    return widened(near, error)
        if abs(near) > 2 * abs(far) > 1:
            raise Undefined("a limit is infinite")
        raise TooCostly("a limit is approached too slowly")


def _approach(target: Value, large: Value) -> Value:
    if isinstance(target, float):
        return large if target > 0 else -large
    return target + 1 / large


@lru_cache(maxsize=50_000)
def _remembered_integral(
    formula: Formula, used: tuple[tuple[str, Value], ...], digits: int, bits: int
) -> tuple[Value, bool]:
    """A printed formula, its correction and its mutants all meet the same reference at the same points."""
    evaluator = Evaluator(digits)
    return evaluator._integrate(formula, dict(used)), evaluator.estimated
