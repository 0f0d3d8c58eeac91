"""LaTeX for the library's printed form."""

import re
from collections.abc import Iterable, Sequence

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi|omega"
)
_SIGNS = {"*": " ", "(": r"\left(", ")": r"\right)", "[": r"\left[", "]": r"\right]"}


def _variable(name: str, names: Sequence[str]) -> str:
    if name[0] in "D∂" and name[1:] in names:
        return rf"\partial_{{{_variable(name[1:], names)}}}"
    stem, *indices = re.findall(r"[^\W\d_]+|∂|\d+", name)
    if _GREEK.fullmatch(stem):
        stem = "\\" + stem
    elif len(stem) > 1:
        stem = rf"\mathit{{{stem}}}"
    return f"{stem}_{{{','.join(indices)}}}" if indices else stem


def latex(text: str, names: Sequence[str]) -> str:
    """An expression that the library printed in the variables `names`."""
    spelled = {name: _variable(name, names) for name in names} | _SIGNS
    words = "|".join(map(re.escape, sorted(spelled, key=len, reverse=True)))

    def replace(match: re.Match[str]) -> str:
        word, exponent, numerator, denominator = match.groups()
        if denominator:
            return rf"\frac{{{numerator}}}{{{denominator}}}"
        if word:
            return spelled[word]
        if exponent:
            return f"^{{{exponent}}}"
        return numerator

    return re.sub(rf"({words})|\^(-?\d+)|(\d+)(?:/(\d+))?", replace, text)


def column(rows: Iterable[str], left: str, right: str) -> str:
    """Formulas below each other, between two brackets, ready for a notebook."""
    body = r" \\ ".join(rows)
    return rf"$\left{left} \begin{{array}}{{l}} {body} \end{{array}} \right{right}$"
