"""The solutions of a front that have names, and where any other stands among them."""

from mompso.decisions.fairness import balance_of, fair_of, working
from mompso.decisions.picking import is_about_balance, least, traded_of
from mompso.decisions.words import against, extent, the, who_works, word
from mompso.problems.objectives import ALL_MEASURES
from mompso.results.result import Result
from mompso.results.shape import knee_of
from mompso.text import counted

FAIR, CHEAPEST, KNEE, MOST_BALANCED = "fair plan", "cheapest", "knee", "most balanced"


def landmarks(result: Result, objectives: tuple[str, ...]) -> dict[str, int]:
    """Each role with the index of its solution, the one to lead with first. They may coincide.

    A front that trades users' own objectives and no measure of balance is not about fairness, so there the
    knee leads.
    """
    own = [name for name in objectives if name not in ALL_MEASURES]
    balanced = is_about_balance(objectives)
    marks = {FAIR: fair_of(result, objectives)} if balanced else {}
    marks |= {KNEE: knee_of(result._values(objectives)), CHEAPEST: least(result, {"total": 1})}
    if balanced:
        marks[MOST_BALANCED] = least(result, {balance_of(objectives): 1})
    return marks | {f"least {word(name)}": least(result, {name: 1}) for name in own}


def roles_of(marks: dict[str, int]) -> dict[int, list[str]]:
    """The roles of each solution that has any, the leading one first."""
    return {index: [role for role in marks if marks[role] == index] for index in marks.values()}


def title_of(roles: list[str]) -> str:
    """Roles as a heading. Only the first letter changes, as the rest may be users' text."""
    joined = ", ".join(roles)
    return joined[:1].upper() + joined[1:]


def standing(result: Result, objectives: tuple[str, ...], index: int) -> str:
    """Where a solution stands on the front, and how it compares with the cheapest, in one line."""
    if len(result) == 1:
        return "The only solution"
    marks = landmarks(result, objectives)
    roles = " and ".join(f"the {role}" for role in roles_of(marks).get(index, ()))
    heading = f"Solution {index} (of 0 to {len(result) - 1})" + (f", {roles}" if roles else "")
    if index == marks[CHEAPEST]:
        return heading
    solution, cheapest, traded = result[index], result[marks[CHEAPEST]], traded_of(objectives)
    total, other = (against(solution, cheapest, name) for name in ("total", traded))
    return f"{heading}: total {total} and {word(traded).removesuffix(' route')} {other} against the cheapest"


def headline(result: Result, objectives: tuple[str, ...], noun: str = "solution") -> str:
    """The leading plan, and what it costs against the cheapest, in a sentence or two.

    The `noun` stands before an index.
    """
    marks, unit = landmarks(result, objectives), result.unit
    role, index = next(iter(marks.items()))
    plan, cheapest, traded = result[index], result[marks[CHEAPEST]], traded_of(objectives)
    subject = f"The {role} ({noun} {index})" if len(result) > 1 else "The plan"
    sentence = f"{subject} has {extent(plan, unit)}" + f"; {who_works(plan)}" * (len(plan.lengths) > 1)
    if plan is cheapest:
        return f"{sentence}." + " It is also the cheapest." * (len(result) > 1)
    gain, cost = (against(plan, cheapest, name) for name in (traded, "total"))
    verb = "cuts" if gain.startswith("-") else "raises"
    trade = f"{verb} {the(traded)} by {gain[1:]} for {cost[1:]} more in total"
    return f"{sentence}. Against the cheapest, it {trade}."


def fairer_than(result: Result, objectives: tuple[str, ...], index: int) -> str:
    """A pointer to `--fair`, if this solution leaves someone nearly idle and is not the fair plan."""
    solution, fair = result[index], fair_of(result, objectives)
    idle = len(solution.lengths) - working(solution)
    if not idle or fair == index:
        return ""
    return (
        f"This leaves {counted(idle, 'salesman', 'salesmen')} nearly idle. Try --fair (solution {fair}), "
        f"which has {extent(result[fair], result.unit)}; there, {who_works(result[fair])}."
    )
