"""A study's figures on disk, and the one page that holds everything."""

import base64
from collections.abc import Sequence
from contextlib import suppress
from importlib.resources import files
from typing import NamedTuple

import jinja2

from mompso.study.folder import Folder, slug
from mompso.study.planning.plan import Plan
from mompso.study.reporting.formats.table import Best, Table
from mompso.study.reporting.scoring import Scored
from mompso.text import plain
from mompso.version import __version__

_KINDS = ("box", "attainment", "extent", "convergence", "salesmen")


class Picture(NamedTuple):
    """A figure as the page holds it."""

    caption: str
    address: str


class Gallery:
    """The figures, by the heading under which the page shows them. Making one clears out the last ones."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self.sections: dict[str, list[Picture]] = {}
        for pattern in (f"{kind}-[0-9]*.{ending}" for kind in _KINDS for ending in ("svg", "pdf")):
            for outdated in (folder.path / "figures").glob(pattern):
                with suppress(OSError):
                    outdated.unlink()

    def draw(self, plan: Plan, cases: Sequence[Scored]) -> None:
        """Saves each figure as SVG and PDF."""
        from mompso.study.reporting.figures import figures_of, rendered

        for heading, kind, caption, figure in figures_of(plan.labels, cases):
            section = self.sections.setdefault(heading, [])
            stem = f"{kind}-{list(self.sections).index(heading) + 1}-{slug(heading)}"
            saved = {ending: rendered(figure, ending) for ending in ("pdf", "svg")}
            for ending, content in saved.items():
                self._folder.publish(f"figures/{stem}.{ending}", content)
            drawing = base64.b64encode(saved["svg"]).decode()
            section.append(Picture(caption, f"data:image/svg+xml;base64,{drawing}"))


def page(plan: Plan, runs: int, findings: list[Table], gallery: Gallery, setting: list[Table]) -> str:
    """HTML that needs no other file and no network."""
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["plain"] = plain
    environment.tests["best"] = lambda cell: isinstance(cell, Best)
    template = environment.from_string(
        files("mompso.study.reporting.formats").joinpath("page.html").read_text("utf-8")
    )
    return template.render(
        plan=plan,
        runs=runs,
        findings=findings,
        sections=gallery.sections,
        setting=setting,
        version=__version__,
    )
