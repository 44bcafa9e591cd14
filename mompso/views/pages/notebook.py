"""How a front shows itself in a notebook."""

import base64
import io

from matplotlib.figure import Figure

from mompso.decisions.advice import leading_trade
from mompso.decisions.current import against_today
from mompso.decisions.weights import weights_of
from mompso.results.result import Result
from mompso.views.pages.glance import TEMPLATES, glance
from mompso.views.plots.overview import draw_overview
from mompso.views.plots.pictures import render


def notebook_html(front: Result) -> str:
    """The overview picture above a short table. It has no script, so it survives in a saved notebook."""
    figure, picture = Figure(layout="constrained"), io.BytesIO()
    draw_overview(figure, front, front.objectives)
    render(figure, picture, "png", dpi=100)
    return TEMPLATES.get_template("notebook.html").render(
        summary=repr(front),
        picture=base64.b64encode(picture.getvalue()).decode(),
        glance=glance(front, front.objectives),
        notes=[*against_today(front, front.objectives), leading_trade(weights_of(front))],
    )
