"""The checks of the energy sheets."""

from eepbook.checks.text import CheckText
from eepbook.i18n import N_

_POWER = N_("the pump's efficiency or power curve, and a motor")

CHECKS = {
    "motor-overload": CheckText(
        "error",
        N_("The motor carries points 1 and 2"),
        N_("The pump takes more than the motor's rating at point 1 or 2. Choose a larger motor."),
        N_("an operating point, the pump's efficiency or power curve, and a motor"),
    ),
    "meter-impossible": CheckText(
        "error",
        N_("The readings are possible"),
        N_("The readings give the liquid more power than the meter shows. Check their units."),
        N_("all three meter readings"),
    ),
    "motor-small": CheckText(
        "warning",
        N_("The motor covers the whole curve"),
        N_("Somewhere on its curve the pump takes more than the motor's rating. Keep it from "
           "running there, or choose a larger motor."),
        _POWER,
    ),
    "meter-low": CheckText(
        "warning",
        N_("The measured efficiency is as expected"),
        N_("The measured efficiency is more than 5 points below the expected one. Check the "
           "meters, then look for wear, a blockage or an open bypass."),
        N_("three possible meter readings, at a duty on the pump's curves"),
    ),
    "duty-not-met": CheckText(
        "warning",
        N_("Every way of control meets the duty"),
        N_("A way of control cannot give every flow, or overloads the motor, so it has no cost. "
           "Choose another way, or another pump or motor."),
        N_("a duty profile and a pump"),
    ),
    "profile-extrapolated": CheckText(
        "warning",
        N_("The profile lies within the points entered"),
        N_("A flow of the profile puts the pump outside the points entered for its curves. Add "
           "points there, or check its power against the catalogue."),
        N_("a way of control that meets the duty"),
    ),
    "staging-short": CheckText(
        "warning",
        N_("The pumps cover every flow"),
        N_("At some flow, no number of pumps gives the head within its curve, speed and motor "
           "rating. Install more pumps, or choose another pump or motor."),
        _POWER,
    ),
    "staging-extrapolated": CheckText(
        "warning",
        N_("Staging lies within the points entered"),
        N_("At some flow, the best number of pumps runs outside the points entered for the "
           "curves. Add points there, or check it against the catalogue."),
        N_("a flow that the pumps can give"),
    ),
}  # fmt: skip
