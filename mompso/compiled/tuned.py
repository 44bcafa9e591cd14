"""Compiling with the help of numba's private parts, for quicker compiling and quicker code.

Importing this module fails if one of those parts is gone, and mompso then runs on plain `njit`.
"""

import gc
from collections.abc import Callable
from operator import attrgetter
from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, CompileResult, DefaultPassBuilder
from numba.core.cpu import CPUTargetOptions
from numba.core.dispatcher import Dispatcher
from numba.core.typed_passes import NopythonRewrites
from numba.core.untyped_passes import InlineClosureLikes, IRProcessing

from mompso.compiled.cache import KernelCache
from mompso.compiled.optional import SettleOptionals

_SHARED = {"error_model": "numpy", "no_cfunc_wrapper": True}
# A Python wrapper would take most of a step's compile time, and reference counts much of its run time.
_STEP = {**_SHARED, "no_cpython_wrapper": True, "_nrt": False}

attrgetter(*_STEP, "forceinline")(CPUTargetOptions)
attrgetter("_rebuild", "_reduce")(CompileResult)
attrgetter("get_call_template", "enable_caching")(Dispatcher)
attrgetter("_optimize_functions", "_optimize_final_module", "_finalize_final_module")(JITCodeLibrary)


def compile_kernel(function: Callable[..., Any]) -> Any:
    dispatcher = numba.njit(nogil=True, pipeline_class=_KernelCompiler, **_SHARED)(function)
    dispatcher._cache = KernelCache(function)
    return dispatcher


def compile_step(function: Callable[..., Any], inline: bool) -> Any:
    # Unless told, numba gives a function the `forceinline` of its first caller.
    dispatcher = numba.njit(forceinline=inline, pipeline_class=_StepCompiler, **_STEP)(function)
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda types, named: template_for(tuple(map(_widened, types)), named)
    return dispatcher


def _widened(kind: Any) -> Any:
    """Has whole numbers passed as int64. numba would compile a copy for each width and each constant."""
    if isinstance(kind, numba.types.Integer) and kind != numba.uint64:
        return numba.int64
    return numba.boolean if isinstance(kind, numba.types.Boolean) else kind


class _KernelLibrary(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        # A tuple of arrays is passed as scores of numbers. A private step drops those that it never reads.
        for function in self._final_module.functions:
            if function.linkage.name == "linkonce_odr" and function.name.startswith("_ZN6mompso"):
                # Under its own name, it would be linked to callers that still pass all of them.
                function.linkage, function.name = "internal", f"{function.name}.private"
        super()._optimize_final_module()


class _StepLibrary(JITCodeLibrary):
    """Makes no machine code, which numba would do for the step, again for each caller, and for theirs."""

    codegen = SimpleNamespace(set_env=lambda *_: None)

    def _optimize_functions(self, module: Any) -> None:
        # The kernel optimises the step in full, so here it only has to shrink.
        level = numba.config.OPT
        numba.config.OPT = type(level)(min(level, 1))
        try:
            super()._optimize_functions(module)
        finally:
            numba.config.OPT = level

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


class _Compiler(Compiler):
    skipped_passes: tuple[type, ...] = ()

    def define_pipelines(self) -> list[Any]:
        pipeline = DefaultPassBuilder.define_nopython_pipeline(self.state)
        pipeline.add_pass_after(SettleOptionals, IRProcessing)
        pipeline.passes = [entry for entry in pipeline.passes if entry[0] not in self.skipped_passes]
        pipeline.finalize()
        return [pipeline]


class _KernelCompiler(_Compiler):
    def __init__(self, typing: Any, target: Any, _library: Any, *arguments: Any) -> None:
        library = _KernelLibrary(target.codegen(), "kernel")
        library.enable_object_caching()
        super().__init__(typing, target, library, *arguments)

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        # Compiling makes millions of objects, which Python's collector would look through again and again.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if was_collecting:
                gc.enable()


class _StepCompiler(_Compiler):
    skipped_passes = (InlineClosureLikes, NopythonRewrites)  # they serve comprehensions and array expressions

    def __init__(self, typing: Any, target: Any, _library: Any, *arguments: Any) -> None:
        super().__init__(typing, target, _StepLibrary(target.codegen(), "step"), *arguments)
