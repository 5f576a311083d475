"""What to improve first, and what would reach the target."""

from collections.abc import Sequence

from markupsafe import Markup

from budget.engine.results import Improvement, MeasurandResult, PointResult, Target
from budget.report.sections import components, results
from budget.report.sections.panels import Panel, Section
from budget.report.sections.tables import Column, Entry, Percentage, Table, table
from budget.report.typeset.pen import Pen

_MOST_SENTENCES = 3
_MOST_WAYS = 4


def advice(point: PointResult, pen: Pen) -> Section | None:
    measurands = list(point.measurands.values())
    improvable = [(result, result.improvement) for result in measurands if result.improvement]
    if len(improvable) > _MOST_SENTENCES:
        panels = [Panel(tables=[_summary(improvable, pen)])]
        text = []
    else:
        panels = []
        text = [_improvement(result, best, pen, named=len(measurands) > 1) for result, best in improvable]
    text += [_target(result, result.target, point, pen) for result in measurands if result.target]
    if text:
        panels.append(Panel(text=text))
    return Section(pen.say("checks.advice.heading"), panels) if panels else None


def _unsound(result: MeasurandResult) -> bool:
    """A budget that misses part of the variance would promise too much."""
    return result.monte_carlo is not None and result.monte_carlo.verdict == "too_narrow"


def _source(result: MeasurandResult, best: Improvement, pen: Pen) -> Markup:
    component, names = best.component, pen.symbols(best.variables)
    if component.source:
        return pen.say("checks.advice.source", source=pen.text(component.source), names=names)
    if len(best.variables) == 1 and len(result.rows[best.variables[0]].components) == 1:
        return pen.say("checks.advice.variable", names=names)
    return pen.say("checks.advice.source", source=components.source(component, pen), names=names)


def _improvement(result: MeasurandResult, best: Improvement, pen: Pen, *, named: bool) -> Markup:
    text = pen.say(
        "checks.advice.of_one" if named else "checks.advice.largest",
        name=pen.symbol(result.measurand.name),
        source=_source(result, best, pen),
        weight=pen.percent(best.weight),
        caveat=pen.say("checks.advice.with_correlation") if result.correlation_weight else "",
    )
    if _unsound(result):
        return text + " " + pen.say("checks.advice.unsound")
    halved, now = (results.expanded(U, result, pen) for U in (best.halved_U, result.U))
    key = "halved" if best.halved_U < result.U and halved != now else "useless"
    if pen.budget.coverage.from_monte_carlo:  # the trials are not run again
        halved = pen.say("checks.advice.about", U=halved)
    return text + " " + pen.say(f"checks.advice.{key}", U=results.uncertainty_symbol(result), now=now, halved=halved)


def _target(result: MeasurandResult, target: Target, point: PointResult, pen: Pen) -> Markup:
    name = result.measurand.name
    fields = {
        "name": pen.symbol(name),
        "U": results.uncertainty_symbol(result),
        "target": pen.amount(pen.numbers.short(target.U, 3), result.measurand.unit),
    }
    if target.met:
        return pen.say("checks.target.met", **fields)
    ways = []
    for other in sorted(target.needed, key=lambda other: -result.rows[other].weight):
        if (needed := target.needed[other]) is not None:
            variable = point.variables[other]
            now, then = (pen.uncertainty(u, variable.variable.unit) for u in (variable.u, needed))
            ways.append(pen.say("checks.target.way", name=pen.symbol(other), now=now, needed=then))
    if not ways:
        return pen.say("checks.target.out_of_reach", **fields)
    return pen.say("checks.target.missed", ways=pen.say("checks.target.or").join(ways[:_MOST_WAYS]), **fields)


def _summary(improvable: Sequence[tuple[MeasurandResult, Improvement]], pen: Pen) -> Table:
    columns = [
        Column(pen.say("report.columns.measurand"), "symbol"),
        Column(pen.say("checks.columns.source"), "wide"),
        Column(pen.say("report.columns.weight")),
        Column(pen.say("checks.columns.now"), "word"),
        Column(pen.say("checks.columns.halved"), "word"),
    ]
    rows = []
    for result, best in improvable:
        entries: list[Entry] = [
            pen.symbol(result.measurand.name),
            Markup("{} ({})").format(components.source(best.component, pen), pen.symbols(best.variables)),
            Percentage(pen.numbers.fixed(100 * best.weight, 1)),
            results.expanded(result.U, result, pen),
            "—" if _unsound(result) else results.expanded(best.halved_U, result, pen),
        ]
        rows.append(("first", entries))
    return table(columns, rows)
