"""Any text as pdflatex can set it, with no package and in the outline fonts of every installation."""

import math
import re
import unicodedata

from mompso.text import plain

# What `spelt` needs defined. A document whose fonts have such letters can define it as {#2} beforehand.
MACROS = r"\providecommand{\studyletter}[2]{[U+#1]}"

# Each sign is followed by the name of its command.
_MATH = """
    αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho
    ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma
    ΥUpsilon ΦPhi ΨPsi ΩOmega ±pm ×times ÷div ·cdot ≤leq ≥geq ≠neq ≈approx ∞infty →to ←gets ↔leftrightarrow
    ∈in †dagger ‡ddagger •bullet √surd ∑Sigma ∗ast \\backslash
"""
_LETTERS = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi"
_SIGNS = {
    **{entry[0]: f"$\\{entry[1:]}$" for entry in _MATH.split()},
    **{entry[0]: f"\\{entry[1:]}{{}}" for entry in _LETTERS.split()},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")),
    **{sign: f"\\{sign}" for sign in "&%#_"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},  # at the start of a row, they would belong to the \\ before
    **{sign: f"${sign}$" for sign in "<>|"},
    **{"{": r"$\{$", "}": r"$\}$", "~": r"\~{}", "^": r"\^{}", "−": "$-$", "°": r"$^\circ$"},
    **{
        "–": r"\textendash{}",
        "—": r"\textemdash{}",
        "‘": "{`}",
        "`": "{`}",
        "’": "'",
        "“": "``",
        "”": "''",
        '"': "''",
    },
    **{digit: f"$^{number}$" for number, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{digit: f"$_{number}$" for number, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "$": r"{\char36}",  # \$ comes from a font that a small installation has only as a bitmap
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", "`'^~=u.\"rHvdc")
)
# Upper bounds on the widths of Computer Modern's letters, in em; any other letter is at most 1.05 wide.
_EMS = {
    sign: ems
    for ems, signs in {
        0.31: "il.,:;'![]fj",
        0.4: " -()rstI",
        0.5: "0123456789acegoz/*$?_",
        0.56: "bdhknpquvxyJS",
        0.79: "wABCDEFGHKLNOPQRTUVXYZ+=&<>",
        0.84: "m%#",
    }.items()
    for sign in signs
}
_WIDEST, _CODE_EMS = 1.05, 7.0


def spelt(text: str, ems: float = math.inf) -> str:
    """The text in LaTeX. A word that is wider than `ems` may be broken anywhere, as a last resort."""
    words = unicodedata.normalize("NFC", plain(text)).split(" ")
    joined = " ".join(
        (r"\penalty300{}" if width(word) > ems else "").join(map(_letter, word)) for word in words
    )
    return re.sub("-(?=-)", "-{}", joined)  # two hyphens would become a dash


def width(text: str) -> float:
    """At least the width of the text, in em."""
    return sum(
        _EMS.get(sign) or (_CODE_EMS if "studyletter" in _letter(sign) else _WIDEST)
        for sign in unicodedata.normalize("NFKC", plain(text))
    )


def _letter(sign: str) -> str:
    if sign in _SIGNS or sign.isascii():
        return _SIGNS.get(sign, sign)
    if (usual := unicodedata.normalize("NFKC", sign)) != sign:  # such as the micro sign, for mu
        return "".join(map(_letter, usual))
    base, *marks = list(unicodedata.normalize("NFD", sign))
    if base.isascii() and base.isalpha() and all(mark in _ACCENTS for mark in marks):
        for mark in marks:
            base = f"\\{_ACCENTS[mark]}{{{base}}}"
        return base
    return rf"\studyletter{{{ord(sign):04X}}}{{{sign}}}"
