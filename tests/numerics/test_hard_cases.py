import csv
from importlib.resources import files

import mpmath
import numpy as np
import pytest
from scipy import stats

from stress_strength import failure_probability, families, log_failure_probability, reliability

mp = mpmath.mp.clone()
mp.dps = 60
LINES = (files("stress_strength") / "data" / "hard_cases.tsv").read_text(encoding="utf-8").splitlines()
ROWS = list(csv.DictReader((line for line in LINES if not line.startswith("#")), delimiter="\t"))


def close(value, rel=1e-11):
    return pytest.approx(float(value), rel=rel, abs=0)


@pytest.mark.parametrize("wrap", [float, lambda text: [float(text)]], ids=["scalar", "array"])
@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['family']}: {row['case']}")
def test_hard_case(row, wrap):
    laws = {}
    for role in "strength", "stress":
        pairs = (pair.split("=") for pair in row[role].split(", "))
        laws[role] = getattr(families, row["family"])(**{name: wrap(value) for name, value in pairs})
    true = float(row["failure_probability"])
    assert failure_probability(**laws) == close(true, 1e-13)
    assert reliability(**laws) == close(1 - true, 1e-12)
    assert log_failure_probability(**laws) == close(np.log(true), 1e-12)


def test_normal_laws_far_from_the_origin_and_in_the_tail():
    assert failure_probability(strength=stats.norm(800, 1), stress=stats.norm(797, 2)) == close(
        0.0898562474394999
    )
    assert failure_probability(strength=stats.norm(10, 1), stress=stats.norm(0.05, 1)) == close(
        9.91226843828e-13
    )


@pytest.mark.parametrize("distance", [0.5, 600, 1e6])
@pytest.mark.parametrize("gap", [2.0**-52, 1e-10, 1e-5, 0.3])
def test_laplace_near_its_removable_singularity(distance, gap):
    one, two = mp.mpf(1), mp.mpf(1 + gap)
    true = (one**2 * mp.exp(-distance / one) - two**2 * mp.exp(-distance / two)) / (2 * (one**2 - two**2))
    found = log_failure_probability(strength=stats.laplace(distance, 1), stress=stats.laplace(0, 1 + gap))
    assert found == close(mp.log(true), 1e-14)


def test_a_rare_failure_although_the_strength_is_located_lower():
    p, d = mp.mpf(1e-40), mp.mpf(1e-9)
    strength, stress = families.holla_bhattacharya(0, 1, 1e-40), families.hinkley_revankar(1e-9, 1e-30, 1e30)
    # Nearly surely the strength is an exponential to the right and the stress one to the left, both of scale 1.
    assert failure_probability(strength=strength, stress=stress) == close(1 - mp.exp(-d) * (1 + d) + p)


def beta_by_finite_sum(a1, b1, a2, b2):
    """For whole a₂ the stress's survival function is a finite sum of positive terms."""
    a1, b1, b2 = map(mp.mpf, (a1, b1, b2))
    terms = (mp.beta(a1 + k, b1 + b2) / ((b2 + k) * mp.beta(b2, k + 1)) for k in range(a2))
    return mp.fsum(terms) / mp.beta(a1, b1)


@pytest.mark.parametrize(
    "shapes",
    [
        (0.05, 0.05, 1, 0.05),
        (1e7, 0.05, 3, 0.07),
        (0.05, 1e7, 2, 1e7),
        (1e7, 1e7, 40, 1e7),
        (150.5, 1e7, 200, 1e7),
        (400.5, 20.5, 30, 450.5),
        (2.5, 1e-9, 2, 1),
        (0.05, 1e-9, 900, 1e-6),
        (3, 60, 70, 2),
    ],
)
def test_beta_over_the_whole_range_of_shapes(shapes):
    true = mp.log(beta_by_finite_sum(*shapes))
    for a1, b1, a2, b2 in shapes, np.repeat(np.array(shapes)[:, None], 300, axis=1):
        found = log_failure_probability(
            strength=stats.beta(a1, b1, 0.1, 0.7), stress=stats.beta(a2, b2, 0.1, 0.7)
        )
        assert found == close(true, 1e-12)


