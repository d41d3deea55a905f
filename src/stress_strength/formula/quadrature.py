"""Double-exponential quadrature and series summation. Their error bounds are estimates, not proofs."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache

from flint import arb, ctx

from .values import TooCostly, Undecided, Undefined, Value, size, widened

#: A function of the distance from one end of the range. Measuring from the end keeps a pole there exact.
FromEnd = Callable[[Value], Value]

_NODES_PER_DIGIT = 120
_TERMS_PER_DIGIT = 60
_FIRST_LEVEL = 2


def over_interval(from_left: FromEnd, from_right: FromEnd, length: Value, digits: int) -> Value:
    length = arb(length)

    def term(u: float) -> Value:
        distance, weight = _node("interval", abs(u), ctx.prec)
        return (from_left if u < 0 else from_right)(length * distance) * weight

    return length * _trapezoid(term, digits, reach=12)


def over_half_line(from_end: FromEnd, digits: int) -> Value:
    scale, fast = _decay(from_end, digits)

    def term(u: float) -> Value:
        distance, weight = _node("fast decay" if fast else "slow decay", u, ctx.prec)
        return from_end(scale * distance) * weight

    return scale * _trapezoid(term, digits, reach=30 if fast else 12)


def _decay(from_end: FromEnd, digits: int) -> tuple[Value, bool]:
    """The distance at which most of the mass lies, and whether the tail beyond it dies out quickly."""
    exponent, scale, peak = -12, arb(1), arb(0)
    while exponent <= 24 or scale > 2**23:
        distance = arb(2) ** exponent
        mass = distance * from_end(distance)
        if exponent == 8 and mass.contains(0) and size(mass) > max(peak, arb(1)):
            raise Undecided("an integrand is lost in its own cancellation")
        if exponent > 24 and (exponent > 20_000 or not mass.is_finite() or mass.rel_accuracy_bits() < 0):
            if size(mass) < peak:
                break
            raise Undefined("an integral diverges")
        if size(_finite(mass)) > peak:
            scale, peak = distance, size(mass)
        elif size(mass) < peak * arb(10) ** (-2 * digits):
            return scale, exponent < 24
        exponent += 2 if exponent < 24 else exponent // 4
        if exponent > 30_000:
            break
    return scale, False


@lru_cache(maxsize=200_000)
def _node(rule: str, position: float, bits: int) -> tuple[Value, Value]:
    """The distance from the end, and its derivative with respect to the position."""
    u = arb(position)
    if rule == "fast decay":
        distance = (u - (-u).exp()).exp()
        return distance, distance * (1 + (-u).exp())
    if rule == "slow decay":
        distance = (arb.pi() / 2 * u.sinh()).exp()
        return distance, distance * arb.pi() / 2 * u.cosh()
    growth = (arb.pi() * u.sinh()).exp()
    return 1 / (1 + growth), arb.pi() * u.cosh() * growth / (1 + growth) ** 2


def _finite(value: Value) -> Value:
    if not value.is_finite():
        raise Undecided("an integrand could not be evaluated")
    return value


def _trapezoid(term: Callable[[float], Value], digits: int, reach: int) -> Value:
    tolerance = arb(10) ** -digits
    step = 2.0**-_FIRST_LEVEL
    terms = {0.0: _finite(term(0.0))}
    peak = size(terms[0.0])
    for direction in (-step, step):
        u, small = 0.0, 0
        # Always go as far as 3, which is within 1e-13 of a finite end: mass may hide in a thin layer there.
        while small < 2 or abs(u) < 3:
            u += direction
            terms[u] = _finite(term(u))
            peak = max(peak, size(terms[u]))
            small = small + 1 if size(terms[u]) <= peak * tolerance / 100 else 0
            if abs(u) > (reach if direction > 0 else 12):
                if abs(terms[u]) > abs(terms[u - direction]):
                    raise Undefined("an integral diverges")
                raise TooCostly("an integrand decays too slowly")
    if peak == 0:
        return arb(0)
    significant = [u for u, value in terms.items() if size(value) > peak * tolerance / 100]
    first, last = min(significant) - step, max(significant) + step
    total, mass = sum(terms.values(), arb(0)), sum(map(abs, terms.values()), arb(0))
    while (last - first) / step < _NODES_PER_DIGIT * digits / 2:
        new = [term(first + (i + 0.5) * step) for i in range(round((last - first) / step))]
        added = _finite(sum(new))
        mass += sum(map(abs, new))
        change = size(added.mid() - total.mid()) / size(mass)
        total, step = total + added, step / 2
        # Halving the step about doubles the digits. Counting on one and a half times is the safety margin.
        converged = size(change) ** 1.5 < tolerance or size(added - (total - added)) < 8 * total.rad()
        if converged and step < 0.1:
            return widened(total, mass * tolerance) * step
    raise TooCostly("an integral needs too many nodes")


def series(terms: Iterable[Value], digits: int, floor: Value = 0) -> Value:
    """Add terms until they fall steadily and the rest is negligible beside the sum, or beside `floor`."""
    tolerance = arb(10) ** -digits
    total, previous, small = arb(0), arb(0), 0
    for count, term in enumerate(terms):
        total = _finite(total + term)
        # The midpoint, since the rows of a double series share one radius and so their bounds stop falling.
        current = size(arb(term).mid())
        # The rest of a geometric series with this ratio is current**2 / (previous - current).
        enough = tolerance * max(size(total), size(floor)) / 10
        settled = current == previous == 0 or (
            current < enough and current**2 < enough * (previous - current)
        )
        small = small + 1 if settled else 0
        if small == 3:
            return widened(total, enough * 10)
        if count > _TERMS_PER_DIGIT * digits:
            break
        previous = current
    raise TooCostly("a series needs too many terms")
