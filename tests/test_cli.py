import json
import os
import subprocess
import sys

import pytest

from stress_strength import papers
from stress_strength.checks import Claim, Reliability
from stress_strength.cli import main
from stress_strength.papers.paper import Entry


def command(*arguments, **environment):
    program = "import sys; from stress_strength.cli import main; sys.exit(main())"
    return subprocess.run(
        [sys.executable, "-c", program, *arguments],
        capture_output=True,
        text=True,
        env={**os.environ, **environment},
    )


def test_two_runs_give_the_same_ledger(tmp_path):
    ids = ["laplace-2.3", "laplace-3.4", "beta-25", "rayleigh-13"]
    for seed in "12":
        assert command("verify", *ids, "--json", tmp_path / seed, PYTHONHASHSEED=seed).returncode == 0
    first, second = (json.loads((tmp_path / seed).read_text("utf-8")) for seed in "12")
    assert first["claims"] == second["claims"]
    assert [claim["id"] for claim in first["claims"]] == ids


def test_show_gives_the_printed_form_the_witness_and_the_correction(capsys):
    assert main(["show", "laplace-3.4"]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    for expected in (
        "refuted",
        "Printed R = 1 - 1/4*(2 + phi_2",
        "Witness At",
        "Correction R = 1 - 1/4*(2 - phi_2",
    ):
        assert expected in shown


def test_show_works_on_a_terminal_without_greek():
    done = command("show", "laplace-2.3", PYTHONIOENCODING="ascii")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "laplace-3.44"], 'No claim "laplace-3.44". Did you mean laplace-3.4'),
        (["show", "3.4"], "Did you mean laplace-3.4?"),
        (["show", "laplace"], "is a paper"),
        (["verify", "raleigh"], "Did you mean rayleigh"),
        (["verify", "laplace-2.1", "--json", "no/such/folder/x.json"], "there is no folder"),
        (["verify", "laplace-2.1", "--json", "."], "it is a folder"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(arguments, message, capsys):
    assert main(arguments) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"printed": "1/3", "corrected": "1/4"}, "its correction is refuted"),
        ({"printed": "y"}, "y has no range"),
    ],
)
def test_a_failed_correction_or_an_undecided_claim_exits_1(options, message, monkeypatch, capsys):
    sound = papers.entry("laplace-2.1")
    claim = Claim("laplace-x", "Broken", Reliability(papers.law("laplace"), **options))
    monkeypatch.setattr(
        papers, "select", lambda names: [Entry(claim, sound.paper, sound.section, False), sound]
    )
    assert main(["verify"]) == 1
    shown = capsys.readouterr().out
    assert message in shown
    assert "laplace-2.1" in shown


def test_a_formula_may_begin_with_a_minus_sign():
    assert main(["check", "-1/2+1", "--family", "laplace", "--where", "theta_1 == theta_2"]) == 0