def test_huge_beta_shapes_agree_between_series_and_quadrature():
    # Moving a support by 1e-300 changes the method, but not the answer.
    strength, stress = (
        families.generalized_beta(1e7, 1e7, 0, 1),
        families.generalized_beta(9.8e6, 1e7, [0, -1e-300], 1),
    )
    series, quadrature = failure_probability(strength=strength, stress=stress)
    assert 1e-300 < series < 1e-200
    assert quadrature == close(series)


def test_barely_overlapping_supports_whose_end_is_not_a_double():
    overlap = mp.mpf(0.1) + mp.mpf(0.2) - mp.mpf(0.3)
    found = failure_probability(strength=stats.uniform(0.3, 1), stress=stats.uniform(0.1, 0.2))
    assert found == close(overlap**2 / (2 * mp.mpf(0.2)))


@pytest.mark.parametrize(("a", "b"), [(0.05, 0.05), (0.5, 3.5), (4, 2)])
def test_poles_at_the_ends_of_a_small_overlap(a, b):
    # Strength has the cdf (x − 1)^a, and stress the survival function ((d − x)/d)^b.
    d, a, b = mp.mpf(1 + 2**-40), mp.mpf(a), mp.mpf(b)
    strength, stress = (
        families.power_function(float(a), 1, 2),
        families.generalized_beta(1, float(b), 0, float(d)),
    )
    assert failure_probability(strength=strength, stress=stress) == close(
        a * mp.beta(a, b + 1) * (d - 1) ** (a + b) / d**b
    )


@pytest.mark.parametrize("theta", [1e-200, 0.3, 1e5, 1e200])
def test_generalized_rayleigh_with_equal_shapes_at_any_ratio_of_scales(theta):
    strength, stress = families.generalized_rayleigh(theta, 2), families.generalized_rayleigh(1 / theta, 2)
    true = -mp.log1p(mp.mpf(theta) / mp.mpf(1 / theta))
    assert log_failure_probability(strength=strength, stress=stress) == close(true)


def test_a_small_shape_that_spreads_the_law_beyond_the_doubles():
    k = 2.0**-9
    strength, stress = families.generalized_rayleigh(1, k), families.generalized_rayleigh(2000, 2 * k)
    # Strength < stress means G² < 2000 H, for gamma variates G and H.
    g, h = stats.gamma(2 / k), stats.gamma(1 / k)
    true = g.expect(lambda x: h.sf(x * x / 2000), lb=700, ub=1400, epsabs=0, epsrel=1e-11)
    assert failure_probability(strength=strength, stress=stress) == close(true, 1e-10)


def test_log_form_keeps_its_digits_near_certain_failure():
    found = log_failure_probability(strength=families.laplace(0, 1), stress=families.laplace(100, 1))
    assert found == close(-25.5 * mp.exp(-100))


@pytest.mark.parametrize(
    ("strength", "stress", "true"),
    [
        (stats.norm(1e4, 3), stats.norm(0, 4), mp.log(mp.ncdf(-2000))),
        (stats.laplace(1e4, 1), stats.norm(0, 1), 0.5 - 1e4 - mp.log(2)),
        (families.sargan(1e4, 1, 0), families.sargan(0, 1, 0), mp.log(10002 / 4) - 1e4),
        (families.reflected_gamma(1e4, 1, 1), families.reflected_gamma(0, 2, 1), mp.log(2 / 3) - 5000),
        (
            families.noncentral_beta(900, 2, 0),
            families.noncentral_beta(2, 900, 0),
            mp.log(beta_by_finite_sum(900, 2, 2, 900)),
        ),
        (families.power_function(5000, 0, 2), families.uniform(0, 1), -5000 * mp.log(2) - mp.log(5001)),
    ],
)
def test_log_form_goes_on_below_the_smallest_double(strength, stress, true):
    assert failure_probability(strength=strength, stress=stress) == 0
    assert log_failure_probability(strength=strength, stress=stress) == close(true, 1e-13)


def test_a_normal_law_so_narrow_that_the_standardised_distance_overflows():
    found = failure_probability(strength=stats.norm(0, 1e-60), stress=stats.laplace(1e250, 1e250))
    assert found == close(1 - np.exp(-1) / 2)
