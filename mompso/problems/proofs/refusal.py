"""All proofs, the most telling first."""

import numpy as np

from mompso.instance.instance import Instance
from mompso.problems.bounds import check_total_fits
from mompso.problems.proofs.reach import check_reach
from mompso.problems.proofs.shares import check_shares
from mompso.problems.rules import Rules


def refuse_impossible(instance: Instance, rules: Rules) -> None:
    """Raises an `InfeasibleError` with the stop or the numbers. Rules that pass may still be impossible."""
    if rules.is_plain and np.isinf(rules.max_length):
        return
    check_reach(instance, rules)
    check_shares(instance, rules)
    if not rules.is_plain:
        check_total_fits(instance, rules)
