"""What System curve shows when there is a Sizing guide, which can set its design flow."""

from dataclasses import replace

from eepbook.i18n import _
from eepbook.sheets.parts.formulas import choose
from eepbook.sheets.parts.inputs import Ask, number_row
from eepbook.sheets.parts.page import Page
from eepbook.sheets.parts.results import Rows

# The position of "Yes" in the guide's dropdown.
GUIDE_LEADS = "sizing.leads=2"


def typed_or_from_guide(page: Page, ask: Ask) -> None:
    needed = f'OR(NOT({GUIDE_LEADS}),input_duty_flow<>"")'
    typed = replace(
        ask,
        key="system_curve.typed_flow",
        when=needed,
        if_empty=_("Type it, or let step 1 of the Sizing guide set it."),
    )
    number_row(page, typed, _("Not used if the Sizing guide sets it"))
    rows = Rows(page)
    flow = choose("sizing.leads", [typed.key, "sizing.outlets_flow"])
    rows.working(ask.key, ask.symbol, ask.label, ask.kind, flow)
    rows.show(ask.key, _("Design flow in use"))
