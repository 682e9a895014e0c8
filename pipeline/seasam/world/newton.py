"""Newton's method for residuals that take many cases at once, one a column."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

Residuals = Callable[[np.ndarray], np.ndarray]

TOLERANCE = 1e-11
# The unknowns are logarithms, so these are relative sizes.
NUDGE, LONGEST_STEP = 1e-7, 1.0


def jacobian(residuals: Residuals, point: np.ndarray, value: np.ndarray) -> np.ndarray:
    return (residuals(point + NUDGE * np.eye(len(point))) - value) / NUDGE


def newton(
    residuals: Residuals,
    point: np.ndarray,
    direction: Callable[[np.ndarray, np.ndarray], np.ndarray],
    most_steps: int,
    tolerance: float = TOLERANCE,
) -> tuple[np.ndarray, np.ndarray]:
    """Damped steps along ``direction(point, residual)``. Returns the last point and its residuals, solved or not."""
    with np.errstate(all="ignore"):
        value = residuals(point)
        for _ in range(most_steps):
            if not abs(value).max() > tolerance:
                break
            step = direction(point, value)
            length = min(1.0, LONGEST_STEP / abs(step).max())
            while length > 1e-6:
                trial = residuals(point + length * step)
                if np.linalg.norm(trial) < np.linalg.norm(value):
                    break
                length /= 2
            else:
                break
            point, value = point + length * step, trial
    return point, value
