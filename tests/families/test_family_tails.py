"""Each family against its definition, written out again in mpmath."""

import mpmath
import numpy as np
import pytest

from stress_strength import families

mp = mpmath.mp.clone()
mp.dps = 60
exp, log, HALF = mp.exp, mp.log, mp.mpf(0.5)


# Each reference gives the density, the cdf and the survival function.
def two_piece(x, theta, left, right, p=HALF):
    if x <= theta:
        below = p * exp((x - theta) / left)
        return below / left, below, 1 - below
    above = (1 - p) * exp((theta - x) / right)
    return above / right, 1 - above, above


def reflected(gap, density, beyond):
    return (density / 2, beyond / 2, 1 - beyond / 2) if gap < 0 else (density / 2, 1 - beyond / 2, beyond / 2)


def power_gamma(x, a, k, theta):
    y = x**k / theta
    density = k / x * y**a * exp(-y) / mp.gamma(a)
    if y < a + 1:
        below = mp.gammainc(a, 0, y, regularized=True)
        return density, below, 1 - below
    above = mp.gammainc(a, y, regularized=True)
    return density, 1 - above, above


def reflected_power_gamma(gap, a, k, theta):
    density, _, beyond = power_gamma(abs(gap), a, k, theta)
    return reflected(gap, density, beyond)


def beta(x, a, b, c=0, d=1):
    u, v = (x - c) / (d - c), (d - x) / (d - c)
    kernel = u**a * v**b / mp.beta(a, b)
    if u < (a + 1) / (a + b + 2):
        below = kernel / a * mp.hyp2f1(a + b, 1, a + 1, u, maxterms=10**6, maxprec=10**5)
        return kernel / (u * v * (d - c)), below, 1 - below
    above = kernel / b * mp.hyp2f1(a + b, 1, b + 1, v, maxterms=10**6, maxprec=10**5)
    return kernel / (u * v * (d - c)), 1 - above, above


def translated(t, slope, alpha, beta):
    density, below, above = two_piece(log(beta) + alpha * t, 0, 1, 1)
    return density * alpha * slope, below, above


def skew_laplace(x, phi, lam):
    density = 2 * two_piece(x, 0, phi, phi)[0] * two_piece(lam * x, 0, phi, phi)[1]
    steep = exp(-(1 + lam) * abs(x) / phi) / (2 + 2 * lam)
    above = exp(-x / phi) - steep
    return (density, steep, 1 - steep) if x <= 0 else (density, 1 - above, above)


def sargan(x, theta, alpha, n):
    z, fac = alpha * abs(x - theta), mp.factorial
    gammas = [fac(2 * n - k) * 2 ** (k - 2 * n) / (fac(n) * fac(k) * fac(n - k)) for k in range(int(n) + 1)]
    density = alpha * exp(-z) * sum(g * z**k for k, g in enumerate(gammas))
    return reflected(x - theta, density, sum(g * mp.gammainc(k + 1, z) for k, g in enumerate(gammas)))


def compound(x, theta, alpha, beta):
    base = 1 + beta * abs(x - theta)
    return reflected(x - theta, alpha * beta * base ** (-alpha - 1), base**-alpha)


def mix(*weighted):
    return [sum(weight * values[i] for weight, values in weighted) for i in range(3)]


def mixture(x, theta, phi, sigma, p):
    normal = mp.npdf(x, theta, sigma), mp.ncdf((x - theta) / sigma), mp.ncdf((theta - x) / sigma)
    return mix((p, two_piece(x, theta, phi, phi)), (1 - p, normal))


def noncentral(x, a, b, lam):
    return mix(*((exp(-lam / 2) * (lam / 2) ** k / mp.factorial(k), beta(x, a + k, b)) for k in range(70)))


def log_beta(x, a, b, e, f):
    density, below, above = beta(log(x), a, b, log(e), log(f))
    return density / x, below, above


