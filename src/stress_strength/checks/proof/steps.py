"""Say in a few sentences what a proof did."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...formula import Formula, parse, to_latex
from ...formula.tree import apply, symbol, walk
from ..claim import Check
from ..result import Proof
from . import identities
from .expression import Expr
from .region import Note
from .writing import to_formula

_MOST_STEPS = 6
#: The most nodes of a formula that still fit on a line of a phone.
_SHORT = 22

#: Sentences in the order in which they are shown. If there are too many, the first ones give way.
_PLAIN = {
    "put": "Put the given values into the formula.",
    "product": "Write the product as the exponential of a sum of logarithms.",
    "incomplete beta": "Evaluate the incomplete beta ratio from the integral that defines it.",
    "sum outside": "Integrate the finite sum term by term.",
    "binomial expansion": "Expand a whole power by the binomial theorem, and integrate term by term.",
    "differentiate": "Differentiate exactly.",
    "limit": "Take the limit from the leading terms.",
    "power substitution": "Take a multiple of a power of the variable as the new variable.",
    "reciprocal": "Average the integral with its image under $x \\mapsto 1/x$. The two arctangents add up to $\\pi/2$.",
    "double integral": "Write the incomplete gamma function as an integral, and exchange the order of integration.",
    "expansion": "On a range scaled to $(0, 1)$, expand one factor as a power series. Each term gives a beta integral.",
    "ratio": "The ratio of consecutive terms identifies the sum as a hypergeometric series, which converges.",
    "partial fractions": "Partial fractions split the series into two that Gauss's sum evaluates.",
    "converges": "Each integral that is left converges, as the leading terms at its ends show.",
    "equal integrands": "Brought to one range, the integrands cancel.",
    "odd integrand": "Brought to one range, what is left of the integrands is odd about the midpoint, so it adds nothing.",
    "termwise": "The sums agree term by term.",
    "telescope": "The sums telescope, leaving only their end terms.",
}


def written(check: Check, notes: Sequence[Note], cases: int) -> Proof:
    used = {note.values[0] for note in notes if note.kind == "identity"}
    claims = tuple(sorted({note.values[0] for note in notes if note.kind == "claim"}))
    first, middle = list(_setting(notes, cases, claims)), list(_working(notes, used))
    steps = [
        *first,
        *(middle or ["Expand both sides, splitting a power only where its factors are positive."]),
    ]
    while len(steps) >= _MOST_STEPS:
        shortest = min(range(len(steps) - 1), key=lambda i: len(steps[i]) + len(steps[i + 1]))
        steps[shortest : shortest + 2] = [" ".join(steps[shortest : shortest + 2])]
    names = tuple(entry.name for entry in identities.TABLE if entry.name in used)
    return Proof((*steps, _conclusion(check, notes)), names, claims)


def _maths(formula: Formula) -> str | None:
    return f"${to_latex(formula)}$" if sum(1 for _ in walk(formula)) <= _SHORT else None


def _shown(notes: Sequence[Note], kind: str, most: int) -> str | None:
    """The distinct values of these notes as a list in words, if they are few and short."""
    values = dict.fromkeys((note.values[0], note.names) for note in notes if note.kind == kind)
    if any(len(value.key) > 400 for value, _ in values):
        return None
    texts = list(dict.fromkeys(_maths(to_formula(value, names)) for value, names in values))
    return _listed([text for text in texts if text]) if 0 < len(texts) <= most and all(texts) else None


def _listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _setting(notes: Sequence[Note], cases: int, claims: Sequence[str]) -> Iterator[str]:
    kinds = {note.kind: note for note in notes}
    if "induction" in kinds:
        step = kinds["induction"].values[0]
        n = to_latex(symbol(step.variable))
        yield f"Use induction: prove the case ${n} = {step.base}$, and then the step from ${n}$ to ${n} + 1$."
    if "logarithms" in kinds:
        yield "Take the logarithms of the positive parameters as the variables."
    if "split" in kinds:
        signs = _shown(notes, "split", 3)
        basis = f"the sign of {signs}" if signs else "the order of the parameters"
        yield f"Divide the domain into {cases} cases by {basis}, boundaries included."
    if claims:
        yield "Rewrite by the cited claim, whose conditions hold here."
    if "substitution" in kinds:
        change = kinds["substitution"].values[0]
        shown = (
            _maths(apply("==", symbol(change.variable), parse(change.formula)))
            or "the certificate's new variable"
        )
        yield f"Substitute {shown}, which is monotonic and covers the range."
    if "kink" in kinds:
        points = _shown(notes, "kink", 4)
        yield f"Split the range of integration {f'at {points}, ' if points else ''}where the integrand changes its form."


def _working(notes: Sequence[Note], used: set[str]) -> Iterator[str]:
    kinds = {note.kind: note for note in notes}
    if "derivative" in kinds:
        yield f"Differentiate the difference of the two sides in {_variable(kinds['derivative'])}."
    for kind, sentence in _PLAIN.items():
        if kind in kinds:
            yield sentence
        if kind == "double integral" and "antiderivative" in kinds:
            yield _antiderivatives(notes, kinds)
        if (
            kind == "double integral"
            and identities.BETA_INTEGRAL in used
            and not kinds.keys() & {"expansion", "incomplete beta"}
        ):
            yield "Map the range to $(0, 1)$. That gives beta integrals, whose exponents are positive."
    if identities.GAUSS_SUM in used and "partial fractions" not in kinds:
        yield "Gauss's sum evaluates the hypergeometric series at 1."
    if identities.BINOMIAL_THEOREM in used and "binomial expansion" not in kinds:
        yield "The binomial theorem evaluates the sum."


def _antiderivatives(notes: Sequence[Note], kinds: dict[str, Note]) -> str:
    if shown := _shown(notes, "antiderivative", 1):
        return f"Up to a constant factor, an antiderivative is {shown}. Check it by differentiating, and take its limits at the ends."
    found = {atom.kind for note in notes if note.kind == "antiderivative" for atom in note.values[0].atoms()}
    words = {
        "upper_gamma": "incomplete gamma functions",
        "Phi": "normal cdfs",
        "arcsin": "arc-sines",
        "exp": "exponentials",
    }
    made = _listed([word for kind, word in words.items() if kind in found] or ["powers"])
    how = (
        " that the certificate gives"
        if "offered" in kinds
        else f" made of {made}" + ", found by parts" * ("parts" in kinds)
    )
    return f"Integrate with antiderivatives{how}. Check each by differentiating, and take its limits at the ends."


def _variable(note: Note, position: int = 0) -> str:
    value: Expr | float = note.values[position]
    return _maths(to_formula(value, note.names)) or "the end of its range"


def _conclusion(check: Check, notes: Sequence[Note]) -> str:
    kinds = {note.kind: note for note in notes}
    proviso = ", wherever no denominator is zero" * ("divisor" in kinds)
    if note := kinds.get("monotone"):
        return f"The difference of the two sides is monotonic in {_variable(note)}, and its limit at {_variable(note, 1)} gives its sign."
    if note := kinds.get("minimum"):
        return f"The gap between the two sides has one turning point in {_variable(note)}, a minimum, and is not negative there."
    if check.relation != "==":
        return f"The signs of the factors and terms give the inequality on the whole domain{proviso}."
    if note := kinds.get("derivative"):
        return f"The derivative is zero, and so is the difference as {_variable(note)} tends to {_variable(note, 1)}. So the two sides are equal{proviso}."
    return f"The difference of the two sides cancels exactly{proviso}."
