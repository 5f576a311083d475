"""The result, its coverage sentence and, for several measurands, their summary."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from markupsafe import Markup

from budget.engine.coverage import truncated
from budget.engine.results import MeasurandResult, PointResult
from budget.report.rounding import round_result, significant
from budget.report.sections.panels import Stated
from budget.report.sections.tables import Amount, Column, Entry, Percentage, Rows, Table, stating, table
from budget.report.statement import rounded_result, stated
from budget.report.typeset.numbers import Figure
from budget.report.typeset.pen import Pen

_LARGEST_MATRIX = 8
_MOST_PAIRS = 40


def figures(result: MeasurandResult, pen: Pen) -> Markup:
    rounding = pen.budget.rounding
    return stated(rounded_result(result, rounding), result.measurand.unit, pen.numbers, concise=rounding.concise)


def statement(result: MeasurandResult, pen: Pen) -> Markup:
    return Markup("{}\u00a0= {}").format(pen.symbol(result.measurand.name), figures(result, pen))


def factor(result: MeasurandResult, pen: Pen) -> Figure:
    return pen.numbers.short(result.k, 6 if pen.budget.coverage.k == result.k else 3)


def probability(result: MeasurandResult, pen: Pen) -> Figure:
    """In percent: as the file states it, or else to the first decimal that keeps it from 100."""
    percent = 100 * result.probability
    if pen.budget.coverage.probability:
        return pen.numbers.short(percent, 8)
    decimals = next((count for count in range(4) if percent < 100 - 10.0**-count), None)
    return pen.numbers.fixed(min(percent, 99.9999), 4 if decimals is None else decimals)


def relative(result: MeasurandResult, pen: Pen) -> Figure | None:
    """U/|y| in percent, from the stated figures. None where it means nothing: around zero, or on an offset scale."""
    unit, rounded = result.measurand.unit, rounded_result(result, pen.budget.rounding)
    if not rounded.U or abs(rounded.value) <= rounded.U or unit.zero or unit.is_ratio or unit.has("level"):
        return None
    return pen.numbers.significant(float(100 * rounded.U / abs(rounded.value)), 2)


def uncertainty_symbol(result: MeasurandResult) -> Markup:
    return Markup("<i>u</i>" if result.k == 1 else "<i>U</i>")


def expanded(U: float, result: MeasurandResult, pen: Pen) -> Markup:
    """An uncertainty of this measurand, rounded as its statement would be, and no smaller than its CMC."""
    rounded = rounded_result(replace(result, U_computed=U), pen.budget.rounding)
    return pen.amount(pen.numbers.decimal(rounded.U), result.measurand.unit)


def coverage(result: MeasurandResult, pen: Pen) -> Markup:
    if not result.U:
        return pen.say("report.coverage.exact" if not _uncertain(result, pen) else "report.coverage.vanishing")
    if not result.u and not result.is_raised:
        return pen.say("report.coverage.simulated", probability=probability(result, pen))
    kind = "standard" if result.k == 1 else "stated" if pen.budget.coverage.probability else "about"
    sentence = pen.say(f"report.coverage.{kind}", k=factor(result, pen), probability=probability(result, pen))
    if result.is_raised:
        sentence += " " + pen.say("report.coverage.raised")
    if (share := relative(result, pen)) is None:
        return sentence
    amount = pen.amount(share) + "\u00a0%"
    if share.power:  # a power of ten and a percent sign would be one factor too many
        amount = pen.amount(Figure(share.sign, share.whole, share.mark, share.fraction, share.power - 2))
    return sentence + " " + pen.say(f"report.relative.{'standard' if result.k == 1 else 'expanded'}", amount=amount)


def _uncertain(result: MeasurandResult, pen: Pen) -> bool:
    return any(pen.budget.variables[name].components for name in result.rows)


def boxed(result: MeasurandResult, pen: Pen) -> Stated:
    measurand = result.measurand
    return Stated(
        measurand.name,
        pen.symbol(measurand.name),
        pen.text(measurand.description),
        statement(result, pen),
        coverage(result, pen),
    )


def before_rounding(result: MeasurandResult, pen: Pen) -> Figure:
    """k·u with enough digits to show why it rounds as it does: 0.1404 goes up to 0.15, where 0.140 would not."""
    U, rounding = result.U_computed, pen.budget.rounding
    wanted = round_result(result.value, U, rounding).U
    for digits in range(3, 10):
        if wanted == round_result(result.value, float(significant(U, digits)), rounding).U:
            break
    return pen.numbers.significant(U, digits)


def rounding_kind(result: MeasurandResult, pen: Pen) -> str:
    return "cmc" if result.is_raised else "up" if pen.budget.rounding.mode == "up" else "nearest"


def expansion(result: MeasurandResult, pen: Pen) -> Markup:
    """The step from the table's last row to the stated uncertainty."""
    if not result.u or result.k == 1:
        return Markup()
    unit = result.measurand.unit
    sentence = pen.say(
        "report.expansion",
        k=factor(result, pen),
        u=pen.uncertainty(result.u, unit),
        U=pen.amount(before_rounding(result, pen), unit),
        rounding=pen.say(f"report.rounded.{rounding_kind(result, pen)}"),
        rounded=pen.amount(pen.numbers.decimal(rounded_result(result, pen.budget.rounding).U), unit),
    )
    if pen.budget.coverage.from_monte_carlo:
        return sentence + " " + pen.say("report.simulated_factor")
    if pen.budget.coverage.k is None and result.dof < 1e5:
        dof = int(truncated(result.dof))
        return sentence + " " + pen.counted("report.student", dof, probability=probability(result, pen))
    return sentence


