"""Hypergeometric functions with rigorous error bounds, also at the argument 1."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import prod

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly

from .values import Undecided, Undefined, Value, is_exact, is_integer, precision, sign, widened


def hypergeometric(upper: Sequence[Value], lower: Sequence[Value], z: Value) -> Value:
    last = min((int(-a.p) for a in upper if is_integer(a) and a <= 0), default=None)
    for b in lower:
        if is_integer(b) and b <= 0 and (last is None or last > -b):
            raise Undefined(f"a hypergeometric series has the lower parameter {b}")
    if last is not None:
        return _partial_sum(upper, lower, z, last + 1)[0]
    if len(upper) <= len(lower):
        return arb(z).hypgeom_1f1(*upper, *lower) if len(upper) == 1 else arb(z).hypgeom(upper, lower)
    if z == 1:
        if all(map(is_exact, [*upper, *lower])):
            return _remembered_at_one(tuple(upper), tuple(lower), ctx.prec)
        return at_one(upper, lower)
    if z > 1:
        raise Undefined("a hypergeometric function is not real beyond the argument 1")
    if len(upper) > 2:
        return arb(z).hypgeom(list(upper), list(lower))
    (a, b), (c,) = upper, lower
    # Arb cannot see that two rounded parameters differ by an integer, and its transformations need to know.
    whole = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
    return arb(z).hypgeom_2f1(a, b, c, **{flag: is_integer(gap) for flag, gap in whole.items()})


@lru_cache(maxsize=20_000)
def _remembered_at_one(upper: tuple[Value, ...], lower: tuple[Value, ...], bits: int) -> Value:
    """A double series needs hundreds of these, and so does each formula that is compared with it."""
    return at_one(upper, lower)


def _partial_sum(upper: Sequence[Value], lower: Sequence[Value], z: Value, count: int) -> tuple[Value, Value]:
    """The sum of the first `count` terms, and the last of them."""
    total = term = fmpq(1)
    for k in range(count - 1):
        term = term * z * prod(a + k for a in upper) / (prod(b + k for b in lower) * (k + 1))
        total += term
    return total, term


def at_one(upper: Sequence[Value], lower: Sequence[Value]) -> Value:
    """Sum a series whose terms t(k) fall only like a power of k.

    Take a polynomial C with c(k) = k C(1/k), and let r(k) = t(k+1)/t(k). If
    c(k) - r(k) c(k+1) = 1 + e(k), the tail from N telescopes to t(N) c(N) - sum of t(k) e(k).
    C is chosen to make e(k) = O(k^-M), and the last sum is bounded.
    """
    excess = sum(lower) - sum(upper)
    if sign(excess) <= 0:
        raise Undefined("a hypergeometric series diverges at the argument 1")
    if not all(map(is_exact, [*upper, *lower])):
        raise Undecided("a hypergeometric series at the argument 1 needs rational parameters")
    order = ctx.prec // 6
    top: Value = prod(fmpq_poly([a, 1]) for a in upper)
    bottom: Value = prod(fmpq_poly([b, 1]) for b in [*lower, 1])
    start = 4 * order + 8 * int(max(abs(p) for p in [*upper, *lower]).ceil())
    # Positive coefficients in k - start show that 0 < r(k) < 1 from there on, so |t(k)| <= |t(start)|.
    while any(c < 0 for c in (bottom - top)(fmpq_poly([start, 1])).coeffs()):
        start *= 2
    with precision(ctx.prec + 64 + 2 * order):
        total, term = arb(0), arb(1)
        for k in range(start):
            total += term
            term *= top(k) / bottom(k)
        factor, error = _tail(top, bottom, excess, start, order)
        return widened(total + term * factor, term * error)


def _tail(top: Value, bottom: Value, excess: Value, start: int, order: int) -> tuple[Value, Value]:
    """c(start), and a bound of the sum of |e(k)| from there on. Polynomials are in u = 1/k."""
    p, q = (arb_poly(polynomial.coeffs()[::-1]) for polynomial in (top, bottom))
    # With the denominator D = q (1+u)^order, the term u^(j-1) of c adds u^(j-1) (D - p (1+u)^(order+1-j)).
    powers = [arb_poly([1])]
    for _ in range(order + 1):
        powers.append(powers[-1] * arb_poly([1, 1]))
    denominator = q * powers[order]
    residual, factor, u = -denominator, arb(0), arb(1) / start
    for j in range(order):
        coefficient = -residual[0] / (excess + j)
        factor += coefficient * u ** (j - 1)
        step = (denominator - p * powers[order + 1 - j]).right_shift(1)
        residual = (residual + step * coefficient).right_shift(1)
    # Now e = u^order residual(u) / D(u), and D(u) is at least 1 less the size of q's negative terms.
    above = sum((abs(c) * u**i for i, c in enumerate(residual.coeffs())), arb(0))
    below = 1 - sum((abs(c) * u**i for i, c in enumerate(q.coeffs()) if i and not c >= 0), arb(0))
    if not below > 0:
        raise Undecided("the tail of a hypergeometric series could not be bounded")
    return factor, above / below * u**order * (1 + arb(start) / (order - 1))
