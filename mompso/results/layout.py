"""Positions for places that have distances only."""

import numpy as np

_LANDMARKS = 60


def scaled_layout(matrix: np.ndarray) -> np.ndarray:
    """Points in the plane whose distances resemble the matrix's, by landmark multidimensional scaling.

    Classical scaling places a few landmarks, and every other place follows from its distances to them
    (de Silva and Tenenbaum 2004). Time and memory are linear in the number of places.
    """
    landmarks = np.linspace(0, len(matrix) - 1, min(len(matrix), _LANDMARKS)).round().astype(int)
    there, back = matrix[landmarks], matrix[:, landmarks].T
    if not (there.any() or back.any()):
        return np.zeros((len(matrix), 2))
    # A huge cost stands for a forbidden way, and would squeeze all else into a dot.
    ceiling = 10 * np.quantile(np.concatenate([there[there > 0], back[back > 0]]), 0.75)
    squares = ((np.minimum(there, ceiling) + np.minimum(back, ceiling)) / 2) ** 2
    among = squares[:, landmarks]
    means = among.mean(axis=1, keepdims=True)
    strengths, directions = np.linalg.eigh((means + means.T - among - among.mean()) / 2)
    strengths, directions = strengths[:-3:-1], directions[:, :-3:-1]
    # Places on a line have no second direction.
    scales = np.sqrt(np.where(strengths > 1e-9 * strengths[0], strengths, np.inf))
    points = (means - squares).T @ (directions / scales) / 2
    # An eigenvector's sign is arbitrary; fixing it gives one picture on every machine.
    return points * np.where(points[0] > 0, -1, 1)
