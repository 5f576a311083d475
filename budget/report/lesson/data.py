"""The data of the problem, as the file states them. Nothing here is worked out, as the exercise sheet prints it."""

from collections.abc import Iterator

from markupsafe import Markup, escape

from budget.engine.results import ComponentResult, MeasurandResult, VariableResult
from budget.model.variables import Component, Readings, Variable
from budget.report.lesson.context import Lesson
from budget.report.lesson.fit_data import fit_data
from budget.report.lesson.uncertainties import BOUNDED
from budget.report.sections import components, series
from budget.report.sections.conformity import interval, rule
from budget.report.sections.model import numerical_note
from budget.report.sections.panels import Panel
from budget.report.sections.tables import Column, Entry, Table, table
from budget.report.typeset.pen import Pen
from budget.report.typeset.units import unit_html, unit_suffix


def data(lesson: Lesson) -> Iterator[Panel]:
    pen, point = lesson.pen, lesson.point
    yield Panel(text=list(_sought(lesson)), opens=True)
    for measurand in lesson.measurands:
        if not measurand.combine:
            note = numerical_note(measurand, pen)
            yield Panel(formula=pen.equation(measurand.name, measurand.formula.written), notes=[note] if note else [])
    for fit in pen.budget.fits.values():
        yield from fit_data(fit, lesson)
    wanted = {*lesson.used, *(name for each in pen.budget.comparisons for name in each.names)}
    variables = [each for name, each in point.variables.items() if name in wanted and not each.variable.fit]
    if variables:
        yield Panel(tables=[_variables(variables, lesson)])


def _sought(lesson: Lesson) -> Iterator[Markup]:
    """What each measurand is, and the unit in which it is wanted."""
    pen = lesson.pen
    groups = {
        "sought": [result.measurand for result in lesson.results],
        "intermediate": [each for each in lesson.measurands if each.intermediate and each.description],
    }
    for key, measurands in groups.items():
        if measurands:
            each = [series.named(m.name, m.unit, pen) + _aside(m.description, pen) for m in measurands]
            yield pen.counted(f"lesson.data.{key}", len(each), list=pen.clauses(each))


def _aside(description: str | None, pen: Pen) -> Markup:
    return Markup(" ({})").format(pen.text(description)) if description else Markup()


def _variables(variables: list[VariableResult], lesson: Lesson) -> Table:
    pen = lesson.pen
    rows: list[tuple[str, list[Entry]]] = []
    for result in variables:
        variable = result.variable
        asked = variable.name in lesson.used
        known = [_known(each, variable, lesson, asked=asked) for each in result.components] or [pen.say("report.exact")]
        head: list[Entry] = [pen.symbol(variable.name), pen.text(variable.description), _value(variable, pen)]
        rows.append(("first", [*head, Markup("<br>").join(known)]))
    columns = [
        Column(lesson.say("data.quantity"), "symbol"),
        Column("", "text"),
        Column(lesson.say("data.value"), "word"),
    ]
    return table([*columns, Column(lesson.say("data.known"), "text")], rows, "data")


def _value(variable: Variable, pen: Pen) -> Markup:
    """Empty where it is for the student to find: a mean, or the middle of two limits."""
    middles = [sum(component.limits) / 2 for component in variable.components if component.limits]
    if variable.value is None or variable.value in middles:
        return Markup()
    return pen.amount(pen.numbers.decimal(variable.value), variable.unit)


def _law_is_data(result: ComponentResult, *, asked: bool) -> bool:
    """A law that the student is `asked` to justify is left out, unless it is not the usual one for such a size."""
    component = result.component
    if component.kind in BOUNDED and not (component.k or component.probability):
        return result.law.name != "rectangular" or not asked
    return result.law.name not in ("normal", "poisson")


def _known(result: ComponentResult, variable: Variable, lesson: Lesson, *, asked: bool) -> Markup:
    pen, component, unit = lesson.pen, result.component, variable.unit
    parts: list[Markup] = []
    if component.readings:
        parts += _readings(component.readings, variable, lesson)
    elif component.groups:
        parts.append(_groups(component, variable, lesson))
    elif component.limits:
        low, high = (pen.amount(pen.numbers.decimal(limit), unit) for limit in component.limits)
        parts.append(pen.say("conformity.between", low=low, high=high))
    elif component.kind not in ("scatter", "counts"):
        size = components.as_stated(component, pen)
        parts.append(
            lesson.say(f"data.{component.kind}", size=size) if component.kind in ("width", "resolution") else size
        )
    if result.averaged and not component.groups and (component.averaged or not component.readings):
        parts.append(pen.counted("lesson.data.averaged", result.averaged))
    if _law_is_data(result, asked=asked):
        parts.append(pen.say("fits.law", law=components.law(result, pen)))
    if component.probability and not lesson.advanced:
        parts.append(lesson.say("data.factor", k=pen.numbers.short(result.divisor, 4)))
    if component.dof is not None and lesson.advanced:
        parts.append(lesson.say("data.dof", dof=pen.numbers.short(component.dof, 3)))
    parts += components.shape_and_correction(result, unit, pen, applied=False)
    source = components.source(component, pen)
    return pen.say("report.labelled", label=source, text=Markup(", ").join(parts)) + "." if parts else source + "."


