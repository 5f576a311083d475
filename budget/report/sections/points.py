"""Many points: their results, their contributions in brief, and the mean of those that are pooled."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from markupsafe import Markup

from budget.engine.results import Evaluation, MeasurandResult, PointResult, Pooled, VariableResult
from budget.report.charts.limits import points_chart, to_one_scale
from budget.report.rounding import round_result
from budget.report.sections import conformity, results, series
from budget.report.sections.budget_table import as_typed, estimate
from budget.report.sections.comparisons import verdict
from budget.report.sections.model import unit_of
from budget.report.sections.notes import Warnings
from budget.report.sections.panels import Chart, Panel, Section
from budget.report.sections.tables import Amount, Column, Entry, Percentage, Table, stating, table
from budget.report.statement import rounded_result, stated
from budget.report.typeset.pen import Pen

_MOST_INPUTS = 2
_MOST_CONTRIBUTIONS = 6
_MOST_CHARTS = 4


def _table(
    columns: Sequence[Column], points: Sequence[PointResult], entries: Callable[[PointResult], list[Entry]], pen: Pen
) -> Table:
    """One row a point, under the name of its group."""
    rows: list[tuple[str, list[Entry]]] = []
    group = None
    for point in points:
        if point.group != group:
            group = point.group
            rows.append(("heading", [pen.text(group or "—"), *[None] * len(columns)]))
        rows.append(("point", [pen.text(point.label), *entries(point)]))
    return table([Column(pen.say("points.columns.point"), "text"), *columns], rows)


def named(key: str, point: PointResult, pen: Pen, **fields: object) -> Markup:
    """“10 V” needs the word “point” before it, which a name such as “Specimen A” does without."""
    wording = "by_name" if (point.label or "")[:1].isalpha() else "by_value"
    return pen.say(f"points.{wording}.{key}", point=pen.point(point.label, point.group), **fields)


def results_panels(points: Sequence[PointResult], pen: Pen, *, recorded: bool = False) -> list[Panel]:
    panels = []
    for at, (name, first) in enumerate(points[0].measurands.items()):
        measured = [point.measurands[name] for point in points]
        notes = [*_described(_inputs(points, name), pen), _coverage(measured, pen)]
        if any(result.is_raised for result in measured):
            notes.append(pen.say("points.raised"))
        chart = None
        if len(points) > 1 and at < _MOST_CHARTS and (first.limits or name not in pen.budget.pool):
            kind = "plain" if not first.limits else "scaled" if to_one_scale(measured) else "limits"
            chart = Chart(partial(points_chart, points, name, pen), pen.say(f"points.legend.{kind}"))
        title = pen.symbol(name)
        if first.measurand.description:
            title = Markup("{}, {}").format(pen.text(first.measurand.description), title)
        rows = results_table(points, name, pen)
        if recorded:
            rows = stating(rows, (f"{index}:{name}" for index in range(len(points))))
        panels.append(Panel(title=title, tables=[rows], notes=notes))
        panels.append(Panel(text=conformity.tally(points, name, pen), chart=chart))
    return panels


def _inputs(points: Sequence[PointResult], name: str) -> list[str]:
    """The inputs that tell the points apart, such as the value applied and the indication."""
    used = points[0].measurands[name].rows
    varying = [other for other in used if len({point.variables[other].value for point in points}) > 1]
    echoes = [o for o in varying if all(p.variables[o].value == p.measurands[name].value for p in points)]
    return [other for other in varying if other not in echoes] if len(varying) <= _MOST_INPUTS else []


def _described(names: Sequence[str], pen: Pen) -> list[Markup]:
    described = [(name, text) for name in names if (text := pen.budget.variables[name].description)]
    each = [pen.say("report.labelled", label=pen.symbol(name), text=pen.text(text)) for name, text in described]
    return [pen.clauses(each) + "."] if each else []


def _input(variable: VariableResult, pen: Pen) -> Amount:
    """An indication is printed as it was read, with no zeros added."""
    typed = as_typed(variable)
    return estimate(variable, pen) if typed is None else Amount(pen.numbers.decimal(typed), variable.variable.unit)


def results_table(points: Sequence[PointResult], name: str, pen: Pen) -> Table:
    inputs, first = _inputs(points, name), points[0].measurands[name]
    symmetric = first.measurand.tolerance is not None and first.measurand.tolerance.within is not None
    columns = [*(Column(pen.symbol(other)) for other in [*inputs, name]), Column(results.uncertainty_symbol(first))]
    columns += [Column(pen.say(f"report.columns.{key}")) for key in ("k", "probability")]
    columns.append(Column(pen.say("points.columns.z")))
    limits = ("tolerance",) if symmetric else ("lower", "upper")
    columns += [Column(pen.say(f"points.columns.{key}")) for key in (*limits, "conforming")]
    columns.append(Column(pen.say("points.columns.decision"), "word"))

    def entries(point: PointResult) -> list[Entry]:
        result = point.measurands[name]
        unit, rounded = result.measurand.unit, rounded_result(result, pen.budget.rounding)
        row: list[Entry] = [_input(point.variables[other], pen) for other in inputs]
        row.append(Amount(pen.numbers.decimal(rounded.value), unit))
        row.append(Amount(pen.numbers.decimal(rounded.U), unit, "*" * result.is_raised))
        row += [results.factor(result, pen), Percentage(results.probability(result, pen))] if result.U else [None] * 2
        gap = result.reference.gap if result.reference else None
        row.append(pen.numbers.against(gap.z, gap.limit) if gap and gap.z is not None else None)
        if not (result.limits and result.conformity):
            return row + [None] * (len(columns) - len(row))
        for value in result.limits[symmetric:]:
            figure = conformity.limit(value, result, pen) if math.isfinite(value) else None
            row.append(Amount(figure.after("±") if symmetric else figure, unit) if figure else None)
        decision = conformity.decision(result.conformity, pen)
        if result.conformity.decision != "pass":
            decision = Markup("<b>{}</b>").format(decision)
        return [*row, Percentage(conformity.probability(result.conformity, pen)), decision]

    return _table(columns, points, entries, pen)


def _coverage(measured: Sequence[MeasurandResult], pen: Pen) -> Markup:
    keys = ["standard" if measured[0].k == 1 else "expanded"]
    if measured[0].reference:
        keys.append("z_student" if pen.budget.coverage.probability else "z")
    if measured[0].conformity:
        method = "_trials" if pen.budget.coverage.from_monte_carlo else "_student"
        keys.append("conforming" + (method if pen.with_dof else ""))
    return Markup(" ").join(pen.say(f"points.{key}") for key in keys)


def contributions_section(points: Sequence[PointResult], pen: Pen) -> Section:
    panels = []
    for name in points[0].measurands:
        title = pen.symbol(name) if len(points[0].measurands) > 1 else ""
        panels.append(Panel(title=title, tables=[_contributions(points, name, pen)]))
    simulated = [each for point in points for each in point.measurands.values() if each.monte_carlo and each.k != 1]
    notes = [pen.say("points.contributions_note")]
    if simulated and pen.budget.monte_carlo:
        alike = pen.budget.monte_carlo.student or all(math.isinf(result.dof) for result in simulated)
        notes[0] += " " + pen.say("points.attained_note" if alike else "points.attained_normal")
    panels.append(Panel(notes=[*notes, *_exclusions(points[1:], pen)]))
    return Section(pen.say("points.contributions"), panels)


def _contributions(points: Sequence[PointResult], name: str, pen: Pen) -> Table:
    measured = [point.measurands[name] for point in points]
    unit = measured[0].measurand.unit
    largest = {other: max(result.rows[other].weight for result in measured) for other in measured[0].rows}
    uncertain = [other for other in largest if largest[other]]
    chosen = set(sorted(uncertain, key=lambda other: -largest[other])[:_MOST_CONTRIBUTIONS])
    shown, others = ([other for other in uncertain if (other in chosen) == wanted] for wanted in (True, False))
    columns = [Column(pen.symbol(other)) for other in shown] + [Column(pen.say("points.columns.others"))]
    columns += [Column(pen.say(f"report.columns.{key}")) for key in ("u_c", "effective_dof")]
    columns += [Column(pen.say("points.columns.cmc")), Column(pen.say("checks.columns.attained"))]

    def entries(point: PointResult) -> list[Entry]:
        result = point.measurands[name]
        rest = math.hypot(*(result.rows[other].contribution for other in others)) if others else None
        sizes = [*(result.rows[other].contribution for other in shown), rest, result.u]
        run = result.monte_carlo
        return [
            *(None if size is None else Amount(pen.numbers.significant(size), unit) for size in sizes),
            pen.numbers.dof(result.dof) if result.u else None,
            _cmc(result, pen),
            Percentage(pen.numbers.fixed(100 * run.attained, 1)) if run and result.U and result.k != 1 else None,
        ]

    return _table(columns, points, entries, pen)


def _cmc(result: MeasurandResult, pen: Pen) -> Amount | None:
    """Where U is raised to it, with the digits that show why it rounds as it does."""
    if not result.cmc:
        return None
    if result.is_raised:
        return Amount(results.before_rounding(replace(result, U_computed=result.cmc), pen), result.measurand.unit)
    return Amount(pen.numbers.significant(result.cmc), result.measurand.unit)


def _exclusions(points: Sequence[PointResult], pen: Pen) -> Iterator[Markup]:
    for point in points:
        for name, variable in point.variables.items():
            for result in variable.components:
                for line in series.exclusions(result.series, variable.variable.unit, pen) if result.series else ():
                    where = pen.say("points.at", points=pen.point(point.label, point.group))
                    yield Markup("{}, {}. {}").format(where, pen.symbol(name), line)


def pooled_statement(name: str, pooled: Pooled, pen: Pen) -> tuple[Markup, Markup]:
    """The statement and its coverage sentence."""
    rounding = pen.budget.rounding
    rounded = round_result(pooled.series.mean, pooled.U, rounding)
    figures = stated(rounded, unit_of(name, pen), pen.numbers, concise=rounding.concise)
    coverage = pen.say(
        "points.pooled.coverage",
        n=pooled.series.n,
        k=pen.numbers.significant(pooled.k),
        probability=pen.numbers.short(100 * pooled.probability),
    )
    return Markup("{}\u00a0= {}").format(pen.symbol(name), figures), coverage


def pooled_section(evaluation: Evaluation, warnings: Warnings, pen: Pen) -> Section | None:
    panels = []
    for name, pooled in evaluation.pooled.items():
        unit = unit_of(name, pen)
        steps = pen.say(
            "points.pooled.steps",
            u=pen.uncertainty(pooled.u, unit),
            k=pen.numbers.significant(pooled.k),
            U=pen.uncertainty(pooled.U, unit),
        )
        text = [series.statistics(pooled.series, unit, pen) + " " + steps]
        if pooled.reference:
            value = pen.amount(pen.numbers.short(pooled.reference.second.value, 10), unit)
            text.append(verdict(pooled.reference, pen.say("points.pooled.and_reference", reference=value), unit, pen))
        panels.append(
            Panel(
                title=pen.symbol(name) if len(evaluation.pooled) > 1 else "",
                text=text,
                notes=series.screening(pooled.series, unit, pen),
                chart=series.chart(pooled.series, name, unit, pen),
                warnings=warnings.about([name], series.SCREENING_WARNINGS),
            )
        )
    return Section(pen.say("points.pooled.heading"), panels) if panels else None
