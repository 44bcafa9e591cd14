"""Memory for what a thread writes all the time."""

import numpy as np

_CACHE_LINE = 128  # bytes; some processors fetch two lines of 64 together


def unshared(values: np.ndarray) -> np.ndarray:
    """A copy that shares no cache line with another array. Threads would take such a line from each other."""
    margin = _CACHE_LINE // values.itemsize + 1
    copy = np.empty(len(values) + 2 * margin, values.dtype)[margin:-margin]
    copy[:] = values
    return copy
