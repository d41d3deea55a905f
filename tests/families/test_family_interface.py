import inspect
import pickle
import subprocess
import sys

import numpy as np
import pytest
from scipy import integrate, stats

from stress_strength import failure_probability, families

EXAMPLES = {
    "laplace": {"theta": 1, "phi": 2},
    "mcgill": {"theta": 1, "phi": 2, "psi": 0.5},
    "holla_bhattacharya": {"theta": 1, "phi": 2, "p": 0.3},
    "poiraud_casanova": {"theta": 1, "alpha": 0.3},
    "hinkley_revankar": {"theta": 1, "sigma": 2, "k": 1.5},
    "skew_laplace": {"phi": 2, "lam": 1.5},
    "exponential_power": {"mu": 1, "sigma": 2, "p": 3},
    "reflected_gamma": {"theta": 1, "phi": 2, "alpha": 2.5},
    "double_weibull": {"theta": 1, "phi": 2, "c": 2.5},
    "sargan": {"theta": 1, "alpha": 2, "n": 3},
    "compound_laplace_gamma": {"theta": 1, "alpha": 12, "beta": 0.5},
    "laplace_normal_mixture": {"theta": 1, "phi": 2, "sigma": 0.7, "p": 0.3},
    "log_laplace": {"alpha": 12, "beta": 2},
    "laplace_lb": {"alpha": 3, "beta": 2},
    "laplace_lu": {"alpha": 12, "beta": 2},
    "beta": {"a": 2.5, "b": 4},
    "uniform": {"c": 1, "d": 4},
    "power_function": {"a": 2.5, "c": 1, "d": 4},
    "arcsine": {"c": 3},
    "generalized_beta": {"a": 2.5, "b": 4, "c": 1, "d": 4},
    "noncentral_beta": {"a": 2.5, "b": 4, "lam": 3},
    "log_beta": {"a": 2.5, "b": 4, "e": 1, "f": 4},
    "generalized_exponential": {"theta": 2, "k": 1.5},
    "generalized_rayleigh": {"theta": 2, "k": 1.5},
}
every_family = pytest.mark.parametrize("name", families.__all__)


def example(name, **changes):
    return getattr(families, name)(**EXAMPLES[name] | changes)


@every_family
def test_is_a_frozen_scipy_distribution_in_the_papers_parameters(name):
    assert isinstance(example(name), type(stats.norm()))
    assert list(inspect.signature(getattr(families, name)).parameters) == list(EXAMPLES[name])


@every_family
def test_moments_and_entropy_are_those_of_the_density(name):
    law = example(name)
    edges = np.unique(
        [*law.support(), law.median(), np.clip([0, 1], *law.support())[0], np.clip(1, *law.support())]
    )

    def expect(function):
        with np.errstate(all="ignore"):
            cells = integrate.tanhsinh(lambda x: function(x) * law.pdf(x), edges[:-1], edges[1:], minlevel=5)
        return cells.integral.sum()

    mean = expect(lambda x: x)
    variance, third, fourth = (expect(lambda x, n=n: (x - mean) ** n) for n in (2, 3, 4))
    true = [mean, variance, third / variance**1.5, fourth / variance**2 - 3]
    assert law.stats("mvsk") == pytest.approx(true, rel=1e-6, abs=1e-6)
    assert law.moment(5) == pytest.approx(expect(lambda x: x**5), rel=1e-6, abs=1e-6)
    assert law.entropy() == pytest.approx(-expect(law.logpdf), abs=1e-5)


def test_moments_survive_a_narrow_law_far_from_the_origin():
    assert families.laplace(1e12, 3).var() == pytest.approx(18, rel=1e-14)
    assert families.laplace(1e12, 3).entropy() == pytest.approx(1 + np.log(6), rel=1e-12)
    assert families.log_laplace(1e9, 1).var() == pytest.approx(2e-18, rel=1e-12, abs=0)
    assert families.log_beta(1, 1, 1, 1 + 2**-30).var() == pytest.approx(2**-60 / 12, rel=1e-8, abs=0)


def test_moments_that_do_not_exist_are_not_finite():
    assert np.isnan(families.compound_laplace_gamma(0, 0.9, 1).mean())
    assert families.compound_laplace_gamma(0, 1.5, 1).stats("mv") == (0, np.inf)
    assert families.log_laplace(0.9, 1).mean() == np.inf
    assert families.laplace_lu(1.5, 2).var() == np.inf
    assert not np.isfinite(families.laplace_lu(0.5, 2).stats("mvsk")).any()


@every_family
def test_samples_are_seeded_and_follow_the_cdf(name):
    law = example(name)
    sample = law.rvs(3000, random_state=np.random.default_rng(1))
    assert np.array_equal(sample, law.rvs(3000, random_state=np.random.default_rng(1)))
    assert law.rvs(random_state=2) == law.rvs(random_state=2)
    assert stats.kstest(sample, law.cdf).pvalue > 1e-3


