"""Whether each equation's prediction errors look like the white noise that the model assumes."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import stats

LAGS = 4


def _tests(residuals: pd.Series) -> dict[str, float]:
    seen = residuals.dropna()
    centered = residuals - seen.mean()
    # Only pairs of years that were both observed count, so gaps do not bring distant years together.
    products = [(centered * centered.shift(lag)).dropna() for lag in range(1, LAGS + 1)]
    squares = (centered**2).sum()
    terms = [(each.sum() / squares) ** 2 / len(each) for each in products if len(each) and squares]
    ljung_box = len(seen) * (len(seen) + 2) * sum(terms)
    return {
        "years": len(seen),
        "mean": seen.mean(),
        "sd": seen.std(),
        "autocorrelation": products[0].sum() / squares if len(products[0]) and squares else np.nan,
        "independence_p": stats.chi2.sf(ljung_box, len(terms)) if terms else np.nan,
        "normality_p": stats.shapiro(seen).pvalue if squares and len(seen) > 2 else np.nan,
    }


def diagnose(residuals: pd.DataFrame) -> pd.DataFrame:
    """A row an equation, with the Ljung-Box and Shapiro-Wilk tests."""
    rows = [_tests(residuals[name]) for name in residuals.columns]
    return pd.DataFrame(rows, index=pd.Index(residuals.columns, name="equation"))
