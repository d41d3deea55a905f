import pytest

from stress_strength.checks.mutation import mutants, repairs
from stress_strength.formula import parse

NAMES = {"a_1", "a_2", "b_1", "n", "x"}


def edited(text, kind):
    return {mutant.formula for mutant in mutants(parse(text), NAMES) if mutant.kind == kind}


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("x - exp(-x)", "sign", ["-x - exp(-x)", "x + exp(-x)", "x - exp(x)"]),
        ("a_1 + a_2*b_1", "index", ["a_2 + a_2*b_1", "a_1 + a_1*b_1"]),
        ("2*x/n", "factor", ["x/n", "2/n", "2*x"]),
        ("x/(2*n)", "factor", ["1/(2*n)", "x/2", "x/n"]),
        ("1/x", "factor", ["1"]),
        ("n*exp(x)", "exp", ["n*x"]),
        (
            "sum(x, k, 1, n)",
            "limit",
            [f"sum(x, k, {ends})" for ends in ("0, n", "2, n", "1, n + 1", "1, n - 1")],
        ),
        ("sum(x**k, k, 0, oo)", "limit", ["sum(x**k, k, 1, oo)", "sum(x**k, k, -1, oo)"]),
        ("0", "sign", []),
    ],
)
def test_each_kind_of_slip_is_made_in_every_place(text, kind, expected):
    assert edited(text, kind) == set(map(parse, expected))


def test_mutants_differ_from_the_formula_and_from_each_other():
    formula = parse("x*x*exp(x) + x*x")
    found = [mutant.formula for mutant in mutants(formula, NAMES)]
    assert len({formula, *found}) == len(found) + 1


def test_a_mutant_says_what_changed_and_where():
    (mutant,) = [m for m in mutants(parse("1 + x/a_1"), NAMES) if m.kind == "index"]
    assert (mutant.path, mutant.description) == ((1, 1), "write a_2 for a_1 in x/a_1")


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("n*(-x/a_1)", "n*exp(-x/a_1)"),
        ("n*x/a_1", "n*exp(x/a_1)"),
        ("1 - exp(x)", "1 - exp(-x)"),
        ("1/(a_1 - a_2)", "1/(a_2 - a_1)"),
        ("1 + exp(x)", "1 + 2*exp(x)"),
        ("exp(x)", "exp(x/a_1)"),
        ("x/(1 + n) + a_1", "x/(1 + n) + a_1/(1 + n)"),
    ],
)
def test_a_repair_undoes_a_slip(wrong, right):
    assert parse(right) in {repair.formula for repair in repairs(parse(wrong), NAMES)}


def test_a_repair_keeps_an_index_inside_its_sum():
    assert all(repair.formula.free <= NAMES for repair in repairs(parse("1 + sum(k*x, k, 1, n)"), NAMES))


def test_a_mutant_reads_back_as_itself_when_a_chain_is_edited():
    found = [mutant.formula for mutant in mutants(parse("cases((x, 0 < a_1 < n))"), NAMES)]
    assert parse("cases((x, 0 < a_2 < n))") in found
    assert [parse(str(formula)) for formula in found] == found
