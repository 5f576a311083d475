"""Series of readings: one line for a small one with nothing to flag, else its statistics and its plots."""

from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal

from markupsafe import Markup

from budget.engine.results import Anova, ComponentResult, PointResult, SeriesResult, VariableResult
from budget.model.units import Unit
from budget.report.charts.canvas import drawable
from budget.report.charts.series import series_chart
from budget.report.sections.notes import Warnings
from budget.report.sections.panels import Chart, Panel, Section
from budget.report.sections.tables import Amount, Column, Entry, Table, table
from budget.report.typeset.pen import Pen
from budget.report.typeset.units import unit_html

_SMALL = 12
_MOST_COUNTED = 30  # more readings than this, with no more distinct values, are listed with their frequencies
_MOST_LISTED = 200
_MOST_CHARTS = 8
_LEVEL = 0.05
SCREENING_WARNINGS = ("outlier", "not-normal")


def merits(series: SeriesResult) -> bool:
    odd = series.screening is not None and series.screening.shapiro_p < _LEVEL
    return series.n > _SMALL or odd or bool(series.excluded or series.outliers)


def one_liners(variables: Iterable[VariableResult], pen: Pen) -> list[Markup]:
    lines = []
    for variable in variables:
        for result in variable.components:
            if (series := result.series) and not merits(series):
                unit = variable.variable.unit
                line = pen.say(
                    "series.line",
                    name=named(variable.variable.name, unit, pen),
                    readings=readings(result, pen),
                    s=pen.uncertainty(series.std_dev, unit),
                    known=pen.percent(series.std_dev_reliability, 0),
                )
                lines.append(Markup(" ").join([line + _by_range(series, unit, pen), *_unscreened(result, pen)]))
    return lines


def _unscreened(result: ComponentResult, pen: Pen) -> list[Markup]:
    asked = result.component.readings and result.component.readings.reject_outlier
    done = result.series and (result.series.screening or any(not each.reason for each in result.series.excluded))
    return [pen.say("series.unscreened")] if asked and not done else []


def named(name: str, unit: Unit, pen: Pen) -> Markup:
    symbol = pen.symbol(name)
    return pen.say("report.in_unit", name=symbol, unit=unit_html(unit)) if unit_html(unit) else symbol


def readings(result: ComponentResult, pen: Pen) -> Markup:
    """With the digits typed; those excluded are struck out."""
    assert result.component.readings and result.series
    excluded = {dropped.index for dropped in result.series.excluded}
    return values_of(result.component.readings.values, excluded, pen)


def values_of(values: tuple[Decimal, ...], excluded: set[int], pen: Pen, *, whole: bool = False) -> Markup:
    """With their frequencies, if that is much shorter."""
    counts = Counter(values)
    if len(values) > _MOST_COUNTED >= len(counts):
        each = (pen.say("series.times", value=pen.numbers.decimal(x), count=counts[x]) for x in sorted(counts))
        return pen.clauses(each)
    return listing(values, excluded, pen, whole=whole)


def listing(values: tuple[Decimal, ...], excluded: set[int], pen: Pen, *, whole: bool = False) -> Markup:
    """`whole` lists more of them, for a reader who is to compute from them."""
    if len(values) > _MOST_LISTED * (10 if whole else 1):
        low, high = (pen.numbers.decimal(pick(values)) for pick in (min, max))
        return pen.counted("series.span", len(values), low=low, high=high)
    return pen.clauses(
        Markup("<s>{}</s>" if at in excluded else "{}").format(pen.numbers.decimal(value))
        for at, value in enumerate(values)
    )


def series_section(point: PointResult, warnings: Warnings, pen: Pen) -> Section | None:
    panels: list[Panel] = []
    for name, variable in point.variables.items():
        for result in variable.components:
            if result.anova:
                panels += groups_panels(result, result.anova, variable, pen, title=titled(variable, pen))
            elif result.series and merits(result.series):
                said = warnings.about([name], SCREENING_WARNINGS)
                panels.append(_panel(result, variable, said, pen, drawn=len(panels) < _MOST_CHARTS))
    return Section(pen.say("series.heading"), panels) if panels else None


def titled(variable: VariableResult, pen: Pen) -> Markup:
    symbol, label = pen.symbol(variable.variable.name), variable.variable.description
    return pen.say("report.labelled", label=symbol, text=pen.text(label)) if label else symbol


def _panel(result: ComponentResult, variable: VariableResult, said: list[Markup], pen: Pen, *, drawn: bool) -> Panel:
    series, name, unit = result.series, variable.variable.name, variable.variable.unit
    assert series
    return Panel(
        title=titled(variable, pen),
        text=[
            pen.say("series.readings", name=named(name, unit, pen), readings=readings(result, pen)),
            *exclusions(series, unit, pen),
            statistics(series, unit, pen),
        ],
        notes=screening(series, unit, pen) + _unscreened(result, pen),
        chart=chart(series, name, unit, pen) if drawn else None,
        warnings=said,
    )


def chart(series: SeriesResult, name: str, unit: Unit, pen: Pen) -> Chart | None:
    if not series.std_dev:
        return None
    marks = ["legend", *["ringed"] * bool(series.outliers), *["crossed"] * bool(series.excluded)]
    legend = Markup(" ").join(pen.say(f"series.{mark}") for mark in marks)
    return Chart(lambda: series_chart(series, name, drawable(name, pen), unit, pen), legend)


