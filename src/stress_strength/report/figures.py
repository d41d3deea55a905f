"""One style for every figure, with alt text and labelled axes."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .markup import emit

#: Okabe and Ito's palette, which stays distinct for colour-blind readers.
_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
TRUE: dict[str, Any] = {"color": _COLOURS[0], "linestyle": "-"}
PRINTED: dict[str, Any] = {"color": _COLOURS[1], "linestyle": "--"}

_DPI = 150
_STYLE: dict[Any, Any] = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 11,
    "grid.color": "#e6e6e6",
    "font.size": 10,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.linewidth": 1.8,
}


@contextmanager
def figure(alt: str, columns: int = 1, rows: int = 1, height: float = 3.2) -> Iterator[Any]:
    """Yield the axes, and show the figure when the block ends. `height` is that of one row, in inches."""
    import matplotlib as mpl
    from matplotlib.figure import Figure
    from matplotlib.rcsetup import cycler

    cycle = cycler(color=_COLOURS)
    with mpl.rc_context({**_STYLE, "axes.prop_cycle": cycle}):
        width = 6.4 if columns == 1 else 8.0
        canvas = Figure(figsize=(width, height * rows), layout="constrained")
        axes = canvas.subplots(rows, columns, squeeze=False)
        yield axes[0, 0] if axes.size == 1 else axes.squeeze()
        for panel in axes.flat:
            _finish(panel)
        image = io.BytesIO()
        # An opaque background keeps the figure legible on a dark page.
        canvas.savefig(image, format="png", dpi=_DPI, facecolor="white")
    png = base64.b64encode(image.getvalue()).decode()
    alt = " ".join(alt.split())
    emit({"image/png": png, "text/plain": alt}, {"image/png": {"alt": alt, "width": round(width * 96)}})


def _finish(panel: Any) -> None:
    for axis in (panel.xaxis, panel.yaxis):
        named_ticks = any(tick.get_text()[:1].isalpha() for tick in axis.get_ticklabels())
        if panel.axison and not axis.get_label_text() and not named_ticks:
            raise ValueError(f"the {axis.axis_name} axis of a figure has no label")
    if panel.get_legend() is None and panel.get_legend_handles_labels()[0]:
        panel.legend()