def _readings(readings: Readings, variable: Variable, lesson: Lesson) -> list[Markup]:
    pen = lesson.pen
    listed = series.values_of(readings.values, set(readings.excluded), pen, whole=True)
    parts = [listed + (Markup(" ({})").format(unit_html(variable.unit)) if unit_html(variable.unit) else "")]
    parts += [
        lesson.say(
            "data.excluded", reading=pen.numbers.decimal(readings.values[index]), reason=pen.text(reason.rstrip(". "))
        )
        for index, reason in readings.excluded.items()
    ]
    return parts + [lesson.say(f"data.{key}") for key in ("reject_outlier", "by_range") if getattr(readings, key)]


def _groups(component: Component, variable: Variable, lesson: Lesson) -> Markup:
    pen, lines = lesson.pen, []
    for at, group in enumerate(component.groups, 1):
        text = series.values_of(group.readings, set(), pen, whole=True) + unit_suffix(variable.unit)
        if not group.readings:
            mean, s = pen.numbers.decimal(group.mean), pen.numbers.short(group.std_dev)
            text = lesson.say(
                "data.group", n=group.n, mean=pen.amount(mean, variable.unit), s=pen.amount(s, variable.unit)
            )
        lines.append(pen.say("report.labelled", label=pen.text(group.label) or at, text=text))
    return Markup("<br>").join([lesson.say("data.random" if component.random_groups else "data.pooled"), *lines])


def criteria(result: MeasurandResult, lesson: Lesson) -> Iterator[Markup]:
    """What the result is to be held against."""
    pen, measurand = lesson.pen, result.measurand
    name = pen.symbol(measurand.name)
    if result.reference:
        variable = result.reference.variable
        known = [_known(each, variable.variable, lesson, asked=False) for each in variable.components]
        value = _value(variable.variable, pen) or lesson.say("data.mean")
        yield Markup(" ").join([lesson.say("ask.reference", name=name, value=value), *known])
    if result.limits:
        yield (
            lesson.say("ask.conformity", name=name, tolerance=interval(result.limits, result, pen))
            + " "
            + rule(result, pen)
        )
    if measurand.target:
        yield lesson.say("ask.target", name=name, target=components.terms(measurand.target, pen))


def points_table(lesson: Lesson) -> Table:
    """What changes from point to point."""
    pen, points = lesson.pen, lesson.pen.budget.points

    def stated(variable: Variable) -> Markup:
        readings = next((component.readings for component in variable.components if component.readings), None)
        if readings:
            return series.values_of(readings.values, set(readings.excluded), pen, whole=True)
        return Markup() if variable.value is None else escape(pen.numbers.decimal(variable.value))

    texts = {name: [stated(point.variables[name]) for point in points] for name in pen.budget.variables}
    varying = [name for name, column in texts.items() if len(set(column)) > 1]
    columns = [Column(pen.symbol(name), "text", unit_html(pen.budget.variables[name].unit)) for name in varying]
    cells = [texts[name] for name in varying]
    for name in lesson.point.measurands:
        results = [point.measurands[name] for point in lesson.evaluation.points]
        bounds = {
            "tolerance_of": [interval(each.limits, each, pen) for each in results if each.limits],
            "least_U": [least_U(each, pen) for each in results if each.cmc is not None],
        }
        for key, column in bounds.items():
            if len(set(column)) > 1:
                columns.append(Column(lesson.say(f"data.{key}", name=pen.symbol(name)), "text"))
                cells.append(column)
    rows = [("point", [pen.point(each.label, each.group), *(c[at] for c in cells)]) for at, each in enumerate(points)]
    return table([Column(pen.say("points.columns.point"), "text"), *columns], rows)


def least_U(result: MeasurandResult, pen: Pen) -> Markup:
    return pen.amount(pen.numbers.short(result.least_U, 4), result.measurand.unit)
