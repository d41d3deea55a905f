from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from stress_strength.formula import FormulaError, parse, to_latex
from stress_strength.formula.changes import changes
from stress_strength.formula.evaluate import evaluate
from stress_strength.formula.latex import equation
from stress_strength.formula.symbolic import to_sympy
from stress_strength.formula.tree import apply, expand, number, substitute, symbol, walk
from stress_strength.formula.values import Undefined

leaves = st.sampled_from([symbol("a"), symbol("b"), number(2), number(3)])
trees = st.recursive(
    leaves,
    lambda inner: (
        st.builds(apply, st.sampled_from("+-*/"), inner, inner)
        | st.builds(apply, st.just("**"), inner, st.sampled_from([number(2), number(-1)]))
        | st.builds(apply, st.sampled_from(["neg", "abs"]), inner)
    ),
    max_leaves=10,
)
quick = settings(derandomize=True, deadline=None, max_examples=150, database=None)


@quick
@given(trees)
def test_text_reads_back_to_the_same_tree(tree):
    assert parse(str(tree)) == tree


@quick
@given(trees)
def test_sympy_and_the_evaluator_agree_exactly(tree):
    try:
        value = evaluate(tree, {"a": Fraction(7, 5), "b": Fraction(-3, 11)}).value
    except Undefined:
        return
    assert to_sympy(tree, a=sp.Rational(7, 5), b=sp.Rational(-3, 11)) == sp.Rational(
        int(value.p), int(value.q)
    )


@pytest.mark.parametrize(
    "text",
    ["__import__('os')", "a.b", "lambda: 1", "[1, 2]", "'x'", "1j", "0x10", "True", "a % 2", "f(x=1)", "a if b else c",
     "1 +", "", "exp(1, 2)", "sum(k, 2, 0, 3)", "cases(1, 2)"],
)  # fmt: skip
def test_anything_but_mathematics_is_refused(text):
    with pytest.raises(FormulaError):
        parse(text)


def test_a_caret_is_refused_with_advice():
    with pytest.raises(FormulaError, match=r"\*\*"):
        parse("a^2 + 1")


def test_decimals_are_exact():
    assert evaluate(parse("0.1 + 0.2 - 0.3 + 1e-20*10**20"), {}).value == 1


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("-(b - a)/c", r"-\frac{b - a}{c}"),
        ("a - (b - c)", "a - (b - c)"),
        ("a*(-b)", "a (-b)"),
        ("(-1)**k", "(-1)^{k}"),
        ("-a**2", "-a^{2}"),
        ("(a*b)**2", "(a b)^{2}"),
        ("a**(1/(b*c))", "a^{1/(b c)}"),
        ("a**(1/b*c)", "a^{(1/b) c}"),
        ("2*3", r"2 \cdot 3"),
        ("2*(1/2)", r"2 \cdot \frac{1}{2}"),
        ("beta*gamma(lam_1)", r"\beta \Gamma(\lambda_{1})"),
        ("factorial(n - k)", "(n - k)!"),
        ("sum(k, k, 0, n)*a", r"\left(\sum_{k=0}^{n} k\right) a"),
        ("integral(a + x, x, 0, oo)", r"\int_{0}^{\infty} (a + x) \, dx"),
        ("hyp2f1(a, b, c, x)", "{}_2F_1(a, b; c; x)"),
    ],
)
def test_latex_keeps_the_order_and_the_meaning(text, tex):
    assert to_latex(parse(text)) == tex


def test_a_long_formula_is_broken_and_loses_no_term():
    terms = [f"a_{i}*exp(b_{i}*x)" for i in range(10, 22)]
    tex = equation(parse("R"), "==", parse(" - ".join(terms)))
    assert tex.count(r"\\") >= 1
    assert all(f"- {to_latex(parse(term))}" in tex for term in terms[1:])


def test_substitution_does_not_capture_a_local_variable():
    moved = substitute(parse("integral(a*x, x, 0, 1)"), {"a": parse("x")})
    assert evaluate(moved, {"x": 6}).value == 3


def test_an_abbreviation_sees_the_index_of_its_sum():
    whole = expand(
        parse("sum(c_k + g(2), k, 1, 3)"), {parse("c_k"): parse("k**2"), parse("g(y)"): parse("y*k")}
    )
    assert evaluate(whole, {}).value == 14 + 12


def test_a_circular_abbreviation_is_refused():
    with pytest.raises(ValueError, match="in terms of itself"):
        expand(parse("a"), {parse("a"): parse("b + 1"), parse("b"): parse("2*a")})


@pytest.mark.parametrize(
    ("old", "new", "removed", "added"),
    [
        ("a*exp(x) + b", "a*exp(y) + b", ["x"], ["y"]),
        ("a + b + c", "a + c", ["b"], []),
        ("a*b + 1", "2*a*b + 1", [], ["2"]),
    ],
)
def test_only_the_changed_part_is_marked(old, new, removed, added):
    for text, marks, expected in zip(
        (old, new), changes(parse(old), parse(new)), (removed, added), strict=True
    ):
        assert [str(node) for path, node in walk(parse(text)) if path in marks] == expected
