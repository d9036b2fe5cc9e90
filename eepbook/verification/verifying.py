"""Verifying a workbook: under its own inputs, and then under seeded scenarios."""

from collections.abc import Iterable
from itertools import chain
from os import PathLike

from eepbook import building
from eepbook.calculators import Calculator, open_calculator
from eepbook.cells import Address
from eepbook.errors import InputError
from eepbook.long_runs import Progress, quietly
from eepbook.verification.examiner import Examiner, Outcome, shared_out
from eepbook.verification.judge import Miss
from eepbook.verification.report import Fault, Report, Run, counted
from eepbook.verification.scenarios import trial_count, trials
from eepbook.verification.subject import Subject
from eepbook.xlsx import WorkbookFile, from_bytes, open_workbook

# Fewer scenarios would not repay a process for loading the workbook.
_LEAST_FOR_A_PROCESS = 100
_MOST_PROCESSES = 16


def verify(
    path: str | PathLike[str] | None = None,
    *,
    engine: str = "formulas",
    scenarios: int | None = None,
    seed: int = 0,
    jobs: int = 1,
    progress: Progress = quietly,
) -> Report:
    """Recalculate a workbook, and hold it against the reference engine and a fresh twin.

    Without a path it takes output/EEP.xlsx, or else builds the example. `scenarios` defaults to 2,
    or to 50 with formualizer. Up to `jobs` processes share a long run; a script that asks for more
    than one needs `if __name__ == "__main__"`. `progress` gets a task, the part done and the whole.
    """
    if scenarios is None:
        scenarios = 50 if engine == "formualizer" else 2
    for option, number, least in (("scenarios", scenarios, 0), ("jobs", jobs, 1)):
        if number < least:
            raise InputError(f"{option}: found {number}. Allowed: {least} or more.")
    progress("Reading the workbook", 0, 1)
    workbook = _opened(path)
    subject = Subject(workbook)
    progress(f"Loading it into {engine}", 0, 1)
    calculator = open_calculator(engine, workbook)
    jobs = min(jobs, _MOST_PROCESSES, scenarios // _LEAST_FOR_A_PROCESS)
    return examine(subject, calculator, engine, scenarios, seed, jobs, progress)


def _opened(path: str | PathLike[str] | None) -> WorkbookFile:
    if path is not None or building.EXAMPLE_FILE.exists():
        return open_workbook(building.EXAMPLE_FILE if path is None else path)
    layout, entries, _ = building.prepare(None, None, blank=False, all_sheets=False)
    return from_bytes(building.render(layout, entries), "the built-in example")


def examine(
    subject: Subject,
    calculator: Calculator,
    engine: str,
    scenarios: int,
    seed: int = 0,
    jobs: int = 1,
    progress: Progress = quietly,
) -> Report:
    examiner, own = Examiner(subject, calculator), subject.own_trials()
    outcomes: Iterable[Outcome]
    if jobs > 1:
        outcomes = chain(examiner.outcomes(own), shared_out(subject, engine, scenarios, seed, jobs))
    else:
        seeded = trials(subject.plan, range(1, scenarios + 1), seed)
        outcomes = examiner.outcomes(chain(own, seeded))
    total = len(own) + trial_count(scenarios)
    notes, runs, faults = list(subject.notes), list[Run](), dict[Address, Fault]()
    progress("Calculating", 0, total)
    for outcome in outcomes:
        runs.append(outcome.run)
        notes += outcome.notes
        faults = outcome.faults | faults
        progress("Calculating", len(runs), total)
    edits = subject.edits
    # A value in place of a formula is wrong even where no run has shown it.
    for cell in edits.values.keys() - faults.keys():
        miss = Miss(subject.twin.constants.get(cell), edits.values[cell], "twin")
        faults[cell] = subject.fault(cell, miss, None, 0)
    if rewritten := [cell for cell in edits.formulas if cell not in faults]:
        notes.append(
            f"{counted(len(rewritten), 'formula')} had been rewritten, and no run showed a fault "
            f"there: {subject.listed(rewritten)}. More scenarios make that surer."
        )
    ordered = sorted(faults, key=lambda cell: (subject.twin.graph.rank(cell), cell))
    return Report(
        subject.workbook.name,
        engine,
        scenarios,
        seed,
        len(subject.workbook.formulas),
        tuple(runs),
        (*subject.missing(), *(faults[cell] for cell in ordered)),
        tuple(notes),
    )
