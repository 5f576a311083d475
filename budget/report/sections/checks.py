"""The Monte Carlo check: a verdict in one sentence, its figures, and the histogram."""

import math
from collections.abc import Sequence
from decimal import Decimal

from markupsafe import Markup

from budget.engine.results import MeasurandResult, MonteCarloResult
from budget.report.charts.distribution import distribution
from budget.report.sections import results
from budget.report.sections.panels import Chart, Panel, Section
from budget.report.sections.tables import Amount, Column, Entry, Percentage, Table, table
from budget.report.typeset.pen import Pen

_MOST_PANELS = 3  # more measurands share a table, and only those in trouble get a chart


def checks(measurands: Sequence[MeasurandResult], pen: Pen) -> Section | None:
    runs = [(result, result.monte_carlo) for result in measurands if result.monte_carlo and result.monte_carlo.edges]
    if not runs:
        return None
    panels = []
    if len(runs) > _MOST_PANELS:
        text = pen.say("checks.several", trials=_trials(runs[0][1], pen), seed=runs[0][1].seed)
        panels.append(Panel(text=[text], tables=[_summary(runs, pen)]))
        runs = [(result, run) for result, run in runs if run.verdict == "too_narrow"][:_MOST_PANELS]
    panels += [_panel(result, run, pen, legend=not at) for at, (result, run) in enumerate(runs)]
    return Section(pen.say("checks.heading"), panels)


def _panel(result: MeasurandResult, run: MonteCarloResult, pen: Pen, *, legend: bool) -> Panel:
    settings = pen.budget.monte_carlo
    dof = result.dof if settings and settings.student else math.inf
    caption = pen.say("checks.legend" if result.u else "checks.legend_without_curve") if legend else ""
    chart = Chart(lambda: distribution(result, run.edges, run.densities, dof, pen), caption)
    return Panel(text=[_verdict(result, run, pen)], chart=chart, beside=True, notes=[_figures(result, run, pen)])


def _trials(run: MonteCarloResult, pen: Pen) -> Markup:
    power = len(str(run.trials)) - 1
    if run.trials == 10**power:
        return Markup("10<sup>{}</sup>").format(power)
    return pen.amount(pen.numbers.decimal(Decimal(run.trials)))


def _verdict(result: MeasurandResult, run: MonteCarloResult, pen: Pen) -> Markup:
    unit = result.measurand.unit
    standard = result.k == 1 and run.u is not None and run.verdict != "adopted"
    fixed = run.verdict == "few_readings" and pen.budget.coverage.probability is None and not standard
    verdict = "few_readings_fixed_k" if fixed else run.verdict
    if result.is_raised and not standard and run.verdict != "too_narrow":
        verdict = "raised"  # no smaller U may be suggested
    return pen.say(
        f"checks.{'standard' if standard else 'expanded'}.{verdict}",
        trials=_trials(run, pen),
        name=pen.symbol(result.measurand.name),
        attained=pen.percent(run.attained, 1 if run.attained < 0.9995 else 2),
        probability=results.probability(result, pen),
        needed=results.expanded(run.needed_U, result, pen),
        simulated=pen.uncertainty(run.u or 0, unit),
        u=pen.uncertainty(result.u, unit),
    )


def _figures(result: MeasurandResult, run: MonteCarloResult, pen: Pen) -> Markup:
    unit, spread = result.measurand.unit, run.u or (run.interval[1] - run.interval[0]) / 4

    def value(number: float) -> Markup:
        return pen.amount(pen.numbers.estimate(number, spread), unit)

    parts = []
    if run.mean is not None:
        parts.append(pen.say("checks.mean", mean=value(run.mean)))
    if run.u is not None:
        parts.append(pen.say("checks.std_dev", u=pen.uncertainty(run.u, unit)))
    low, high = map(value, run.interval)
    parts.append(pen.say("checks.interval", probability=results.probability(result, pen), low=low, high=high))
    if abs(run.shortest[0] - run.interval[0]) > spread / 10:  # else they differ only by chance
        parts.append(pen.say("checks.shortest", low=value(run.shortest[0]), high=value(run.shortest[1])))
    text = pen.say("checks.figures", seed=run.seed, list=Markup(", ").join(parts))
    if run.validated is not None and result.k != 1 and run.verdict != "adopted":
        key = "within" if run.validated else "beyond"
        text += " " + pen.say(f"checks.clause_8.{key}", tolerance=pen.amount(pen.numbers.short(run.tolerance, 2), unit))
        if not run.validated and run.verdict in ("confirmed", "few_readings"):
            text += " " + pen.say("checks.clause_8.harmless")
    return text


def _summary(runs: Sequence[tuple[MeasurandResult, MonteCarloResult]], pen: Pen) -> Table:
    columns = [Column(pen.say("report.columns.measurand"), "symbol"), Column(pen.say("report.columns.u_c"))]
    columns += [Column(pen.say(f"checks.columns.{key}")) for key in ("u", "stated", "attained")]
    rows = []
    for result, run in runs:
        unit = result.measurand.unit
        entries: list[Entry] = [
            pen.symbol(result.measurand.name),
            Amount(pen.numbers.significant(result.u), unit),
            None if run.u is None else Amount(pen.numbers.significant(run.u), unit),
            Percentage(results.probability(result, pen)),
            Percentage(pen.numbers.fixed(100 * run.attained, 1)),
            pen.say(f"checks.verdicts.{run.verdict}"),
        ]
        rows.append(("first", entries))
    return table([*columns, Column(pen.say("checks.columns.verdict"), "wide")], rows)
