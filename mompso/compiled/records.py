"""Records, whose fields kernels read as attributes."""

import numpy as np


def record(**fields: str) -> np.dtype:
    """A structured type that has those attributes in plain Python too, where kernels are debugged."""
    assert not any(hasattr(np.record, name) for name in fields), "numpy's own attribute would hide the field"
    return np.dtype((np.record, list(fields.items())))
