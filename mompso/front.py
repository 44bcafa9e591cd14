"""A front: the solutions of a run, complete with all that is needed to choose among them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from mompso.decisions.fairness import fair_of
from mompso.decisions.picking import Rule, own_or_knee
from mompso.decisions.weights import Weights, weights_of
from mompso.exports import formats
from mompso.exports.clock import Start
from mompso.exports.description import described
from mompso.files import PathLike
from mompso.problems.mtsp import MTSP
from mompso.results.file import loading, saving
from mompso.results.given import Routes
from mompso.results.pymoo_result import unpacked
from mompso.results.result import Objectives, Result
from mompso.results.solution import Solution
from mompso.text import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Front(Result):
    """Solutions of which none is as good as another on every objective.

    Get one from `mompso.solve`, `Front.load` or `Front.from_pymoo`. It can be indexed and looped over.
    """

    @classmethod
    def load(cls, path: PathLike) -> Self:
        """Reads a result file of this or any earlier release."""
        return cls(**loading.read_fields(path))

    @classmethod
    def from_pymoo(cls, result: Any) -> Self:
        """The front in what pymoo's `minimize` returned for an `MTSP` or an `OpenMTSP`."""
        return cls._from_chromosomes(*unpacked(result))

    @classmethod
    def from_routes(cls, problem: MTSP, plans: Iterable[Routes]) -> Self:
        """The front among another solver's plans, measured by the problem. One that breaks a rule is refused.

        Args:
            plans: Each a list of routes, and each route a list of names; its depot may stand at its ends.
        """
        return cls._from_routes(problem, plans)

    def fair(self, *, objectives: Objectives = None) -> Solution:
        """The fair plan: the least product of the total and the longest route.

        Where balance is measured by `heaviest`, that takes the longest's place; where by `spread`, the mean
        route plus the spread does.

        Args:
            objectives: Judge by these alone, such as two of a front's three.
        """
        return self.solutions[fair_of(self, objectives)]

    def knee(self) -> Solution:
        """The knee: the least sum of the objectives, each scaled to its range on the front."""
        return self.pick()

    def weights(self, *, objectives: Objectives = None) -> Weights:
        """The weights under which each solution wins the weighted sum, and those of the fair plan and knee.

        Args:
            objectives: Weigh these alone, such as two of a front's three.
        """
        return weights_of(self, objectives)

    def pick(
        self,
        *,
        fair: bool = False,
        weights: str | Iterable[float] | None = None,
        normalised: bool = False,
        max_extra: float | None = None,
        max_length: float | None = None,
        max_load: float | None = None,
        index: int | None = None,
        objectives: Objectives = None,
    ) -> Solution:
        """One solution by one rule; the knee if none is given.

        Args:
            fair: The fair plan.
            weights: The least weighted sum, with one weight for each objective, in raw units.
            normalised: The weights are for objectives scaled to their range on the front.
            max_extra: The best balance for at most this many percent more total than the cheapest has.
            max_length: The cheapest with no route longer than this.
            max_load: The cheapest with no load heavier than this.
            index: The solution at this position, from 0.
            objectives: Judge by these alone, such as two of a front's three.
        """
        rule = Rule(weights, normalised, max_extra, max_length, index, fair=fair, max_load=max_load)
        return self.solutions[rule.choose(self, self._among(objectives))]

    def describe(self, solution: Solution | None = None, *, start: Start = None) -> str:
        """A solution, by default the knee, as text: salesman by salesman, with stops and length.

        Args:
            start: When the salesmen set out, such as `"08:00"`, where no shift or window says.
        """
        return described(self, own_or_knee(self, solution), start)

    def save(self, path: PathLike) -> None:
        """Writes the result file, which is JSON."""
        saving.write(self, path)

    def export(self, path: PathLike, solution: Solution | None = None, *, start: Start = None) -> None:
        """Writes a solution, in the format that the path's ending names.

        Route sheets are `.xlsx`, `.html` and `.gpx`; data are `.csv`, `.geojson`, `.sol` and `.json`. Without
        a solution, it writes the whole front as `.csv`, a row for each solution.

        Args:
            start: When the salesmen set out, such as `"08:00"`, where no shift or window says.
        """
        if solution is None:
            formats.export_front(self, path, start=start)
        elif formats.is_page(path):
            from mompso.views.pages.route_sheets import write_route_sheets

            write_route_sheets(self, path, own_or_knee(self, solution), start)
        else:
            formats.export_plan(self, path, own_or_knee(self, solution), start)

    def plot(
        self,
        path: PathLike | None = None,
        *,
        kind: str = "overview",
        solution: Solution | None = None,
        objectives: Objectives = None,
    ) -> "Figure":
        """Draws a picture and saves it as `.png`, `.svg` or `.pdf`; without a path, pyplot can show it.

        Args:
            kind: `overview`, `front`, `routes`, `lengths`, `loads`, `timetable`, `weights` or `convergence`.
            solution: The one whose routes, lengths, loads or timetable are drawn; by default the knee.
            objectives: Draw these alone, such as two of a front's three.
        """
        from mompso.views.plots.pictures import picture

        return picture([self], path, kind=kind, solution=solution, objectives=objectives)

    def report(self, path: PathLike, *, objectives: Objectives = None) -> None:
        """Writes the interactive page: one HTML file that works offline.

        Args:
            objectives: The two for the page's axes, where the front has three.
        """
        from mompso.views.pages.page import write_page

        write_page(self, path, objectives)

    def __repr__(self) -> str:
        return f"<Front {self.name!r}: {counted(len(self), 'solution')}, {','.join(self.objectives)}>"

    def _repr_html_(self) -> str:
        from mompso.views.pages.notebook import notebook_html

        return notebook_html(self)
