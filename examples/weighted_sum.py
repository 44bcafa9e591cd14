"""A weighted-sum GA against NSGA-II: a study, and both fronts with the baselines in one picture.

Run `python examples/weighted_sum.py FOLDER`, and then open report.html and weighted-sum.png in that folder.
"""

import sys
from pathlib import Path

from matplotlib.figure import Figure

import mompso
from mompso.views import plot_front

HERE = Path(__file__).parent


def main(folder: str = "weighted-sum-results") -> None:
    results = mompso.Study.load(HERE / "weighted_sum.toml").run(folder)
    first = next(row for row in results.rows if row["algorithm"] == "weighted sums")
    sweep = mompso.Front.load(results.folder / first["file"])
    for solution in sweep:
        print(f"total {solution.total:8.1f}  longest {solution.longest:8.1f}  weights {solution.weights}")

    # The study's first run of NSGA-II again, so that the baselines are found once and not for each seed.
    problem = mompso.MTSP(mompso.read(HERE / "town80.tsp"), first["salesmen"])
    front = mompso.solve(
        problem, "nsga2", generations=sweep.run.generations, seed=first["seed"], baselines=True
    )

    figure = Figure(figsize=(7, 6.5), layout="constrained")
    plot_front([front, sweep], labels=["NSGA-II", "weighted sums"], ax=figure.subplots())
    figure.savefig(results.folder / "weighted-sum.png", dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:2])
