"""The 24 families of the three papers: the true laws, in the papers' parameters.

Each function returns a frozen SciPy distribution that is accurate in both tails. Parameters may be arrays,
and broadcast. A parameter outside its domain raises a ValueError that names it.
"""

from ._beta import arcsine, beta, generalized_beta, log_beta, noncentral_beta, power_function, uniform
from ._laplace import (
    compound_laplace_gamma,
    double_weibull,
    exponential_power,
    hinkley_revankar,
    holla_bhattacharya,
    laplace,
    laplace_lb,
    laplace_lu,
    laplace_normal_mixture,
    log_laplace,
    mcgill,
    poiraud_casanova,
    reflected_gamma,
    sargan,
    skew_laplace,
)
from ._rayleigh import generalized_exponential, generalized_rayleigh

__all__ = [
    "arcsine",
    "beta",
    "compound_laplace_gamma",
    "double_weibull",
    "exponential_power",
    "generalized_beta",
    "generalized_exponential",
    "generalized_rayleigh",
    "hinkley_revankar",
    "holla_bhattacharya",
    "laplace",
    "laplace_lb",
    "laplace_lu",
    "laplace_normal_mixture",
    "log_beta",
    "log_laplace",
    "mcgill",
    "noncentral_beta",
    "poiraud_casanova",
    "power_function",
    "reflected_gamma",
    "sargan",
    "skew_laplace",
    "uniform",
]
