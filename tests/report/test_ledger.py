import csv
import io
import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, stats

from stress_strength.formula import parse, tabulate
from stress_strength.report import ledger
from stress_strength.report.store import finding

IDS = ["laplace-2.3", "laplace-3.7", "laplace-s3-skew-equal-scales", "laplace-s6-general-locations"]


@pytest.fixture(scope="module")
def written():
    return json.loads(ledger.to_json([finding(name) for name in IDS]))


def fields(value, path=""):
    """Every path to a value that is not null, with its type."""
    if isinstance(value, dict):
        children = [(f"{path}.{key}", child) for key, child in value.items() if not path.endswith(".at")]
    else:
        children = [(f"{path}[]", child) for child in value] if isinstance(value, list) else []
    here = {f"{path}: {type(value).__name__}"} if path and value is not None else set()
    return here.union(*(fields(child, name) for name, child in children))


def test_format_1_keeps_every_field_and_its_type(written):
    promised = set(Path(__file__).with_name("ledger_format_1.txt").read_text().splitlines())
    assert written["format"] == 1
    assert promised - fields(written) == set()


def test_the_ledger_alone_is_enough_to_recompute_a_witness(written):
    claim = written["claims"][1]
    at = {name: Fraction(value) for name, value in claim["witness"]["at"].items()}
    p = {name: float(value) for name, value in at.items()}

    def side(x, i):
        return 2 * (p[f"p_{i}"] if x <= p[f"theta_{i}"] else 1 - p[f"p_{i}"])

    def integrand(x):
        strength, stress = (stats.laplace(p[f"theta_{i}"], 1 / p[f"phi_{i}"]) for i in (1, 2))
        cdf = side(x, 2) * stress.cdf(x) if x <= p["theta_2"] else 1 - side(x, 2) * stress.sf(x)
        return cdf * side(x, 1) * strength.pdf(x)

    true = integrate.quad(integrand, -40, 40, points=[p["theta_1"], p["theta_2"]])[0]
    np.testing.assert_allclose(
        [float(claim["witness"]["true"]), tabulate(parse(claim["correction"]["formula"]), **at)], true
    )
    np.testing.assert_allclose(
        tabulate(parse(claim["parts"][0]["formula"]), **at), float(claim["witness"]["printed"])
    )


def test_the_csv_has_the_same_verdicts_as_the_json(written):
    rows = csv.DictReader(io.StringIO(ledger.to_csv([finding(name) for name in IDS])))
    assert [(row["id"], row["verdict"]) for row in rows] == [
        (c["id"], c["verdict"]) for c in written["claims"]
    ]
