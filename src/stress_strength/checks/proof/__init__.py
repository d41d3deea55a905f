"""Exact proofs for symbolic parameters."""

from __future__ import annotations

from typing import Any

from ..claim import Check, Library
from ..result import Proof


class NotProved(Exception):
    """The prover could not close the argument. That says nothing against the claim."""


def prove(check: Check, certificate: tuple[Any, ...], claim_id: str, library: Library) -> Proof:
    raise NotProved("no rule applies")
