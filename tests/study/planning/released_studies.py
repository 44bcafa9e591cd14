"""Studies written against release 0.1.0. `released_keys.json` holds the keys that it gave their runs."""

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.sms import SMSEMOA

import mompso
from mompso import algorithms, operators

NAMES = ("memetic", "nsga2", "weighted-ga", "vns-ga", "gal", "open-ga", "ssga")
ROLES = {
    "sampling": "PolarSampling RandomSampling SweepSampling",
    "selection": "RandomSelection RouletteSelection",
    "crossover": "BestRouteCrossover EdgeRecombination EndExchangeCrossover OrderCrossover",
    "mutation": "BalancingInsertion BestSwapMutation BranchAndBound CrossElimination DistributionMutation "
    "NearestExchange NearestNeighbourMutation ReverseMutation ShakeMutation SlideMutation SwapMutation",
}
PARAMETERS = {
    "nsga2": {"pop_size": 8, "sampling": "polar", "mutation": "swap:3,slide", "crossover_rate": 0.5},
    "weighted-ga": {"selection": "roulette", "mutation_rate": 0.5},
    "vns-ga": {"pop_size": 8, "mutation_rate": 0.3, "shake": True, "tries": 3, "max_generations": 7},
    "gal": {"swap_rate": 0.2, "local": "bab", "local_every": 3, "bab_pause": 1, "stall": 9},
    "open-ga": {"crossover_rate": 0.5, "undo_worse": True, "sampling": "sweep"},
    "ssga": {"random_rate": 0.5, "insertion": "total", "threshold": 0.01},
}
# It refused objects of RoutingNSGA2 and WeightedGA, and gave a Memetic another key each time.
CLASSES = {"vns-ga": "VNSGA", "gal": "GAL", "open-ga": "OpenGA", "ssga": "SSGA"}
OPTIONS = {
    "no limit": {"generations": None},
    "time": {"time": 2.5},
    "threads": {"generations": None, "time": 1, "workers": 2},
    "detours": {"objectives": "total,spread", "allow_detours": True},
    "three objectives": {"objectives": ["total", "longest", "spread"]},
    "weights": {"weights": [0.7, 0.3]},
    "open": {"open": True},
    "stop limits": {"min_stops": 0, "max_stops": "even"},
    "max length": {"max_length": 400},
    "depots": {"depot": ["1", "5"]},
    "times": {"speed": 2, "service": 3},
    "metric": {"metric": "manhattan"},
    "baselines": {"baselines": True},
    "timed baselines": {"baselines": True, "generations": None, "time": 1},
    "weighted baselines": {"baseline_weights": [[0.5, 0.5], [1, 2, 3]]},
    "baselines with spread": {"objectives": "total,spread", "baseline_weights": [0.5, 0.5]},
    "start": {"start_from": "earlier.json"},
    "a list": {"instances": "plane.csv"},
    "the globe": {"instances": "stops.csv", "speed": 30},
    "demands": {"instances": "demands.csv"},
    "hours": {"instances": "hours.csv"},
    "VRPLIB": {"instances": "hours.vrp"},
}
FILES = {
    "demands.csv": "name,x,y,demand\nA,0,0,0\nB,1,2,3\nC,4,1,2\nD,2,5,1\n",
    "hours.csv": "name,x,y,opens,closes\nA,0,0,,\nB,1,2,08:00,09:00\nC,4,1,08:30,12:00\nD,2,5,,\n",
    "hours.vrp": "TYPE: VRPTW\nDIMENSION: 3\nCAPACITY: 5\nSERVICE_TIME: 10\nEDGE_WEIGHT_TYPE: EUC_2D\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 1\nDEMAND_SECTION\n1 0\n2 3\n3 4\n"
    "TIME_WINDOW_SECTION\n1 0 99\n2 5 20\n3 9 30\nDEPOT_SECTION\n1\n-1\nEOF\n",
}


def studies():
    """Each one's name and settings. The current folder must hold their files."""
    for name in NAMES:
        yield name, {"algorithm": name}
    for name, parameters in PARAMETERS.items():
        yield f"{name} with parameters", {"algorithm": name, **parameters}
    for name, class_name in CLASSES.items():
        kind, parameters = getattr(algorithms, class_name), PARAMETERS[name]
        yield f"{name} as an object", {"algorithm": kind(), "objectives": "total"}
        yield f"{name} as an object with parameters", {"algorithm": kind(**parameters), "objectives": "total"}
    for role, kinds in ROLES.items():
        for kind in kinds.split():
            yield kind, {"algorithm": "nsga2", role: getattr(operators, kind)()}
    yield from OPTIONS.items()
    yield from _objects()


def _objects():
    matrix = mompso.Instance.from_matrix([[0, 1, 2, 3], [2, 0, 4, 1], [3, 5, 0, 2], [1, 1, 7, 0]])
    yield "a matrix", {"instances": [matrix]}
    swap, reverse = operators.SwapMutation(prob=0.3), operators.ReverseMutation()
    mutations = {
        "a mix": operators.MutationMix({swap: 3, reverse: 1}),
        "a chain": operators.MutationChain([swap, operators.BranchAndBound(piece=4, share=0.5)]),
        "a list of mutations": [swap, "slide"],
    }
    for name, mutation in mutations.items():
        yield name, {"algorithm": "nsga2", "mutation": mutation}
    parts = {"sampling": operators.SweepSampling(pool=9), "crossover": operators.OrderCrossover(prob=0.2)}
    yield "SMSEMOA", {"algorithm": SMSEMOA(**parts, mutation=swap)}
    duplicates = operators.RouteDuplicateElimination(mompso.MTSP(mompso.read("nine.tsp"), 2))
    parts |= {"repair": operators.StopLimitRepair(), "eliminate_duplicates": duplicates}
    yield "NSGA2", {"algorithm": NSGA2(pop_size=10, **parts, mutation=swap)}

    # No method of their own: its bytecode would differ from one Python to the next.
    def own(base, **members):
        return type("Own", (base,), {"__module__": "__main__", **members})

    yield "a subclass", {"algorithm": own(algorithms.SSGA)(stall=5), "objectives": "total"}
    holder = own(operators.SwapMutation, instance=mompso.read("nine.tsp"))
    yield "an operator with an instance", {"algorithm": "nsga2", "mutation": holder()}
    holder = own(operators.SwapMutation, problem=mompso.MTSP(mompso.read("nine.tsp"), 2, max_stops="even"))
    yield "an operator with a problem", {"algorithm": "nsga2", "mutation": holder()}
    holder = own(operators.SwapMutation, problem=mompso.MTSP(mompso.read("demands.csv"), 2))
    yield "an operator with unused demands", {"algorithm": "nsga2", "mutation": holder()}
    yield "OpenGA at 0.2", {"algorithm": algorithms.OpenGA(mutation_rate=0.2), "objectives": "total"}


def key_of(settings):
    study = mompso.Study(**{"instances": "nine.tsp", "salesmen": 2, "generations": 3, **settings})
    return study._plan.cases[0].cells[0].key
