"""Cut typed or pasted text into numbers, names and signs, each with its place in that text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from .errors import Span, refusal, shown
from .limits import LARGEST_EXPONENT, MOST_CHARACTERS, MOST_DIGITS

_PLAIN = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×·⋅∙•∗\u2062", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\u2061\ufeff\xad", " "),
    **{"ˆ": "^", "∣": "|", "⩽": "≤", "≦": "≤", "⩾": "≥", "≧": "≥", ";": ","},
    **dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)),
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FRACTIONS = "½⅓⅔¼¾⅛"
_SPELLINGS = {"^": "**", "=": "==", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "=<": "<=", "/=": "!="}
_SPELLINGS |= {"&&": "and", "&": "and", "∧": "and", "||": "or", "∨": "or"}

_TOKEN = re.compile(
    rf"""
      (?P<space> \s+ | \\\r?\n )
    | (?P<function> (?:hyp|_)?(?:1F_?1|2F_?1|3F_?2)(?=\s*[(\[{{]) | hyp[123]f[12] | log1p | expm1 )
    | (?P<number> (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:[eE][-+]?[0-9]+)? )
    | (?P<name> (?P<stem> [A-Za-z]+(?:_[A-Za-z]+)* | [Α-Ωα-ω∞] )
                (?: _?(?P<index>[0-9]+) | _\{{(?P<braced>[0-9]+)\}} )? )
    | (?P<raised> [⁺⁻]?[{_RAISED}]+ )
    | (?P<fraction> [{_FRACTIONS}] )
    | (?P<sign> \*\* | <= | >= | == | != | <> | =< | /= | && | (?<=\s)\|\|(?=\s)
              | [-+*/^<>=≤≥≠&∧∨()\[\]{{}}|,!√] )
    """,
    re.VERBOSE,
)
_LATEX = re.compile(r"\\(?:[A-Za-z]+|[^\r\n])|\$")


@dataclass(frozen=True)
class Token:
    """`kind` is "number", "name", "raised" (a superscript), "fraction", "end", or the sign itself."""

    kind: str
    text: str
    span: Span


def tokenise(text: str) -> list[Token]:
    if len(text) > MOST_CHARACTERS:
        message = f"The text has {len(text)} characters, and the limit is {MOST_CHARACTERS}."
        raise refusal(message, text, (MOST_CHARACTERS, MOST_CHARACTERS + 1))
    if latex := _LATEX.search(text):
        message = (
            r"This looks like LaTeX. Type plain text: (a)/(b) for \frac{a}{b}, theta_1 for \theta_1, "
            "and * between factors."
        )
        raise refusal(message, text, latex.span())
    end = len(text.rstrip())
    return [*_tokens(text), Token("end", "", (end, end))]


def _plain(character: str) -> str:
    """One character for one, so that positions stay those of the typed text."""
    if character in _RAISED + _FRACTIONS + "⁺⁻":
        return character
    # This turns the italic letters of a PDF, and the second forms of phi and theta, into the usual ones.
    usual = unicodedata.normalize("NFKC", character)
    if len(usual) != 1 or unicodedata.decomposition(character).startswith(("<super>", "<sub>")):
        usual = character
    return _PLAIN.get(usual, usual)


def _tokens(text: str) -> Iterator[Token]:
    plain = "".join(map(_plain, text))
    position = 0
    while position < len(text):
        match = _TOKEN.match(plain, position)
        if match is None:
            raise refusal(_stray(text[position]), text, (position, position + 1))
        position, word, span = match.end(), match[0], match.span()
        if match["function"]:
            orders = re.search(r"(\d)F_?(\d)", word)
            yield Token("name", f"hyp{orders[1]}f{orders[2]}" if orders else word, span)
        elif match["number"]:
            yield Token("number", _number(word, text, span), span)
        elif match["name"] and word.lower() in ("and", "or"):
            yield Token(word.lower(), word, span)
        elif match["name"]:
            index = match["index"] or match["braced"]
            yield Token("name", _spelt(match["stem"]) + (f"_{index}" if index else ""), span)
        elif match["raised"]:
            digits = unicodedata.normalize("NFKC", word.lstrip("⁺⁻"))
            yield Token("raised", ("-" if word[0] == "⁻" else "") + _number(digits, text, span), span)
        elif match["fraction"]:
            yield Token("fraction", unicodedata.normalize("NFKC", word).replace("⁄", "/"), span)
        elif match["sign"]:
            yield Token(_SPELLINGS.get(word, word), word, span)


def _stray(character: str) -> str:
    advice = {
        **dict.fromkeys("∑", " Write a sum as sum(term, k, first, last)."),
        **dict.fromkeys("∏", " Write a product as prod(factor, k, first, last)."),
        **dict.fromkeys("∫", " Write an integral as integral(integrand, x, low, high)."),
        **dict.fromkeys("_", " An index follows its letter directly, as in theta_1."),
    }
    return f'"{shown(character)}" has no meaning here.{advice.get(character, "")}'


def _number(word: str, text: str, span: Span) -> str:
    digits, _, exponent = word.lower().partition("e")
    if any(unicodedata.decomposition(c).startswith("<sub>") for c in text[slice(*span)]):
        raise refusal("A subscript must follow its letter directly, as in θ₁².", text, span)
    if len(word) > MOST_DIGITS:
        raise refusal(f"A number can have at most {MOST_DIGITS} digits.", text, span)
    if abs(int(exponent or 0)) > LARGEST_EXPONENT:
        message = f"This number is past the limit: its exponent must lie within ±{LARGEST_EXPONENT}."
        raise refusal(message, text, span)
    return str(int(word)) if word.isdigit() else digits + (f"e{exponent}" if exponent else "")


def _spelt(stem: str) -> str:
    """The name of a Greek letter, with a capital if the letter is one."""
    if stem == "∞":
        return "oo"
    if stem == "γ":
        # Papers keep this letter for the lower incomplete gamma function.
        return "lower_gamma"
    if not stem.isascii():
        letter = unicodedata.name(stem, "?").split()[-1]
        stem = letter.capitalize() if stem.isupper() else letter.lower()
    return {"lambda": "lam", "lamda": "lam", "varphi": "phi", "vartheta": "theta"}.get(stem, stem)
