"""The three kinds of compiled function. Only a `kernel` can be called from Python or make new arrays."""

import warnings
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import intrinsic

Function = TypeVar("Function", bound=Callable[..., Any])

try:
    from mompso.compiled.optional import has as _has_by_type
    from mompso.compiled.tuned import compile_kernel, compile_step
except (ImportError, AttributeError):
    IS_TUNED = False
    warnings.warn(
        f"mompso cannot keep compiled code with numba {numba.__version__}, so it compiles for every run "
        "and searches more slowly. Install a newer mompso or an older numba.",
        stacklevel=1,
    )
else:
    IS_TUNED = not numba.config.DISABLE_JIT


def kernel(function: Function) -> Function:
    """Compiles an entry point: cached on disk, and run without the interpreter lock."""
    if numba.config.DISABLE_JIT:
        return np.errstate(all="ignore")(function)  # random numbers overflow on purpose
    return cast(Function, compile_kernel(function) if IS_TUNED else _plain(function))


def step(function: Function) -> Function:
    """Compiles a function that only compiled code calls, and that neither makes nor returns arrays."""
    return cast(Function, compile_step(function, inline=False) if IS_TUNED else _plain(function))


def inline(function: Function) -> Function:
    """Compiles a `step` into its callers; for the short ones in inner loops."""
    return cast(Function, compile_step(function, inline=True) if IS_TUNED else _plain(function))


def _plain(function: Callable[..., Any]) -> Any:
    return numba.njit(nogil=True, error_model="numpy")(function)


def absent(dtype: Any, dimensions: int = 1) -> Any:
    """Stands in a tuple for an optional array that is not there. On plain `njit` its code is compiled too."""
    return None if IS_TUNED else np.zeros((0,) * dimensions, dtype)


# Whether an optional array is there.
has = _has_by_type if IS_TUNED else _plain(lambda array: len(array) > 0)


@intrinsic
def _mark_out_of_line(_: Any) -> Any:
    def mark(context: Any, builder: Any, *_: Any) -> Any:
        builder.function.attributes.add("noinline")
        return context.get_dummy_value()

    return numba.types.none(), mark


# Called in a `step`, keeps it from being copied into its callers, whose loops it would clog.
keep_out_of_line = _mark_out_of_line if IS_TUNED else _plain(lambda: None)
