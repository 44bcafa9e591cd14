"""How kernels are compiled and cached."""

from mompso.compiled.decorators import inline, kernel, step
from mompso.compiled.records import record

__all__ = ["inline", "kernel", "record", "step"]
