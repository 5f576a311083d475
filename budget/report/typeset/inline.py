"""Simple LaTeX (letters, signs, subscripts, powers) as HTML text, which can be searched and copied."""

import re
import unicodedata
from functools import lru_cache

from markupsafe import Markup, escape

_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi"
GREEK = dict(zip([*_NAMES.split(), "omega"], "αβγδεζηθικλμνξπρστυφχψω", strict=True))
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items() if letter in "γδθλξπσυφψω"}
_LETTERS = GREEK | {"phi": "ϕ", "epsilon": "ϵ", "varepsilon": "ε", "varphi": "φ", "vartheta": "ϑ", "ell": "ℓ"}
_BINARY = {"+": "+", "-": "−", "−": "−", r"\times": "×", r"\pm": "±", "±": "±", "×": "×", r"\cdot": "·"}
_RELATIONS = {"=": "=", "<": "<", ">": ">", r"\approx": "≈", r"\leq": "≤", r"\geq": "≥", r"\neq": "≠"}
_SIGNS = {sign: sign for sign in "()[]/|.,;°·"} | {"'": "′", r"\%": "%", r"\_": "_", r"\infty": "∞", r"\partial": "∂"}
_SIGNS |= dict.fromkeys((r"\,", r"\;", "\\ ", "~"), "\u00a0")
_UPRIGHT = (r"\mathrm", r"\text", r"\operatorname")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_DEEPEST = 6


class _TooRich(Exception):
    """The formula needs real typesetting."""


@lru_cache(maxsize=4096)
def as_text(latex: str) -> Markup | None:
    """None when the formula has a fraction, a root, an accent or anything else that text cannot show."""
    tokens = _TOKEN.findall(latex)[::-1]
    try:
        html = _run(tokens, upright=False, depth=0, spaced=True)
    except (_TooRich, IndexError):
        return None
    return None if tokens or not html else Markup(html.replace("</i><i>", ""))


def _run(tokens: list[str], *, upright: bool, depth: int, spaced: bool, words: bool = False) -> str:
    html = ""
    after_operand = False
    while tokens and tokens[-1] != "}":
        token = tokens[-1]
        if token.isspace():
            tokens.pop()
            html += " " if words else ""
        elif token in ("_", "^"):
            tokens.pop()
            if html.endswith(("</sub>", "</sup>")):
                raise _TooRich  # a subscript and a power stand one above the other
            tag = "sub" if token == "_" else "sup"
            html += f"<{tag}>{_atom(tokens, upright=upright, depth=depth + 1, spaced=False)}</{tag}>"
        elif sign := _BINARY.get(token) or _RELATIONS.get(token):
            tokens.pop()
            gaps = spaced and (after_operand or token in _RELATIONS)
            html += f"\u00a0{escape(sign)} " if gaps else str(escape(sign))
            after_operand = False
        else:
            html += _atom(tokens, upright=upright, depth=depth, spaced=spaced)
            after_operand = token not in "([,;"
    return html


def _atom(tokens: list[str], *, upright: bool, depth: int, spaced: bool, words: bool = False) -> str:
    token = tokens.pop()
    if depth > _DEEPEST:
        raise _TooRich
    if token == "{":
        html = _run(tokens, upright=upright, depth=depth + 1, spaced=spaced, words=words)
        tokens.pop()
        return html
    if token in _UPRIGHT:
        return _atom(tokens, upright=True, depth=depth + 1, spaced=False, words=token == r"\text")
    if token in _SIGNS:
        return _SIGNS[token]
    letter = _LETTERS.get(token[1:], "") if token.startswith("\\") else token
    if not letter.isalnum():
        raise _TooRich
    capital_greek = letter.isupper() and unicodedata.name(letter, "").startswith("GREEK")
    return letter if upright or letter.isdigit() or capital_greek else f"<i>{letter}</i>"
