import shutil
import subprocess

import pytest

from mompso.study.reporting.formats.latex import document
from mompso.study.reporting.formats.latex_text import spelt
from mompso.study.reporting.formats.table import Best, Table

LABELS = [
    "μ+λ",
    "(µ, λ)-ES, α ≤ 0.5²",
    "größere Bevölkerung, Łódź, Ångström, Đà Nẵng",
    "遗传算法 Генетика 😀",
    "".join(map(chr, range(32, 127))),
    "".join(map(chr, range(0xA0, 0x180))),
    "W" * 90,
    "[a] -- *b",
    "tab\tand\nbreak",
]


def hard_tables():
    numbers = ("10", Best("1234567.89"), "1234567.89", "1234567.89", "12345.67", "600.00", "123,456,789")
    header = ("Case", "Goal", "Algorithm", "Runs", "Best", "Mean", "Worst", "SD", "Seconds", "Evaluations")
    rows = [
        (case, "0.5 total + 0.5 spread", label, *numbers, "1234567.89 (1)", Best("-10.25"), "-10.25")
        for case in LABELS[3:]
        for label in LABELS
    ]
    return [
        Table(
            "Wide", (*header, "Best known", "Best gap %", "Mean gap %"), rows, 3, tuple(LABELS), headings=2
        ),
        Table("Wordy", ("Case", "First", "Second", "Verdict", "p"), [(*[w] * 4, "1") for w in LABELS], 4),
        Table("Ranks", ("Algorithm", "Mean rank"), [(label, "1.50") for label in LABELS], 1),
        # Each just fits, or just does not.
        *(
            Table(f"{w}{n}", ("A", "B"), [(w * n, Best("0" * 9))], 1)
            for w in "mwf0"
            for n in (37, 39, 64, 104)
        ),
    ]


def test_markdown_escapes_what_it_must_and_sets_the_best_in_bold():
    table = Table("T", ("Name", "Gap %"), [("[a]|b_c & $\\", Best("1.5"))], words=1)
    assert table.markdown().splitlines()[-2:] == ["| --- | --: |", r"| \[a\]\|b\_c \& \$\\ | **1.5** |"]


def test_latex_spells_what_pdflatex_cannot_read():
    assert spelt("μ+λ") == spelt("µ+λ") == r"$\mu$+$\lambda$"
    assert spelt("[é] & --x_1") == r"{[}\'{e}{]} \& -{}-x\_1"
    assert spelt("算") == r"\studyletter{7B97}{算}"


def test_latex_has_captions_labels_and_bold():
    text = document([Table("Mean ranks", ("Name", "Rank"), [("a", Best("1.5")), ("b", "-2")], words=1)])
    assert r"\caption{Mean ranks}\label{tab:mean-ranks}" in text
    assert "a & \\textbf{1.5} \\\\\nb & $-$2 \\\\" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("options", [None, "11pt", "12pt"])
def test_latex_compiles_and_fits_alone_or_in_a_paper(tmp_path, options):
    (tmp_path / "tables.tex").write_text(document(hard_tables()), "utf-8")
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass[a4paper,{options}]{{article}}\usepackage{{booktabs,longtable}}"
        r"\begin{document}\input{tables}\typeout{The paper goes on.}\end{document}"
    )
    name = "paper" if options else "tables"
    for _ in range(2):
        line = ["pdflatex", "-interaction=batchmode", "-halt-on-error", name]
        status = subprocess.run(line, cwd=tmp_path, capture_output=True).returncode
        log = (tmp_path / f"{name}.log").read_text("latin-1")
        assert not status and "Overfull" not in log and "Missing character" not in log, log[-3000:]
    assert ("The paper goes on." in log) == bool(options)
    assert "pk>" not in log.replace("\n", "")  # bitmaps, which become Type 3 fonts