def summary(results: Sequence[MeasurandResult], pen: Pen) -> Table:
    columns = [
        Column(pen.say("report.columns.result"), "word"),
        Column("", "wide"),
        Column(pen.say("report.columns.u_c")),
        Column(pen.say("report.columns.effective_dof")),
        Column(pen.say("report.columns.k")),
        Column(pen.say("report.columns.probability")),
    ]
    rows = []
    for result in results:
        measurand = result.measurand
        entries: list[Entry] = [
            Markup("<b>{}</b>").format(statement(result, pen)),
            pen.text(measurand.description)
            + (Markup(" ({})").format(pen.say("report.at_cmc")) if result.is_raised else ""),
            Amount(pen.numbers.significant(result.u), measurand.unit),
        ]
        if result.U:
            entries += [pen.numbers.dof(result.dof), factor(result, pen), Percentage(probability(result, pen))]
        rows.append(("first", entries + [None] * (len(columns) - len(entries))))
    return stating(table(columns, rows), (f"0:{result.measurand.name}" for result in results))


def matrix(
    names: Sequence[str], coefficients: Mapping[str, Mapping[str, float]], pen: Pen
) -> tuple[list[Markup], list[list[Figure]]]:
    """The heads and the rows of a correlation matrix; past the width of the page, only its first columns."""
    across = names[:_LARGEST_MATRIX]

    def r(a: str, b: str) -> Figure:
        return pen.numbers.fixed(1, 0) if a == b else _coefficient(coefficients.get(a, {}).get(b, 0), pen)

    return [pen.symbol(name) for name in across], [[r(a, b) for b in across] for a in names]


def _coefficient(r: float, pen: Pen) -> Figure:
    """Near ±1, the digits that matter are those after the nines."""
    return pen.numbers.fixed(r, next((count for count in range(3, 7) if abs(r) < 1 - 10.0**-count), 3))


def correlations(point: PointResult, pen: Pen) -> Table | None:
    """Between the measurands: a matrix while it fits the page, else a list of the strongest pairs."""
    names = [name for name in point.measurands if point.correlations.get(name)]
    if not names:
        return None
    head = pen.say("report.columns.r")
    if len(names) <= _LARGEST_MATRIX:
        heads, rows = matrix(names, point.correlations, pen)
        lines: Rows = [("", [symbol, *row]) for symbol, row in zip(heads, rows, strict=True)]
        return table([Column(head, "symbol"), *map(Column, heads)], lines, "fitted")
    pairs = [(a, b, r) for a in names for b, r in point.correlations[a].items() if a < b]
    strongest = sorted(pairs, key=lambda pair: -abs(pair[2]))[:_MOST_PAIRS]
    columns = [Column(pen.say(f"report.columns.{'strongest' if len(pairs) > _MOST_PAIRS else 'measurands'}"), "word")]
    lines = [("", [pen.symbols((a, b)), _coefficient(r, pen)]) for a, b, r in strongest]
    return table([*columns, Column(head)], lines, "fitted")