@every_family
def test_each_parameter_broadcasts(name):
    x = example(name).ppf([[0.2], [0.5], [0.9]])
    for parameter, value in EXAMPLES[name].items():
        values = [value, 2 * value]
        batch, singles = (
            example(name, **{parameter: values}),
            [example(name, **{parameter: v}) for v in values],
        )
        for method, argument in ("pdf", x), ("logsf", x), ("ppf", [[0.1], [0.7]]):
            expected = np.hstack([getattr(single, method)(argument) for single in singles])
            assert getattr(batch, method)(argument) == pytest.approx(expected, rel=1e-12)
        assert batch.var() == pytest.approx([single.var() for single in singles], rel=1e-12)
        assert batch.rvs((3, 2), random_state=0).shape == (3, 2)


@every_family
def test_survives_pickling(name):
    law = example(name)
    copy = pickle.loads(pickle.dumps(law))
    assert copy.cdf(law.median()) == pytest.approx(0.5)
    assert failure_probability(strength=copy, stress=law) == pytest.approx(0.5, rel=1e-12)


@every_family
def test_ends_of_the_line_and_nan(name):
    law = example(name)
    x = [-np.inf, -1e308, 1e308, np.inf, np.nan]
    np.testing.assert_array_equal(law.cdf(x), [0, 0, 1, 1, np.nan])
    np.testing.assert_array_equal(law.pdf(x), [0, 0, 0, 0, np.nan])
    np.testing.assert_array_equal(law.ppf([0, 1]), law.support())


def test_density_at_an_end_or_a_pole_is_its_limit():
    assert families.uniform(1, 5).pdf([1, 5]) == pytest.approx([0.25, 0.25])
    assert families.beta(1, 500).pdf([0, 1]) == pytest.approx([500, 0])
    assert families.generalized_exponential(2, 1).pdf(0) == pytest.approx(0.5)
    assert families.exponential_power(1, 1, 2).pdf(1) == pytest.approx(stats.norm.pdf(0))
    assert families.reflected_gamma(1, 1, [0.5, 1, 2]).pdf(1) == pytest.approx([np.inf, 0.5, 0])
    assert families.log_laplace([0.5, 1, 2], 3).pdf(0) == pytest.approx([np.inf, 1.5, 0])
    assert families.noncentral_beta(1, 2, 2).pdf(0) == pytest.approx(2 / np.e)


@every_family
@pytest.mark.parametrize("bad", [np.nan, np.inf, "1", None, 1j, [1, [2]]])
def test_a_parameter_that_is_no_finite_number_is_named(name, bad):
    for parameter in EXAMPLES[name]:
        with pytest.raises(ValueError, match=f"^{parameter} must be"):
            example(name, **{parameter: bad})


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("laplace", {"phi": -1}, "phi must be positive, got -1.0$"),
        ("laplace", {"phi": [1, 0]}, "phi must be positive, got 0.0 at index 1"),
        ("laplace", {"phi": [1, 2], "theta": [1, 2, 3]}, r"theta has shape \(3,\), phi has shape \(2,\)"),
        ("holla_bhattacharya", {"p": 1}, "p must be strictly between 0 and 1"),
        ("laplace_normal_mixture", {"p": 1.5}, "p must be between 0 and 1"),
        ("sargan", {"n": 1.5}, "n must be a whole number"),
        ("uniform", {"d": 1}, "d must be greater than c, got d = 1.0 and c = 1.0"),
        ("log_beta", {"e": 0}, "e must be positive"),
        ("arcsine", {"c": 0}, "c must be non-zero"),
        ("noncentral_beta", {"lam": -1}, "lam must be between 0"),
    ],
)
def test_a_parameter_outside_its_domain_is_named(name, changes, message):
    with pytest.raises(ValueError, match=message):
        example(name, **changes)


def test_a_missing_parameter_shows_the_signature():
    with pytest.raises(TypeError, match=r"laplace\(theta, phi\): missing .* 'phi'"):
        families.laplace(0)


def test_changing_an_array_afterwards_does_not_change_the_law():
    phi = np.ones(2)
    law = families.laplace(0, phi)
    phi[0] = -1
    assert law.pdf(0) == pytest.approx([0.5, 0.5])


def test_the_library_loads_none_of_the_books_machinery():
    script = (
        "import sys, stress_strength as s\n"
        "s.reliability(strength=s.families.beta(2, 3), stress=s.families.laplace(0, 1))\n"
        "print(*sys.modules)"
    )
    loaded = set(
        subprocess.run(
            [sys.executable, "-c", script], capture_output=True, text=True, check=True
        ).stdout.split()
    )
    assert "stress_strength.families" in loaded
    assert not loaded & {
        "sympy",
        "matplotlib",
        *(f"stress_strength.{m}" for m in ("formula", "checks", "papers")),
    }
