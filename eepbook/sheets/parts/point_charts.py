"""What the charts of points 1, 2 and 3 share. Each point's sheet feeds its own lines."""

from eepbook.grid.charts import Chart, Series
from eepbook.i18n import _
from eepbook.sheets.parts import plots
from eepbook.sheets.parts.page import Page


def pump_and_system() -> list[Series]:
    return [
        plots.line(_("Pump at catalogue speed"), "set_trace", plots.PUMP),
        plots.line(_("Past its points"), "scan_trace", plots.PUMP_EXTENDED, "pump"),
        plots.line(_("System"), "scan_trace", plots.SYSTEM, "system"),
    ]


def all_points_chart(page: Page, title: str, height: int = 360) -> Chart:
    return plots.head_chart(
        page,
        title,
        _(
            "The pump curve at both speeds, the system curve and the parabola, with points 1, 2 "
            "and 3."
        ),
        *pump_and_system(),
        plots.line(_("Pump at the new speed"), "slowed_trace", plots.PUMP_NEW_SPEED),
        plots.line(_("Parabola"), "parabola", plots.PARABOLA),
        plots.line("1", "point_1_mark", plots.marker("above")),
        plots.line("2", "point_2_mark", plots.marker("below", "square")),
        plots.line("3", "point_3_mark", plots.marker("above", "diamond")),
        height=height,
    )