def statistics(series: SeriesResult, unit: Unit, pen: Pen) -> Markup:
    text = pen.say(
        "series.statistics",
        n=pen.numbers.fixed(series.n, 0),
        mean=pen.amount(pen.numbers.estimate(series.mean, series.std_dev / series.n**0.5), unit),
        s=pen.uncertainty(series.std_dev, unit),
        known=pen.percent(series.std_dev_reliability, 0 if series.dof < 1000 else 1),
    )
    return text + _by_range(series, unit, pen)


def _by_range(series: SeriesResult, unit: Unit, pen: Pen) -> Markup:
    if series.d2 is None:
        return Markup()
    spread = pen.amount(pen.numbers.short(series.std_dev * series.d2, 6), unit)
    return " " + pen.say("series.by_range", range=spread, d2=pen.numbers.significant(series.d2, 4))


def exclusions(series: SeriesResult, unit: Unit, pen: Pen) -> list[Markup]:
    return [
        pen.say(
            "series.excluded",
            position=dropped.index + 1,
            reading=pen.amount(pen.numbers.short(dropped.reading), unit),
            reason=pen.text(dropped.reason.rstrip(". ")) if dropped.reason else pen.say("series.rejected"),
        )
        for dropped in series.excluded
    ]


def dof_note(dof: int, place: str, pen: Pen) -> Markup:
    return pen.say(f"series.dof_{place}", dof=dof) if pen.with_dof else Markup()


def p_value(p: float, pen: Pen) -> Markup:
    if p < 0.001:
        return pen.say("series.p_below", p=pen.numbers.short(0.001))
    return pen.say("series.p", p=pen.numbers.significant(p, 3 if 0.045 < p < 0.055 else 2))


def screening(series: SeriesResult, unit: Unit, pen: Pen) -> list[Markup]:
    if (tests := series.screening) is None:
        return []
    grubbs = pen.say(
        "series.grubbs.found" if series.outliers else "series.grubbs.none",
        G=pen.numbers.fixed(tests.grubbs, 2),
        limit=pen.numbers.fixed(tests.grubbs_limit, 2),
        reading=pen.listed([pen.amount(pen.numbers.short(value), unit) for value in series.outliers] or [""]),
    )
    verdict = "doubtful" if tests.shapiro_p < _LEVEL else "normal"
    return [grubbs + " " + pen.say(f"series.shapiro.{verdict}", p=p_value(tests.shapiro_p, pen))]


def groups_panels(
    result: ComponentResult, anova: Anova, variable: VariableResult, pen: Pen, title: str
) -> Iterator[Panel]:
    unit = variable.variable.unit
    yield Panel(title=title, tables=[groups_table(anova, unit, pen), *[_anova(anova, unit, pen)] * pen.with_dof])
    text = []
    if anova.p is not None:
        text.append(pen.say(f"series.anova.{'differ' if anova.p < _LEVEL else 'alike'}", p=p_value(anova.p, pen)))
    within, between = (pen.uncertainty(s, unit) for s in (anova.s_within, anova.s_between))
    text.append(pen.say("series.anova.components", within=within, between=between))
    text.append(
        pen.say(
            "series.anova.random" if result.component.random_groups else "series.anova.pooled",
            count=result.averaged,
            s=pen.uncertainty(result.size, unit),
            u=pen.uncertainty(result.u, unit),
        )
    )
    yield Panel(text=[Markup(" ").join(text)])


def groups_table(anova: Anova, unit: Unit, pen: Pen) -> Table:
    columns = [Column(pen.say("series.columns.group"), "centred")]
    columns += [Column(pen.say(f"series.columns.{key}")) for key in ("n", "mean", "s")]
    rows = []
    for at, group in enumerate(anova.groups, 1):
        entries: list[Entry] = [
            pen.text(group.label) or str(at),
            pen.numbers.fixed(group.n, 0),
            Amount(pen.numbers.estimate(group.mean, anova.s_within / group.n**0.5), unit),
            None if group.std_dev is None else Amount(pen.numbers.significant(group.std_dev), unit),
        ]
        rows.append(("", entries))
    return table(columns, rows, "fitted")


def _anova(anova: Anova, unit: Unit, pen: Pen) -> Table:
    def row(key: str, squares: float, dof: int) -> list[Entry]:
        total, mean = (Amount(pen.numbers.significant(x, 4), unit * unit) for x in (squares, squares / (dof or 1)))
        return [pen.say(f"series.anova.{key}"), total, pen.numbers.fixed(dof, 0), mean]

    columns = [Column(pen.say("series.columns.variation"), "word")]
    columns += [Column(pen.say(f"series.columns.{key}")) for key in ("squares", "dof", "mean_square", "F")]
    F = None if anova.F is None else pen.numbers.significant(anova.F)
    rows = [
        ("", [*row("between", anova.squares_between, anova.dof_between), F]),
        ("", [*row("within", anova.squares_within, anova.dof_within), None]),
    ]
    return table(columns, rows, "fitted")
