"""Arrays that a problem may lack, and whose code is then not compiled.

An absent array is None, which makes it part of the type of the tuple that holds it. numba compiles a function
for each type of its arguments, and this pass settles `has(argument.field)` before any type is inferred.
"""

from typing import Any

from numba import types
from numba.core import ir
from numba.core.analysis import dead_branch_prune
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions, get_definition, guard


def has(array: Any) -> bool:
    """Whether an optional array is there. Compiled code must name it as a field of an argument."""
    return array is not None


@register_pass(mutates_CFG=True, analysis_only=False)
class SettleOptionals(FunctionPass):
    """Puts True or False in place of each call of `has`, and drops the code that cannot be reached then."""

    _name = "mompso_settle_optionals"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        function = state.func_ir
        assignments = [line for block in function.blocks.values() for line in block.find_insts(ir.Assign)]
        calls = [line for line in assignments if _calls_has(function, line.value)]
        for line in calls:
            kind = _type_of(state, get_definition(function, line.value.args[0]))
            line.value = ir.Const(kind != types.none, line.loc)
        for line in assignments:
            if _is_has(line.value):
                line.value = ir.Const(None, line.loc)
        if calls:
            function._definitions = build_definitions(function.blocks)
            dead_branch_prune(function, state.args)
            function._definitions = build_definitions(function.blocks)
        return bool(calls)


def _is_has(value: Any) -> bool:
    return isinstance(value, ir.Global) and value.value is has


def _calls_has(function: Any, value: Any) -> bool:
    is_call = isinstance(value, ir.Expr) and value.op == "call"
    return is_call and _is_has(guard(get_definition, function, value.func))


def _type_of(state: Any, value: Any) -> Any:
    """The type of an argument, or of a field of one."""
    if isinstance(value, ir.Arg):
        return state.args[value.index]
    holder = _type_of(state, get_definition(state.func_ir, value.value))
    return holder.types[holder.fields.index(value.attr)]
