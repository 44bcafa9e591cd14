"""How kernels are compiled and cached."""

from mompso.compiled.decorators import absent, has, inline, kernel, step
from mompso.compiled.records import record

__all__ = ["absent", "has", "inline", "kernel", "record", "step"]
