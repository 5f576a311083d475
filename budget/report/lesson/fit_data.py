"""The points of a fit, in a table as on a lab sheet: a row for each quantity."""

import math
from collections.abc import Iterator

from markupsafe import Markup, escape

from budget.model.fits import Fit
from budget.report.lesson.context import Lesson
from budget.report.sections import components, fits
from budget.report.sections.panels import Panel
from budget.report.sections.series import named
from budget.report.sections.tables import Column, Table, table
from budget.report.typeset.pen import Pen
from budget.report.typeset.plain import plain

_MOST_POINTS = 200
_ROOM = 84  # characters across the page, beside the rows' heads
_PADDING = 3


def fit_data(fit: Fit, lesson: Lesson) -> Iterator[Panel]:
    pen = fits.pen_for(fit, lesson.pen)
    yield Panel(text=[lesson.say("data.fit")], opens=True)
    formula = pen.equality(fit.left.written, fit.right.written)
    if len(fit.positions) > _MOST_POINTS:
        yield Panel(formula=formula, text=fits.data(fit, pen))
        return
    yield Panel(formula=formula, tables=list(_tables(fit, lesson, pen)))
    yield Panel(text=[*_known(fit, pen), *fits.remarks(fit, pen)])


def _rows(fit: Fit, pen: Pen) -> Iterator[tuple[Markup, list[Markup]]]:
    for column in (fit.x, fit.y):
        cells = [escape(pen.numbers.decimal(value)) for value in column.values]
        yield (
            named(column.name, column.unit, pen),
            [Markup("<s>{}</s>").format(cell) if at in fit.excluded else cell for at, cell in enumerate(cells)],
        )
        for each in column.components:
            if each.sizes:
                head = Markup("{} ({})").format(components.source(each.component, pen), pen.symbol(column.name))
                yield head, [components.as_stated(each.component, pen, size) for size in each.sizes]


def _tables(fit: Fit, lesson: Lesson, pen: Pen) -> Iterator[Table]:
    """Cut into even lengths that fit the page."""
    rows, count = list(_rows(fit, pen)), len(fit.positions)
    widest = max(len(plain(cell)) for _, cells in rows for cell in cells)
    across = math.ceil(count / math.ceil(count / max(_ROOM // (widest + _PADDING), 1)))
    for start in range(0, count, across):
        part = slice(start, start + across)
        columns = [
            Column(lesson.say("data.position"), "text"),
            *(Column(str(at), "centred") for at in fit.positions[part]),
        ]
        yield table(columns, [("first", [head, *cells[part]]) for head, cells in rows], "fitted readings")


def _known(fit: Fit, pen: Pen) -> Iterator[Markup]:
    for column in (fit.x, fit.y):
        parts = [pen.text(column.description)] * bool(column.description)
        parts += [fits.uncertainty(each, pen, most_sizes=0) for each in column.components]
        if parts:
            yield pen.say("report.labelled", label=pen.symbol(column.name), text=Markup(". ").join(parts)) + "."
