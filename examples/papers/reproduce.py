"""Reruns the papers' tables as studies, and prints each beside the published figures, as Markdown.

    python examples/papers/reproduce.py --data TSPLIB_FOLDER --out results wang lo-4

Each table is a study file beside this script, and its published figures, if any, are in `published/`,
under the same name. Running the command again does only the runs that are missing.
"""

import argparse
import csv
import os
import sys
import tomllib
from collections import defaultdict
from pathlib import Path
from statistics import mean, median

import mompso
from mompso.study import Study

HERE = Path(__file__).parent
TABLES = sorted(path.stem for path in HERE.glob("*.toml") if not path.stem.startswith("mixes"))


def measure(table: str, run: dict) -> float:
    """The figure that the paper's table reports."""
    if table.startswith("wang"):
        return run["total"] + run["spread"]
    return run["longest" if table.startswith("shaturia") else "total"]


def figure(value: float) -> str:
    return f"{value:.2f}" if value < 1000 else f"{value:.0f}"


def cell(values: list[float]) -> str:
    """One run's value, or the mean and the best of several."""
    if len(values) < 2:
        return "".join(map(figure, values))
    return f"{figure(mean(values))} ({figure(min(values))})"


def in_detail(run: dict) -> str:
    """A run's total, longest route and balance ratio, as in Wang's Table 5."""
    ratio = 100 * run["spread"] * run["salesmen"] / run["total"]
    return f"{run['total']:.0f} / {run['longest']:.0f} / {ratio:.1f}%"


def published(table: str) -> dict[tuple[str, str], dict[str, str]]:
    """The paper's rows by instance and salesmen; none for a table of our own."""
    path = HERE / "published" / f"{table}.csv"
    rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines()) if path.exists() else ()
    return {(row["instance"], row["salesmen"]): row for row in rows}


def reference(row: dict[str, str], label: str) -> float | None:
    """What an entrant is held against: the paper's figure for it, or else that of memetic."""
    columns = f"published {label.partition(',')[0]}", "published mean", "published", "memetic 2 s"
    return next((float(row[column].split()[0]) for column in columns if row.get(column)), None)


def compared(table: str, runs: list[dict], labels: list[str]) -> list[dict[str, str]]:
    """A row for each case, with the published figures and a column for each entrant; then their medians."""
    runs_of, ratios, rows, known = defaultdict(list), defaultdict(list), [], published(table)
    for run in sorted(runs, key=lambda run: measure(table, run)):
        runs_of[run["case"], run["algorithm"]].append(run)
    for case, one in {run["case"]: run for run in runs}.items():
        row = {"instance": one["instance"], "salesmen": str(one["salesmen"])}
        row |= known.get((row["instance"], row["salesmen"]), {})
        if table == "wang-1":
            row["instance"] = case
        values = {label: [measure(table, run) for run in runs_of[case, label]] for label in labels}
        row |= {label: cell(values[label]) for label in labels}
        for label in labels:
            if values[label] and (against := reference(row, label)):
                ratios[label].append(mean(values[label]) / against)
            if table.startswith("wang") and label.startswith("vns-ga"):
                row[f"{label} in detail"] = "".join(map(in_detail, runs_of[case, label][:1]))
        if "best known" in row:
            row["best known"] = row.pop("best known")  # to the end
        rows.append(row)
    if not ratios:
        return rows
    medians = {label: f"{median(found):.3f}" for label, found in ratios.items()}
    return [*rows, dict.fromkeys(rows[0], "") | {"instance": "median ratio"} | medians]


def markdown(rows: list[dict[str, str]]) -> str:
    lines = [list(rows[0]), ["---", *["--:"] * (len(rows[0]) - 1)], *(row.values() for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def reproduce(table: str, options: argparse.Namespace) -> str:
    path = HERE / f"{table}.toml"
    written = tomllib.loads(path.read_text(encoding="utf-8"))
    variants = [
        variant | ({"seeds": options.seeds} if options.seeds else {})
        for variant in written["variant"]
        if not any(text in variant["label"] for text in options.skip)
    ]
    if not variants:
        raise mompso.InputError(f"--skip leaves nothing of {table}; skip less.")
    study = Study.load(path, variants=variants)
    results = study.run(options.out / table, workers=options.workers, figures=False)
    if results.failures:
        raise mompso.MompsoError(f"{len(results.failures)} runs of {table} failed: {results.failures[0]}")
    return markdown(compared(table, results.rows, [variant["label"] for variant in variants]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"of {', '.join(TABLES)}; by default all")
    parser.add_argument("--data", help="the folder of TSPLIB files; by default MOMPSO_DATA")
    parser.add_argument("--out", type=Path, required=True, help="the folder that keeps the runs")
    parser.add_argument("--seeds", type=int, help="in place of the few that the study files ask for")
    parser.add_argument(
        "--skip", action="append", default=[], help="leave out entrants with this in their label"
    )
    parser.add_argument("--workers", type=int, help="processes; by default one for each core")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"unknown table {min(unknown)!r}; choose from {', '.join(TABLES)}")
    if options.seeds is not None and options.seeds < 1:
        parser.error(f"--seeds must be at least 1, not {options.seeds}")
    if options.data:
        os.environ["MOMPSO_DATA"] = options.data
    try:
        for table in options.tables or TABLES:
            print(f"## {table}\n\n{reproduce(table, options)}\n", flush=True)
    except mompso.MompsoError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
