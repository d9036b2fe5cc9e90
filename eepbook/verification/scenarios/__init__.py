"""Seeded inputs for any shape of workbook. A scenario depends only on its seed and number."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from eepbook.case.model import Case
from eepbook.case.pumps import MOST_POINTS
from eepbook.case.rules import Measure
from eepbook.cells import Address, Value
from eepbook.engine.solve import Solution, solve
from eepbook.engine.system import System
from eepbook.entries.from_case import entries_of
from eepbook.grid.layout import Entry
from eepbook.sheets import Blueprint
from eepbook.verification.extras import energy, sizing
from eepbook.verification.scenarios.dealer import Dealer, typed
from eepbook.verification.scenarios.grounds import Ground, ground_of
from eepbook.verification.scenarios.installation import Installation
from eepbook.verification.scenarios.pumps import Pumps
from eepbook.verification.scenarios.spoiling import spoiled

# The scenarios from 3 to this one, and every seventh after, are tried again with spoiled inputs.
_ALL_SPOILED_TO = 50
_OPTIONAL_TABLES = ("drive", "energy", "staging", "sizing")


@dataclass(frozen=True)
class Trial:
    """What every input cell of the twin holds. Without a case, the engine has no say."""

    title: str
    inputs: dict[Address, Value]
    case: Case | None

    @cached_property
    def solution(self) -> Solution | None:
        return solve(self.case) if self.case else None


def trials(plan: Blueprint, numbers: range, seed: int) -> Iterator[Trial]:
    for number in numbers:
        case, entries = scenario(plan, seed, number)
        title = f"scenario {number}"
        yield Trial(f"{title} ({ground_of(number)})", plan.input_values(entries), case)
        if _is_spoiled(number):
            wrong = spoiled(entries, plan, Dealer(seed, -number).random, number)
            yield Trial(f"{title} with spoiled inputs", plan.input_values(wrong), None)


def trial_count(count: int) -> int:
    return count + sum(map(_is_spoiled, range(1, count + 1)))


def _is_spoiled(number: int) -> bool:
    return 3 <= number <= _ALL_SPOILED_TO or number % 7 == 0


def scenario(plan: Blueprint, seed: int, number: int) -> tuple[Case, dict[str, Entry]]:
    dealer, ground, shape = Dealer(seed, number), ground_of(number), plan.book.shape
    data = Installation(dealer, ground, shape, number).data
    system = System.of(Case.model_validate(data))
    data["pumps"] = Pumps(dealer, ground, system, data["duty"]).candidates(shape)
    energy.vary(data, dealer.random, shape)
    sizing.vary(data, dealer.random, shape)
    _vary_units(data, plan, dealer)
    case = Case.model_validate(data)
    entries = entries_of(case, plan) | _converters(plan, dealer)
    if ground is Ground.UNTIDY:
        _leave_gaps(entries, dealer)
    return case, entries


def _vary_units(data: dict[str, Any], plan: Blueprint, dealer: Dealer) -> None:
    """The optional tables' quantities in other units, for a factor of 1 would hide a fault."""
    for name, (path, rule, _implied) in plan.book.fields.items():
        if path[0] not in _OPTIONAL_TABLES or not isinstance(rule, Measure):
            continue
        with suppress(KeyError, IndexError):
            table: Any = data
            for key in path[:-1]:
                table = table[key]
            if table[path[-1]] is not None:
                unit = dealer.unit(name, rule.dimension)
                table[path[-1]] = f"{unit.from_si(rule.read(table[path[-1]]).si):.15g} {unit.key}"


def _converters(plan: Blueprint, dealer: Dealer) -> dict[str, Entry]:
    """The Units sheet's inputs, which are no part of a case."""
    return {
        name: dealer.deal(name, list(declared.options))
        if declared.options
        else typed(dealer.spread(0.01, 1000))
        for name, declared in plan.book.inputs.items()
        if name.startswith("input_convert_")
    }


def _leave_gaps(entries: dict[str, Entry], dealer: Dealer) -> None:
    for flows in [name for name in entries if name.startswith("input_pump_")]:
        column = entries[flows]
        if not flows.endswith("_flows") or not isinstance(column, tuple):
            continue
        rows = dealer.random.sample(range(MOST_POINTS), len(column))
        for name in (flows, flows.replace("_flows", "_values")):
            column = entries[name]
            assert isinstance(column, tuple)
            placed = dict(zip(rows, column, strict=True))
            entries[name] = tuple(map(placed.get, range(MOST_POINTS)))
