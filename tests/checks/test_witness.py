from fractions import Fraction

from stress_strength.checks import NONNEGATIVE, POSITIVE, Check, Domain
from stress_strength.checks.examine import Failure, examine
from stress_strength.checks.witness import find_witness
from stress_strength.formula import parse


def witness_of(left, right, where=None, regimes=(), **ranges):
    domain = Domain.of(ranges or {"a": POSITIVE, "b": POSITIVE}, where, regimes)
    check = Check("value", domain, parse(left), "==", parse(right))
    found = examine(check)
    assert isinstance(found, Failure)
    return find_witness(check, found.point, found.comparison)


def test_a_witness_has_small_whole_parameters_and_their_values():
    witness = witness_of("a + 2*b", "a + b")
    assert (witness.at, witness.printed, witness.true) == ({"a": 1, "b": 1}, "3", "2")
    assert witness.certified


def test_a_removable_zero_over_zero_is_no_witness():
    witness = witness_of("(a**2 - b**2)/(a - b) + 1", "a + b")
    assert witness.at["a"] != witness.at["b"]
    assert Fraction(witness.printed) == Fraction(witness.true) + 1


def test_a_witness_lies_inside_the_domain_and_not_on_its_edge():
    assert witness_of("a + 1", "a", a=NONNEGATIVE).at["a"] > 0


def test_a_visible_difference_is_preferred():
    witness = witness_of("1 + exp(-20/a**3)", "1", a=POSITIVE)
    assert float(witness.printed) > 1.001


def test_a_tiny_error_is_shown_with_enough_digits():
    witness = witness_of("exp(a) + 1e-20", "integral(exp(x), x, -oo, a)", a=POSITIVE)
    assert witness.certified
    assert abs(Fraction(witness.printed) - Fraction(witness.true) - Fraction(1, 10**20)) < Fraction(1, 10**23)


def test_an_error_in_one_regime_has_its_witness_there():
    witness = witness_of("min(a, 3*b)", "a", regimes=["a < 3*b", "a > 3*b"])
    assert witness.at["a"] > 3 * witness.at["b"]


def test_a_narrow_domain_gets_a_rounded_witness():
    witness = witness_of("2*a", "a", "7.31 < a < 7.35", a=POSITIVE)
    assert Fraction("7.31") < witness.at["a"] < Fraction("7.35")
    assert (100 * witness.at["a"]).denominator == 1


def test_a_formula_with_no_real_value_says_why():
    witness = witness_of("sqrt(-a)", "a")
    assert witness.printed.startswith("undefined: a negative number")
    assert witness.certified
