"""The algorithms, as pymoo algorithms. Each is imported when it is first asked for."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mompso.algorithms.memetic import Memetic
    from mompso.algorithms.memetic_nsga2 import MemeticNSGA2
    from mompso.algorithms.nsga2 import RoutingNSGA2
    from mompso.algorithms.papers.gal import GAL
    from mompso.algorithms.papers.open_ga import OpenGA
    from mompso.algorithms.papers.ssga import SSGA
    from mompso.algorithms.papers.vns_ga import VNSGA
    from mompso.algorithms.weighted_ga import WeightedGA
    from mompso.algorithms.weighted_sweep import WeightedSweep

__all__ = [
    "GAL",
    "SSGA",
    "VNSGA",
    "Memetic",
    "MemeticNSGA2",
    "OpenGA",
    "RoutingNSGA2",
    "WeightedGA",
    "WeightedSweep",
]


def __getattr__(class_name: str) -> Any:
    if class_name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {class_name!r}")
    from mompso.algorithms import registry

    return registry.algorithm_class(registry.NAME_OF_CLASS[class_name])


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
