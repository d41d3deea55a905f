"""The series and special shapes: that they are used, that they are right, and that they give way to quadrature."""

import mpmath
import numpy as np
import pytest
from scipy import stats

from stress_strength import failure_probability, families
from stress_strength.numerics import dispatch
from stress_strength.numerics.closed import FORMULAS
from stress_strength.numerics.closed.series import hypergeometric
from stress_strength.numerics.quadrature import quadrature

WITHOUT_QUADRATURE = {
    "power function, staggered": (families.power_function(2.5, 1, 4), families.power_function(0.7, 0, 2.5)),
    "power function, nested": (families.power_function(2.5, 1, 2), families.power_function(3.2, 0, 2.5)),
    "common lower end": (families.generalized_beta(2.5, 0.7, 1, 4), families.generalized_beta(3, 4.5, 1, 3)),
    "common upper end": (stats.beta(2.5, 0.7, loc=1, scale=3), stats.beta(3, 4.5, loc=2, scale=2)),
    "staggered": (families.generalized_beta(2.5, 1.7, 1, 4), families.generalized_beta(3, 0.5, 0, 2.5)),
    "log beta": (families.log_beta(2.5, 1.7, 1, 9), families.log_beta(3, 0.5, 1, 4)),
    "double Rayleigh": (families.double_weibull(1, 2, 2), families.double_weibull(-1, 0.5, 2)),
    "Laplace and normal": (families.exponential_power(1, 2, 1), families.exponential_power(-1, 0.5, 2)),
    "compound": (families.compound_laplace_gamma(1, 2.5, 1), families.compound_laplace_gamma(0, 0.7, 2)),
    "compound, whole": (families.compound_laplace_gamma(1, 2, 1), families.compound_laplace_gamma(0, 3, 2)),
    "unequal k": (families.generalized_rayleigh(2, 3), families.generalized_rayleigh(1, 1.5)),
    "Weibull": (stats.weibull_min(8, scale=500), stats.weibull_min(2, scale=400)),
}


def by_quadrature(x, y, size=1):
    with np.errstate(all="ignore"):
        return quadrature(x, y, size, deep=False)[0]


@pytest.mark.parametrize("name", WITHOUT_QUADRATURE)
def test_the_books_formula_is_used_in_both_orders(name, monkeypatch):
    x, y = WITHOUT_QUADRATURE[name]
    with monkeypatch.context() as patch:
        patch.setattr(dispatch, "FORMULAS", {})
        integrated = failure_probability(strength=x, stress=y)
    monkeypatch.setattr(dispatch, "quadrature", None)
    assert failure_probability(strength=x, stress=y) == pytest.approx(integrated, rel=1e-12)
    assert failure_probability(strength=y, stress=x) == pytest.approx(1 - integrated, rel=1e-12)


def interval(size):
    low = np.log(size())
    return low / 4, low / 4 + size() ** 0.2


RANDOM_MEMBERS = {
    "power function": lambda size: families.power_function(size(), *interval(size)),
    "common lower end": lambda size: families.generalized_beta(size(), size(), 0.3, 0.3 + size()),
    "common upper end": lambda size: families.generalized_beta(size(), size(), 0.3 - size(), 0.3),
    "any supports": lambda size: families.generalized_beta(size(), size(), *interval(size)),
    "log beta": lambda size: families.log_beta(size(), size(), *np.exp(interval(size))),
    "compound": lambda size: families.compound_laplace_gamma(size() - size(), size(), size()),
    "double Rayleigh": lambda size: families.double_weibull(np.log(size()), size(), 2),
    "unequal k": lambda size: families.generalized_rayleigh(size(), size() ** 0.5),
}


@pytest.mark.parametrize("name", RANDOM_MEMBERS)
def test_a_series_is_accurate_wherever_it_answers(name):
    random, count = np.random.default_rng(7), 150
    laws = (RANDOM_MEMBERS[name](lambda: 10 ** random.uniform(-2, 2, count)) for _ in range(2))
    x, y = (law._law.flatten((count,)) for law in laws)
    with np.errstate(all="ignore"):
        log_p = FORMULAS[type(x), type(y)](x, y)
    answered = log_p > -690
    assert answered.sum() > count / 10
    assert log_p[answered] == pytest.approx(by_quadrature(x, y, count)[answered], abs=2e-12, rel=0)


def test_a_series_that_cancels_gives_way_to_quadrature():
    # Y² is exponential, so P(X < Y) = E exp(−X²) for an exponential X of mean 1/30.
    x, y = stats.expon(scale=1 / 30), stats.weibull_min(2)
    true = 15 * mpmath.sqrt(mpmath.pi) * mpmath.exp(225) * mpmath.erfc(15)
    assert failure_probability(strength=y, stress=x) == pytest.approx(float(1 - true), rel=1e-11)


@pytest.mark.parametrize(("top", "z"), [(0.5, 0.3), (-7, 0.999), (-60.5, 0.9), (2.5, 0.97)])
def test_a_hypergeometric_sum_is_within_its_stated_error(top, z):
    total, error = hypergeometric([top, 1.5], [1.0, 3.25], z)
    with mpmath.workdps(60):
        assert abs(total.item() - mpmath.hyp2f1(top, 1.5, 3.25, z)) <= error.item()


def test_a_sum_that_is_too_slow_is_nan():
    assert np.isnan(hypergeometric([2.5, 1.5], [1.0, 3.25], 0.9999)[0])
