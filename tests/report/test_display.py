import pytest

from stress_strength.checks import REAL, Claim, Identity
from stress_strength.report import card, figure, table
from stress_strength.report.card import Card
from stress_strength.report.markup import Myst, Plain
from stress_strength.report.store import finding


def rendered(name, dialect):
    found = finding(name)
    return Card(found.claim, found.result, dialect, found.entry).render()


def test_a_refuted_card_marks_the_change_and_gives_the_witness():
    text = rendered("laplace-3.4", Plain())
    assert r"2 \boxed{+ \frac" in text
    assert r"2 \boxed{- \frac" in text
    assert finding("laplace-3.4").result.witness.true in text


def test_only_the_books_dialect_has_anchors_and_directives():
    assert rendered("laplace-3.4", Myst()).startswith("(laplace-3-4)=\n")
    assert not any(mark in rendered("laplace-3.4", Plain()) for mark in (")=\n", "```{", "](#"))


def test_a_changed_formula_is_checked_again(capsys):
    card("laplace-2.3", formula="1/2")
    assert "✗ refuted" in capsys.readouterr().out


def test_a_readers_title_stays_text(capsys):
    card(Claim("mine", "<script>*x*</script>", Identity("x + x", "2*x", {"x": REAL})))
    assert r"\<script\>\*x\*\</script\>" in capsys.readouterr().out


def test_a_bar_in_a_cell_does_not_split_it(capsys):
    table(["a"], [["$|x|$ or |"]])
    assert capsys.readouterr().out.splitlines()[-1] == r"| $\vert x\vert $ or \| |"


def test_a_figure_needs_labelled_axes():
    with pytest.raises(ValueError, match="y axis"), figure("A line.") as ax:
        ax.plot([0, 1])
        ax.set(xlabel="x")
