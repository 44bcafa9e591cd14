"""Functions and finished plans as entrants."""

from functools import partial
from pathlib import Path

import pytest

from mompso import MTSP, Front, InputError, MompsoWarning, Study, read, solve

pytestmark = pytest.mark.usefixtures("home", "in_process")

EVEN = [list("2345"), list("6789")]
UNEVEN = [list("2"), list("3456789")]


def run(**settings):
    return Study(**{"instances": "nine.tsp", "salesmen": 2, "seeds": 2, **settings}).run(
        "out", figures=False, quiet=True
    )


def cut(problem, seed, time, shift=0):
    stops = problem.instance.names[1:]
    return [[stops[: seed + shift], stops[seed + shift :]]]


def total_of(plan):
    problem = MTSP(read("nine.tsp"), 2)
    return problem.evaluate(problem.encode(plan))[0]


def write_sol(name, plan):
    Path(name).parent.mkdir(exist_ok=True)
    routes = (" ".join(str(int(stop) - 1) for stop in route) for route in plan)
    Path(name).write_text(
        "".join(f"Route #{at}: {route}\n" for at, route in enumerate(routes, 1)) + "Cost 1\n"
    )


def test_a_function_is_measured_saved_and_not_called_again():
    variants = [{"algorithm": cut}, {"algorithm": cut, "shift": 3}]
    results = run(variants=variants, time=1)
    totals = {(row["algorithm"], row["seed"]): row["total"] for row in results.rows}
    assert (totals["cut", 1], totals["cut, shift 3", 1]) == (total_of(UNEVEN), total_of(EVEN))
    assert Front.load(results.folder / results.rows[0]["file"])[0].total == total_of(UNEVEN)
    assert {(row["generations"], row["stopped"]) for row in results.rows} == {(None, "given")}
    assert "| cut | shift 0 | 2 |" in Path("out/tables.md").read_text("utf-8")
    assert run(variants=variants, time=1).new_runs == 0
    assert run(algorithms={"cut": partial(cut, shift=1)}, time=1).new_runs == 2
    assert run(algorithms=cut, time=2).new_runs == 2


def test_a_function_gets_the_limits_that_it_takes():
    def swapped(problem, time, seed):
        Path("got").write_text(f"{seed} {time:.1f}")
        yield EVEN

    def counting(problem, seed, time, evaluations=None):
        Path("got").write_text(f"{time} {evaluations}")
        return solve(problem, "nsga2", evaluations=evaluations, seed=seed, pop_size=4)

    run(algorithms=swapped, seeds=[7], time=3)
    assert Path("got").read_text() == "7 3.0"
    with pytest.warns(MompsoWarning, match="swapped has no parameter generations"):
        run(algorithms=swapped, seeds=[7], generations=5)
    assert Path("got").read_text() == "7 1.7"
    assert len(run(algorithms=counting, evaluations=8).rows) == 2 and Path("got").read_text() == "None 8"


def test_a_plan_that_breaks_a_rule_fails_its_run():
    with pytest.warns(MompsoWarning):
        results = run(algorithms=cut, min_stops=2)
    assert [(each.seed, "--min-stops 2" in each.reason) for each in results.failures] == [(1, True)]


def test_a_dominated_entrant_changes_nobodys_hypervolume():
    def zigzag(problem, seed, time):
        return [[list("9"), list("2738465")]]

    settings = {"generations": 30, "pop_size": 10, "time": 60}
    alone = run(algorithms=["nsga2"], **settings).rows
    with pytest.warns(MompsoWarning, match="does not bind"):
        *same, weak, _ = run(algorithms=["nsga2", zigzag], **settings).rows
    assert same == alone and weak["hypervolume"] == 0 < alone[0]["hypervolume"]


def test_runs_without_hypervolume_are_ordered_by_igd_plus():
    def fixed(plans, problem, seed, time):
        return plans

    problem = MTSP(read("nine.tsp"), 2)
    best = [solution.routes for solution in solve(problem, "nsga2", generations=30, pop_size=10, seed=1)]
    poor, worse = sorted([[list("9"), list("2738465")], [list("9"), list("2847365")]], key=total_of)
    entrants = {"best": best, "worse": [worse], "poor": [poor]}
    results = run(algorithms={label: partial(fixed, plans) for label, plans in entrants.items()}, seeds=5)
    assert {row["hypervolume"] for row in results.rows[5:]} == {0}
    assert "| worse | poor | poor is better |" in Path("out/tables.md").read_text("utf-8")


def test_finished_plans_are_one_run_unless_their_names_hold_seeds():
    write_sol("theirs/nine-2-a.sol", EVEN)
    write_sol("theirs/nine-2-b.sol", UNEVEN)
    Front.from_routes(MTSP(read("nine.tsp"), 2), [EVEN]).save("theirs/[2].json")
    Path("study.toml").write_text(
        'instances = "nine.tsp"\nsalesmen = 2\nseeds = 2\n'
        '[[variant]]\nlabel = "pooled"\nplans = "theirs/{instance}-{salesmen}-*.sol"\n'
        '[[variant]]\nlabel = "seeded"\nplans = "theirs/[{seed}].json"\n'
    )

    def again():
        with pytest.warns(MompsoWarning, match=r"no file theirs/\[1\]\.json"):
            return Study.load("study.toml").run("out", figures=False, quiet=True)

    assert [(row["algorithm"], row["seed"], row["total"], row["seconds"]) for row in again().rows] == [
        ("pooled", 0, min(total_of(EVEN), total_of(UNEVEN)), None),
        ("seeded", 2, total_of(EVEN), None),
    ]
    assert again().new_runs == 0
    write_sol("theirs/nine-2-b.sol", EVEN)
    changed = again()
    assert (changed.new_runs, changed.rows[0]["total"]) == (1, total_of(EVEN))


@pytest.mark.filterwarnings("ignore::mompso.MompsoWarning")
@pytest.mark.parametrize(
    ("variant", "said"),
    [
        ({"algorithm": lambda problem: []}, r"\(problem, seed, time\)"),
        ({"algorithm": cut, "shfit": 1}, "did you mean 'shift'"),
        ({"algorithm": cut, "baselines": True}, "cannot heed 'baselines'"),
        ({"plans": "even.sol", "time": 3}, "cannot heed 'time'"),
        ({"plans": "even.sol", "algorithm": "nsga2"}, "both plans and an algorithm"),
        ({"plans": "even.sol", "max_length": 250}, r"even\.sol: Plan 1 breaks .* --max-length"),
        ({"plans": "{instanse}.sol"}, "no file of plans for any case"),
        ({"plans": 3}, "must name files"),
    ],
)
def test_a_faulty_entrant_is_refused_before_any_run(variant, said):
    write_sol("even.sol", EVEN)
    with pytest.raises(InputError, match=said):
        Study(instances="nine.tsp", salesmen=2, variants=[variant])
