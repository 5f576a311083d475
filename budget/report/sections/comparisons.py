"""References, comparisons and combinations: the intervals side by side, and the verdict in a sentence."""

from collections.abc import Sequence

from markupsafe import Markup

from budget.engine.results import (
    Combination,
    ComparisonResult,
    Gap,
    Interval,
    MeasurandResult,
    PointResult,
    ReferenceResult,
)
from budget.model.units import Unit
from budget.report.charts.canvas import drawable
from budget.report.charts.intervals import intervals
from budget.report.sections.budget_table import estimate
from budget.report.sections.model import unit_of
from budget.report.sections.panels import Chart, Panel, Section
from budget.report.sections.series import dof_note, p_value
from budget.report.sections.tables import Amount, Column, Entry, table
from budget.report.typeset.pen import Pen
from budget.report.typeset.plain import plain
from budget.report.typeset.symbols import upright

_LEVEL = 0.05
_MOST_BARS = 30


def comparisons(point: PointResult, pen: Pen) -> Section | None:
    combined = [combination(name, each, point, pen) for name, each in point.combinations.items()]
    compared = [comparison(each, pen) for each in point.comparisons]
    compared += [reference(result, result.reference, pen) for result in point.measurands.values() if result.reference]
    heading = "both" if combined and compared else "combination" if combined else "comparison"
    return Section(pen.say(f"series.headings.{heading}"), combined + compared) if combined or compared else None


def _chart(rows: Sequence[tuple[str, Interval]], latex: str, unit: Unit, pen: Pen) -> Chart | None:
    if len(rows) > _MOST_BARS:
        return None
    return Chart(lambda: intervals(rows, latex, unit, pen), pen.say("series.intervals.legend"))


def verdict(gap: Gap, subject: Markup, unit: Unit, pen: Pen) -> Markup:
    outcome = "compatible" if gap.compatible else "incompatible"
    difference = pen.amount(pen.numbers.estimate(gap.difference, gap.u, 3), unit)
    if gap.z is None:
        return pen.say(f"series.exactly.{outcome}", subject=subject, difference=difference)
    return pen.say(
        f"series.{outcome}",
        subject=subject,
        difference=difference,
        u=pen.uncertainty(gap.u, unit),
        z=pen.numbers.against(gap.z, gap.limit),
        limit=pen.numbers.short(gap.limit, 3),
    )


def reference(result: MeasurandResult, against: ReferenceResult, pen: Pen) -> Panel:
    name, unit, gap = result.measurand.name, result.measurand.unit, against.gap
    value = pen.amount(estimate(against.variable, pen).figure, against.variable.variable.unit)
    if gap.second.u:
        value = pen.say(
            "series.with_u", value=value, u=pen.uncertainty(against.variable.u, against.variable.variable.unit)
        )
    if description := against.variable.variable.description:
        value = pen.say("report.labelled", label=pen.text(description), text=value)
    subject = pen.say("series.and_reference", name=pen.symbol(name), reference=value)
    notes = [] if against.En is None else [pen.say("series.En", En=pen.numbers.against(against.En, 1))]
    latex = drawable(name, pen) if gap.u else ""
    rows = [(latex, gap.first), (upright(plain(pen.say("series.reference"))), gap.second)]
    chart = _chart(rows, latex, unit, pen) if gap.u else None
    return Panel(text=[verdict(gap, subject, unit, pen)], notes=notes, chart=chart, beside=bool(chart))


def comparison(result: ComparisonResult, pen: Pen) -> Panel:
    first, second = result.comparison.names
    unit, gap = unit_of(first, pen), result.gap
    notes = []
    if result.F is not None and result.F_p is not None:
        key = "differ" if result.F_p < _LEVEL else "alike"
        notes.append(pen.say(f"series.fisher.{key}", F=pen.numbers.significant(result.F), p=p_value(result.F_p, pen)))
    if result.t_p is not None:
        notes.append(
            pen.say(f"series.welch.{'differ' if result.t_p < _LEVEL else 'alike'}", p=p_value(result.t_p, pen))
        )
    rows = [(drawable(first, pen), gap.first), (drawable(second, pen), gap.second)]
    chart = _chart(rows, upright(plain(pen.say("series.value"))), unit, pen)
    text = verdict(gap, pen.symbols([first, second]), unit, pen)
    return Panel(text=[text], notes=notes, chart=chart, beside=bool(chart))


def combination(name: str, combined: Combination, point: PointResult, pen: Pen) -> Panel:
    unit = unit_of(name, pen)
    text = pen.say("series.combination.text", name=pen.symbol(name), names=pen.symbols(combined.estimates))
    if combined.p is not None:
        key = "consistent" if combined.consistent else "inconsistent"
        chi2, p = pen.numbers.significant(combined.chi2), p_value(combined.p, pen)
        text += " " + pen.say(f"series.combination.{key}", chi2=chi2, dof=dof_note(combined.dof, "before_p", pen), p=p)
    columns = [Column(pen.say("series.columns.estimate"), "symbol")]
    columns += [Column(pen.say(f"series.columns.{key}")) for key in ("value", "u", "weight")]
    lines: list[tuple[str, list[Entry]]] = []
    for other, each in combined.estimates.items():
        value, u = pen.numbers.estimate(each.value, each.u), pen.numbers.significant(each.u)
        weight = pen.numbers.fixed(combined.weights[other], 3)
        lines.append(("", [pen.symbol(other), Amount(value, unit), Amount(u, unit), weight]))
    rows = [(drawable(other, pen), each) for other, each in combined.estimates.items()]
    if result := point.measurands.get(name):
        rows.append((drawable(name, pen), Interval(result.value, result.u)))
    chart = _chart(rows, drawable(name, pen), unit, pen)
    return Panel(text=[text], tables=[table(columns, lines, "fitted")], chart=chart, beside=bool(chart))
