import multiprocessing
import os
import time

from stress_strength.checks import POSITIVE, Claim, Identity, Verdict
from stress_strength.checks.runner import Lost, run, verify_all


def behave(how):
    if how == "hang":
        time.sleep(600)
    if how == "crash":
        os._exit(9)
    if how == "raise":
        raise KeyError("lost")
    return how.upper()


def test_a_job_that_crashes_or_raises_costs_only_itself():
    answers = dict(run(behave, ["a", "crash", "b", "raise", "c"], workers=1))
    assert [answers[job] for job in "abc"] == ["A", "B", "C"]
    assert answers["crash"] == Lost("its process ended with code 9")
    assert answers["raise"] == Lost("KeyError: 'lost'")
    assert not multiprocessing.active_children()


def test_a_job_that_hangs_is_stopped_and_the_rest_go_on():
    assert dict(run(behave, ["hang", "a"], workers=1, time_limit=2)) == {
        "hang": Lost("stopped after 2 s"),
        "a": "A",
    }


def test_a_claim_that_runs_too_long_is_inconclusive():
    endless = "sum(sum(sum(exp(a*i*j*k), i, 1, 9999), j, 1, 9999), k, 1, 9999)"
    (result,) = verify_all(
        [Claim("slow", "Slow", Identity(endless, "1", {"a": POSITIVE}))], {}, time_limit=0.3
    )
    assert (result.verdict, result.reason) == (Verdict.INCONCLUSIVE, "stopped after 0.3 s")
