"""The symbol and unit of each column. With c = G = 1 for masses, every unit is a power of ℓ, the unit of `a`."""

from collections.abc import Mapping
from typing import Any

from nullcone import words

_LONGEST_VALUE = 36

# The symbol, and the power of ℓ.
_SYMBOLS = {
    "a": ("a", 1),
    "b": ("b", 0),
    "n": ("N", 0),
    "centre": (r"\mathrm{centre}", 0),
    "grid_scale": ("A", 1),
    "time_step": (r"\Delta u", 1),
    "u_end": (r"u_\mathrm{end}", 1),
    "u_final": (r"u_\mathrm{final}", 1),
    "initial_bondi_mass": (r"M_\mathrm{B}(0)", 1),
    "final_bondi_mass": (r"M_\mathrm{B}^\mathrm{final}", 1),
    "black_hole_mass": (r"M_\mathrm{BH}", 1),
    "u_event_horizon": (r"u_\mathrm{H}", 1),
    "u_singularity": (r"u_\mathrm{sing}", 1),
    "max_ricci_centre": (r"\max\,|\mathcal{R}(u, 0)|", -2),
    "max_compactness": (r"\max\,2m/r", 0),
    "mass_balance_error": (r"\delta M_\mathrm{B}/M_\mathrm{B}(0)", 0),
    "u": ("u", 1),
    "phi_centre": (r"\Phi(u, 0)", 0),
    "ricci_centre": (r"\mathcal{R}(u, 0)", -2),
    "h": ("H", 0),
    "bondi_mass": (r"M_\mathrm{B}", 1),
    "bondi_time": (r"u_\mathrm{B}", 1),
    "radiation": ("c", 1),
    "news": (r"\mathrm{d}c/\mathrm{d}u_\mathrm{B}", 0),
    "grid_parameter": ("A", 1),
    "lambda_ah": (r"\lambda_\mathrm{A}", 1),
    "r_ah": (r"r_\mathrm{A}", 1),
    "mass_ah": (r"m_\mathrm{A}", 1),
    "lambda": (r"\lambda", 1),
    "phi": (r"\Phi", 0),
    "r": ("r", 1),
    "r_lambda": (r"\partial r/\partial\lambda", 0),
    "v": ("V", 0),
    "q": ("Q", -1),
    "mass": ("m", 1),
    "compactness": ("2m/r", 0),
    "ricci": (r"\mathcal{R}", -2),
    "l": ("L", 0),
    "phi_u": (r"\partial\Phi/\partial u", -1),
    "r_u": (r"\partial r/\partial u", 0),
    "u_star": (r"u^{\!*\!}", 1),
    "delta": (r"\Delta", 0),
    "gamma": (r"\gamma", 0),
}


def symbol(column: str) -> str:
    """Returns a column's symbol as mathematical text, or else its name in words."""
    return f"${_SYMBOLS[column][0]}$" if column in _SYMBOLS else plain(column.replace("_", " "))


def label(column: str, pattern: str = "{}") -> str:
    """Returns a column's symbol and unit. The pattern wraps the symbol, as `"|{}|"` does."""
    if column not in _SYMBOLS:
        return pattern.format(symbol(column))
    name, power = _SYMBOLS[column]
    unit = {0: "", 1: r"\;\;[\ell]"}.get(power, rf"\;\;[\ell^{{{power}}}]")
    return f"${pattern.format(name)}{unit}$"


def describe(settings: Mapping[str, Any]) -> str:
    """Returns the entry of a legend for these settings."""
    parts = []
    for name, value in settings.items():
        if not words.is_null(value):
            text = plain(" ".join(words.spell(value).split()))
            text = text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 1].rstrip("\\") + "…"
            bare = name in ("family", "method", "integrator", "formula", "outcome")
            parts.append(text if bare else f"{symbol(name)} = {text}")
    return ", ".join(parts)


def plain(text: str) -> str:
    """Keeps matplotlib from reading text as mathematics."""
    return text.replace("$", r"\$")
