"""The layouts of a TSPLIB EDGE_WEIGHT_SECTION."""

import numpy as np

from mompso.errors import InputError

# Whether rows are listed left of the diagonal, and whether the diagonal is listed. A triangle by
# columns lists the same numbers as the opposite one by rows.
_TRIANGLES = {
    "UPPER_ROW": (False, False),
    "LOWER_COL": (False, False),
    "LOWER_ROW": (True, False),
    "UPPER_COL": (True, False),
    "UPPER_DIAG_ROW": (False, True),
    "LOWER_DIAG_COL": (False, True),
    "LOWER_DIAG_ROW": (True, True),
    "UPPER_DIAG_COL": (True, True),
}
LAYOUTS = ("FULL_MATRIX", *_TRIANGLES)


def square(weights: np.ndarray, layout: str, size: int) -> np.ndarray:
    """The full matrix that `weights` list in this layout.

    >>> square(np.array([1.0, 2.0, 3.0]), "UPPER_ROW", 3)[2].tolist()
    [2.0, 3.0, 0.0]
    """
    lower, diagonal = _TRIANGLES.get(layout, (False, False))
    needed = size * size if layout == "FULL_MATRIX" else size * (size - 1) // 2 + diagonal * size
    if len(weights) != needed:
        raise InputError(
            f"{layout} with DIMENSION {size} takes {needed} numbers, but EDGE_WEIGHT_SECTION has "
            f"{len(weights)}; the file is cut short, or DIMENSION or EDGE_WEIGHT_FORMAT is wrong."
        )
    if layout == "FULL_MATRIX":
        return weights.reshape(size, size)
    listed = np.tri(size, k=diagonal - 1, dtype=bool)
    listed = listed if lower else listed.T
    matrix = np.zeros((size, size))
    matrix[listed] = weights
    matrix.T[listed] = weights
    return matrix
