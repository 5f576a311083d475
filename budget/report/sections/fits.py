"""Fits: the equation, the data, the parameters, the verdict and the plot."""

from collections.abc import Iterator

from markupsafe import Markup

from budget.engine.results import FitResult, PointResult
from budget.model import fits
from budget.model.budget import Rounding
from budget.model.expression import names
from budget.report.charts.fit import MOST_MARKS, fit_chart
from budget.report.rounding import round_result
from budget.report.sections import components
from budget.report.sections.notes import Warnings
from budget.report.sections.panels import Chart, Panel, Section
from budget.report.sections.results import matrix
from budget.report.sections.series import dof_note, listing, named, p_value
from budget.report.sections.tables import Column, Entry, Table, table
from budget.report.statement import stated
from budget.report.typeset.pen import Pen
from budget.report.typeset.units import unit_html

_MOST_SIZES = 60
_NEAREST = Rounding(mode="nearest")


def fits_section(point: PointResult, warnings: Warnings, pen: Pen) -> Section | None:
    panels = [
        panel for name, result in point.fits.items() for panel in fit_panels(result, point, warnings.about([name]), pen)
    ]
    return Section(pen.counted("fits.heading", len(point.fits)), panels) if panels else None


def pen_for(fit: fits.Fit, pen: Pen) -> Pen:
    return pen.knowing({column.name: column.symbol for column in (fit.x, fit.y)})


def fit_panels(
    result: FitResult, point: PointResult, warnings: list[Markup], pen: Pen, *, with_data: bool = True
) -> Iterator[Panel]:
    fit = result.fit
    pen = pen_for(fit, pen)
    parameters, note = _parameters(result, point, pen), pen.say("fits.parameters_note")
    narrow = len(fit.guesses) <= 2  # enough to stand beside the chart
    yield Panel(
        title=pen.text(fit.description or (fit.name if len(point.fits) > 1 else None)),
        formula=pen.equality(fit.left.written, fit.right.written),
        text=[Markup(" ").join(_method(result, pen)), _verdict(result, pen)],
        tables=[parameters] if narrow else [],
        notes=[note] if narrow else [],
        chart=_chart(result, pen),
        beside=True,
    )
    yield Panel(
        tables=[] if narrow else [parameters],
        notes=[note] * (not narrow) + data(fit, pen) * with_data,
        warnings=warnings,
    )


def _method(result: FitResult, pen: Pen) -> Iterator[Markup]:
    fit = result.fit
    if result.chi2 is None:
        yield pen.say("fits.ordinary", n=result.n)
    else:
        uncertain = [column.name for column in (fit.x, fit.y) if any(not c.component.shared for c in column.components)]
        yield pen.say("fits.weighted", n=result.n, names=pen.symbols(uncertain))
        if fit.scale:
            yield pen.say("fits.scaled")
    if any(each.component.shared for column in (fit.x, fit.y) for each in column.components):
        yield pen.say("fits.shared")


def _parameters(result: FitResult, point: PointResult, pen: Pen) -> Table:
    parameters = list(result.fit.guesses)
    heads, cells = matrix(parameters, result.correlations, pen)
    if len(parameters) <= 2:  # the one coefficient is enough
        heads, cells = heads[:-1], [row[:-1] for row in cells]
    rows: list[tuple[str, list[Entry]]] = []
    for name, correlations in zip(parameters, cells, strict=True):
        variable = point.variables[name]
        figures = stated(round_result(variable.value, variable.u, _NEAREST), variable.variable.unit, pen.numbers)
        rows.append(("", [Markup("{}\u00a0= {}").format(pen.symbol(name), figures), *correlations]))
    columns = [Column(pen.say("fits.r_with", name=head)) for head in heads]
    return table([Column(pen.say("fits.parameter"), "word"), *columns], rows, "fitted")


def data(fit: fits.Fit, pen: Pen) -> list[Markup]:
    """All that the file gives, so that the fit can be done again."""
    lines: list[Markup] = []
    for column in (fit.x, fit.y):
        name = named(column.name, column.unit, pen)
        if column.description:
            name += Markup(" ({})").format(pen.text(column.description))
        sentences = [pen.say("report.labelled", label=name, text=listing(column.values, set(fit.excluded), pen))]
        sentences += [uncertainty(each, pen) for each in column.components]
        lines.append(Markup("{}.").format(Markup(". ").join(sentences)))
    return lines + remarks(fit, pen)


def remarks(fit: fits.Fit, pen: Pen) -> list[Markup]:
    """Excluded points, constants, and the parts that enter as bare numbers."""
    lines = [
        pen.say("fits.excluded", position=fit.positions[index], reason=pen.text(reason.rstrip(". ")))
        for index, reason in fit.excluded.items()
    ]
    for used in names(fit.right.written) + names(fit.left.written):
        variable = pen.budget.variables.get(used)
        if variable and variable.value is not None and not variable.components and used not in (fit.x.name, fit.y.name):
            value = pen.amount(pen.numbers.decimal(variable.value), variable.unit)
            lines.append(pen.say("fits.constant", name=pen.symbol(used), value=value))
    lines += [
        pen.say("fits.bare", part=pen.symbol(part) if part in pen.latex else part, unit=unit_html(unit))
        for part, unit in fit.bare
    ]
    return list(dict.fromkeys(lines))


def uncertainty(each: fits.ColumnComponent, pen: Pen, most_sizes: int = _MOST_SIZES) -> Markup:
    component, sizes = each.component, each.sizes
    if sizes and len(sizes) > most_sizes:
        size = pen.say("fits.one_a_point")
    else:
        size = pen.clauses(components.as_stated(component, pen, size) for size in sizes or [None])
    parts = [
        components.source(component, pen),
        size,
        pen.say("fits.law", law=pen.say(f"report.laws.{component.law.name}")),
    ]
    if component.shared:
        parts.append(pen.say("fits.whole_column"))
    return Markup(", ").join(filter(None, parts))


def _verdict(result: FitResult, pen: Pen) -> Markup:
    if result.chi2 is None or result.p is None or not result.dof:
        return pen.say(
            "fits.scatter",
            s=pen.uncertainty(result.std_dev, result.fit.left.unit),
            dof=dof_note(result.dof, "aside", pen),
        )
    return pen.say(
        f"fits.verdicts.{result.verdict}",
        reduced=pen.numbers.significant(result.chi2 / result.dof),
        dof=dof_note(result.dof, "before_p", pen),
        p=p_value(result.p, pen),
    )


def _chart(result: FitResult, pen: Pen) -> Chart:
    known = result.chi2 is not None
    parts = ["with_bars" if known else "without_bars"]
    parts += ["crossed"] * bool(result.fit.excluded) + ["thinned"] * (result.n > MOST_MARKS)
    return Chart(lambda: fit_chart(result, pen), Markup(" ").join(pen.say(f"fits.legend.{part}") for part in parts))
