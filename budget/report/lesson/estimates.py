"""The first two steps: the estimates that the model gives, and the sources of error."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from markupsafe import Markup

from budget.engine.results import VariableResult
from budget.model.budget import Measurand
from budget.model.expression import names
from budget.model.units import ONE
from budget.report.lesson.algebra import over, plus, times
from budget.report.lesson.context import Lesson
from budget.report.lesson.givens import Given
from budget.report.lesson.worked import Written, worked
from budget.report.sections import notes
from budget.report.sections.causes import causes
from budget.report.sections.fits import fit_panels
from budget.report.sections.model import numerical_note
from budget.report.sections.panels import Chart, Panel

_MOST_DIAGRAMS = 3


def estimates(lesson: Lesson) -> Iterator[Panel]:
    pen, point = lesson.pen, lesson.point
    for fit in point.fits.values():
        yield Panel(text=[lesson.say("model.fit")])
        yield from fit_panels(fit, point, [], pen, with_data=False)
    variables = [point.variables[name] for name in lesson.used]
    for key, line in (("mean", _mean), ("middle", _middle), ("corrected", _corrected)):
        if lines := [found for variable in variables if (found := line(variable, lesson))]:
            yield Panel(text=[lesson.say(f"model.{key}")], lines=lines)
    if lesson.measurands:
        yield Panel(
            text=[lesson.say("model.combined" if point.combinations else "model.applied")],
            lines=[_applied(measurand, lesson) for measurand in lesson.measurands],
            notes=[note for measurand in lesson.measurands if (note := numerical_note(measurand, pen))],
        )
    else:
        yield Panel(text=[lesson.say("model.direct")])


def _uncorrected(variable: VariableResult, lesson: Lesson) -> tuple[Written, Given]:
    name = variable.variable.name
    if not any(result.correction for result in variable.components):
        return lesson.named(name), lesson.value(name)
    head = Written(rf"{{{lesson.pen.latex[name]}}}^{{*}}", f"{name}*")
    figure = lesson.pen.numbers.estimate(variable.estimate, variable.u)
    return head, Given.printed(variable.estimate, figure, variable.variable.unit, head.latex)


def _mean(variable: VariableResult, lesson: Lesson) -> Markup | None:
    result = next((result for result in variable.components if result.series or result.anova), None)
    if result is None or variable.variable.value is not None:
        return None
    count = result.series.n if result.series else result.averaged or 1
    head, outcome = _uncorrected(variable, lesson)
    total = variable.estimate * count
    givens = {"sum": Given.printed(total, lesson.pen.numbers.short(total, 10), outcome.unit)}
    givens["n"] = Given.exactly(count)
    formula = Written(r"\dfrac{\Sigma\,x_i}{n}", "Σx/n")
    return worked(head, over("sum", "n"), givens, outcome, lesson.pen, formula)


def _middle(variable: VariableResult, lesson: Lesson) -> Markup | None:
    limits = next((result.component.limits for result in variable.components if result.component.limits), None)
    if limits is None or float(sum(limits)) / 2 != variable.estimate:
        return None
    head, outcome = _uncorrected(variable, lesson)
    givens = {
        key: Given.exactly(limit, outcome.unit, rf"x_{{\mathrm{{{key}}}}}")
        for key, limit in zip(("min", "max"), limits, strict=True)
    }
    return worked(head, over(plus("min", "max"), 2), givens, outcome, lesson.pen)


def _corrected(variable: VariableResult, lesson: Lesson) -> Markup | None:
    corrections = [result.correction for result in variable.components if result.correction]
    if not corrections:
        return None
    name, unit = variable.variable.name, variable.variable.unit
    head, raw = _uncorrected(variable, lesson)
    givens = {head.text: raw}
    for at, correction in enumerate(corrections, 1):
        symbol = "b" if len(corrections) == 1 else f"b_{at}"
        givens[symbol] = Given.printed(correction, lesson.pen.numbers.short(correction, 6), unit, symbol)
    return worked(lesson.named(name), plus(*givens), givens, lesson.value(name), lesson.pen)


def _applied(measurand: Measurand, lesson: Lesson) -> Markup:
    model = measurand.formula.written
    givens = {name: lesson.value(name) for name in names(model)}
    if measurand.numerical:
        givens = {name: replace(given, unit=ONE) for name, given in givens.items()}
    if measurand.combine:
        return _weighted_mean(measurand, givens, lesson)
    return worked(lesson.named(measurand.name), model, givens, lesson.value(measurand.name), lesson.pen)


def _weighted_mean(measurand: Measurand, givens: dict[str, Given], lesson: Lesson) -> Markup:
    weights = lesson.point.combinations[measurand.name].weights
    givens |= {f"w({name})": Given.rounded(weight, digits=4) for name, weight in weights.items()}
    model = plus(*(times(f"w({name})", name) for name in weights))
    formula = Written(r"\Sigma\,w_i\,x_i", "Σ w x")
    return worked(lesson.named(measurand.name), model, givens, lesson.value(measurand.name), lesson.pen, formula)


def sources(lesson: Lesson) -> Iterator[Panel]:
    pen, point = lesson.pen, lesson.point
    yield Panel(text=[lesson.say("sources.text")])
    drawn: list[list[str]] = []
    for result in lesson.results:
        inputs = lesson.inputs(result)
        if inputs and inputs not in drawn and len(drawn) < _MOST_DIAGRAMS:
            drawn.append(inputs)
            yield Panel(chart=Chart(partial(causes, result, point, pen)))
    left_out = [lesson.say("sources.neglected", source=source) for source in notes.neglected(pen)]
    yield Panel(text=notes.ties(lesson.used, point, pen, coefficients=False) + left_out)