DEFINITIONS = {
    "laplace": (lambda x, t, phi: two_piece(x, t, phi, phi), [(1000.5, 0.3)]),
    "mcgill": (lambda x, t, phi, psi: two_piece(x, t, psi, phi), [(-1, 0.3, 40)]),
    "holla_bhattacharya": (lambda x, t, f, p: two_piece(x, t, 1 / f, 1 / f, p), [(1, 3, 0.2), (0, 1, 1e-12)]),
    "poiraud_casanova": (lambda x, t, a: two_piece(x, t, 1 / (1 - a), 1 / a, a), [(2, 0.9)]),
    "hinkley_revankar": (lambda x, t, s, k: two_piece(x, t, s * k, s / k, k**2 / (1 + k**2)), [(1, 2, 1e5)]),
    "skew_laplace": (skew_laplace, [(2, 0.7), (1, 1e9)]),
    "exponential_power": (
        lambda x, mu, s, p: reflected_power_gamma(x - mu, 1 / p, p, p * s**p),
        [(1, 2, 0.3), (0.1, 1.3, 150)],
    ),
    "reflected_gamma": (
        lambda x, t, f, a: reflected_power_gamma(x - t, a, 1, f),
        [(0.5, 2, 0.3), (0, 1, 800.5)],
    ),
    "double_weibull": (
        lambda x, t, f, c: reflected_power_gamma(x - t, 1, c, f**c),
        [(1, 2, 0.4), (1, 3, 60)],
    ),
    "sargan": (sargan, [(1, 2, 0), (-3, 0.7, 9)]),
    "compound_laplace_gamma": (compound, [(1, 1.5, 2), (0, 1e6, 1e-6)]),
    "laplace_normal_mixture": (mixture, [(1, 0.02, 2, 0.3)]),
    "log_laplace": (lambda x, *p: translated(log(x), 1 / x, *p), [(2.5, 0.3)]),
    "laplace_lb": (lambda x, *p: translated(log(x / (1 - x)), 1 / (x - x * x), *p), [(40, 3)]),
    "laplace_lu": (lambda x, *p: translated(mp.asinh(x), 1 / mp.hypot(1, x), *p), [(1.5, 7)]),
    "beta": (beta, [(0.05, 0.2), (2.5, 3.5), (5000.5, 95000.5), (0.05, 1e7)]),
    "uniform": (lambda x, c, d: beta(x, 1, 1, c, d), [(-0.7, 1e-30)]),
    "power_function": (lambda x, a, c, d: beta(x, a, 1, c, d), [(40.5, 0.1, 0.4)]),
    "arcsine": (lambda x, c: beta(x, HALF, HALF, -2 / abs(c), 2 / abs(c)), [(-3,)]),
    "generalized_beta": (beta, [(30, 0.4, -1.1, 2.3)]),
    "noncentral_beta": (noncentral, [(2, 40.5, 7), (0.3, 0.5, 0)]),
    "log_beta": (log_beta, [(25.5, 30, 0.3, 70), (0.5, 2, 1, 1.000001)]),
    "generalized_exponential": (lambda x, t, k: power_gamma(x, 1 / k, k, t), [(2, 0.5), (3, 400)]),
    "generalized_rayleigh": (lambda x, t, k: power_gamma(x, 2 / k, k, t), [(50, 1.5), (0.1, 0.05)]),
}
CASES = [(name, parameters) for name, (_, examples) in DEFINITIONS.items() for parameters in examples]
TAILS = np.array([1e-290, 1e-40, 1e-7, 0.02, 0.4])


def test_every_family_has_a_reference():
    assert sorted(DEFINITIONS) == families.__all__
    assert len(DEFINITIONS) == 24


@pytest.mark.parametrize(("name", "parameters"), CASES)
def test_density_and_both_tails_are_accurate(name, parameters):
    law = getattr(families, name)(*parameters)
    low, high = law.support()
    points = np.concatenate([law.ppf(TAILS), law.isf(TAILS)])
    points = points[(points > low) & (points < high) & (np.abs(points) > 1e-300)]
    assert len(points) >= 4
    for x in points:
        true = DEFINITIONS[name][0](mp.mpf(x), *map(mp.mpf, parameters))
        for method, value in zip(("pdf", "cdf", "sf"), true, strict=True):
            assert getattr(law, method)(x) == pytest.approx(float(value), rel=5e-12, abs=1e-300)
            slack = 5e-12 if method == "pdf" else 1e-50
            assert getattr(law, "log" + method)(x) == pytest.approx(float(log(value)), rel=5e-12, abs=slack)


@pytest.mark.parametrize(("name", "parameters"), CASES)
def test_quantiles_invert_the_tails(name, parameters):
    law = getattr(families, name)(*parameters)
    levels = np.append(TAILS, [0.5, 0.9])
    for quantile, tail, rising in (law.ppf, law.cdf, 1), (law.isf, law.sf, -1):
        x = quantile(levels)
        nudge = rising * np.maximum(1e-13 * np.abs(x), 1e-320)
        assert np.all(tail(x - nudge) <= levels * (1 + 1e-11))
        assert np.all(tail(x + nudge) >= levels * (1 - 1e-11))


@pytest.mark.parametrize(
    ("name", "parameters", "x"),
    [
        ("laplace", (0, 1), -1e5),
        ("exponential_power", (0, 1, 3), 100),
        ("sargan", (0, 1, 5), -1e4),
        ("laplace_normal_mixture", (0, 1e-3, 1, 0.5), 200),
        ("beta", (600, 600), 1e-307),
        ("beta", (1e5, 2e5), 0.9),
        ("noncentral_beta", (500, 3, 5), 1e-9),
        ("generalized_rayleigh", (1, 2000), 1e-200),
        ("generalized_rayleigh", (1, 1.5), 1e4),
    ],
)
def test_logarithms_go_on_where_the_tail_underflows(name, parameters, x):
    law = getattr(families, name)(*parameters)
    density, *tails = DEFINITIONS[name][0](mp.mpf(x), *map(mp.mpf, parameters))
    assert min(tails) < 1e-320
    assert min(law.logcdf(x), law.logsf(x)) == pytest.approx(float(log(min(tails))), rel=1e-13)
    assert law.logpdf(x) == pytest.approx(float(log(density)), rel=1e-13)
