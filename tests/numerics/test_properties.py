"""What must hold for any laws, on random members of the 24 families."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stress_strength import failure_probability, families, reliability
from stress_strength.numerics.quadrature import quadrature


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda exponent: 10.0**exponent)


# Locations and widths are multiples of 1/64, so that a shift is exact.
PLACE = st.integers(-640, 640).map(lambda n: n / 64)
WIDTH = st.integers(1, 640).map(lambda n: n / 64)
SCALE, SHAPE, BETA_SHAPE = powers_of_ten(-2, 2), powers_of_ten(-1, 1.5), powers_of_ten(-1.3, 7)
FRACTION = st.floats(1e-9, 1 - 1e-9)

# Each builds the law of m + s X, and takes the parameters of X that the strategies draw.
AFFINE = {
    "laplace": (lambda m, s, t, f: (m + s * t, s * f), [PLACE, SCALE]),
    "mcgill": (lambda m, s, t, f, g: (m + s * t, s * f, s * g), [PLACE, SCALE, SCALE]),
    "holla_bhattacharya": (lambda m, s, t, f, p: (m + s * t, f / s, p), [PLACE, SCALE, FRACTION]),
    "hinkley_revankar": (lambda m, s, t, f, k: (m + s * t, s * f, k), [PLACE, SCALE, SCALE]),
    "exponential_power": (lambda m, s, t, f, p: (m + s * t, s * f, p), [PLACE, SCALE, SHAPE]),
    "reflected_gamma": (lambda m, s, t, f, a: (m + s * t, s * f, a), [PLACE, SCALE, SHAPE]),
    "double_weibull": (lambda m, s, t, f, c: (m + s * t, s * f, c), [PLACE, SCALE, SHAPE]),
    "sargan": (lambda m, s, t, a, n: (m + s * t, a / s, n), [PLACE, SCALE, st.integers(0, 12)]),
    "compound_laplace_gamma": (lambda m, s, t, a, b: (m + s * t, a, b / s), [PLACE, SHAPE, SCALE]),
    "laplace_normal_mixture": (
        lambda m, s, t, f, g, p: (m + s * t, s * f, s * g, p),
        [PLACE, SCALE, SCALE, FRACTION],
    ),
    "uniform": (lambda m, s, c, w: (m + s * c, m + s * (c + w)), [PLACE, WIDTH]),
    "power_function": (lambda m, s, a, c, w: (a, m + s * c, m + s * (c + w)), [SHAPE, PLACE, WIDTH]),
    "generalized_beta": (
        lambda m, s, a, b, c, w: (a, b, m + s * c, m + s * (c + w)),
        [BETA_SHAPE, BETA_SHAPE, PLACE, WIDTH],
    ),
}
OTHERS = {
    "poiraud_casanova": [PLACE, FRACTION],
    "skew_laplace": [SCALE, SCALE],
    "log_laplace": [SHAPE, SCALE],
    "laplace_lb": [SHAPE, SCALE],
    "laplace_lu": [SHAPE, SCALE],
    "beta": [BETA_SHAPE, BETA_SHAPE],
    "arcsine": [SCALE],
    "noncentral_beta": [SHAPE, SHAPE, SHAPE],
    "log_beta": [BETA_SHAPE, BETA_SHAPE, st.sampled_from([0.5, 0.9]), st.sampled_from([1, 30])],
    "generalized_exponential": [SCALE, SHAPE | st.just(1.5)],
    "generalized_rayleigh": [SCALE, SHAPE | st.just(1.5)],
}


def movable(name):
    build, strategies = AFFINE[name]
    return st.tuples(*strategies).map(
        lambda drawn: lambda m, s: getattr(families, name)(*build(m, s, *drawn))
    )


def member(name):
    if name in AFFINE:
        return movable(name).map(lambda law: law(0, 1))
    return st.builds(getattr(families, name), *OTHERS[name])


ANY_MOVABLE = st.sampled_from(sorted(AFFINE)).flatmap(movable)
ANY_MEMBER = st.sampled_from(families.__all__).flatmap(member)


def examples(count):
    return settings(max_examples=count, derandomize=True, deadline=None, database=None)


@examples(100)
@given(ANY_MEMBER, ANY_MEMBER)
def test_swapping_the_roles_gives_the_complement(x, y):
    assert reliability(strength=x, stress=y) + reliability(strength=y, stress=x) == pytest.approx(
        1, abs=1e-12
    )


@examples(100)
@given(ANY_MEMBER)
def test_identical_laws_give_a_half(x):
    assert reliability(strength=x, stress=x) == pytest.approx(0.5, abs=1e-12)


@examples(60)
@given(ANY_MOVABLE, ANY_MOVABLE, st.integers(-(10**9), 10**9), st.integers(-200, 200))
def test_a_common_shift_and_scale_change_nothing(x, y, shift, exponent):
    scale = 2.0**exponent
    moved = failure_probability(strength=x(shift * scale, scale), stress=y(shift * scale, scale))
    assert moved == pytest.approx(
        failure_probability(strength=x(0, 1), stress=y(0, 1)), rel=1e-11, abs=1e-300
    )


@examples(40)
@given(ANY_MOVABLE, ANY_MOVABLE)
def test_reliability_rises_with_the_strengths_location(x, y):
    values = reliability(strength=x(np.array([-30, -2, -1 / 64, 0, 1, 30]), 1), stress=y(0, 1))
    assert np.all(values[1:] >= values[:-1] * (1 - 1e-11) - 1e-300)
    assert values[-1] > values[0]


def agrees_with_quadrature(x, y):
    with np.errstate(all="ignore"):
        log_p, _ = quadrature(x._law, y._law, 1, deep=False)
    # A single pair and a batch take different code.
    batch = getattr(families, x.dist.name)(**{name: [value] for name, value in x.kwds.items()})
    found = [failure_probability(strength=x, stress=y), *failure_probability(strength=batch, stress=y)]
    return found == pytest.approx([np.exp(log_p[0])] * 2, rel=2e-12, abs=1e-300)


@pytest.mark.parametrize(
    "name",
    [
        name
        for name in families.__all__
        if name not in {"exponential_power", "reflected_gamma", "double_weibull"}
    ],
)
@examples(10)
@given(data=st.data())
def test_closed_forms_agree_with_quadrature(name, data):
    assert agrees_with_quadrature(data.draw(member(name)), data.draw(member(name)))


EXPONENTIAL_PIECES = st.sampled_from(
    ["mcgill", "holla_bhattacharya", "hinkley_revankar", "skew_laplace", "laplace_normal_mixture"]
).flatmap(member)


@examples(60)
@given(EXPONENTIAL_PIECES, EXPONENTIAL_PIECES)
def test_closed_forms_across_families_agree_with_quadrature(x, y):
    assert agrees_with_quadrature(x, y)
