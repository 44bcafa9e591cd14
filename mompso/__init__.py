"""mompso shows what balance costs when several salesmen share a set of stops."""

from typing import TYPE_CHECKING, Any

from mompso.errors import InfeasibleError, InputError, MompsoError, MompsoWarning
from mompso.front import Front
from mompso.instance import Instance
from mompso.problems import MTSP, OpenMTSP
from mompso.readers import read
from mompso.results.solution import Solution
from mompso.solving.fleet.sweep import fleet_size
from mompso.solving.solve import solve
from mompso.version import __version__

if TYPE_CHECKING:
    from mompso.study import Study

__all__ = [
    "MTSP",
    "Front",
    "InfeasibleError",
    "InputError",
    "Instance",
    "MompsoError",
    "MompsoWarning",
    "OpenMTSP",
    "Solution",
    "Study",
    "__version__",
    "fleet_size",
    "read",
    "solve",
]


def __getattr__(name: str) -> Any:
    """Imports `Study` on first use, which spares every other start its cost."""
    if name == "Study":
        from mompso.study import Study

        return Study
    raise AttributeError(f"module 'mompso' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), "Study"]
