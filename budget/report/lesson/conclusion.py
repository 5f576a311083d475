"""The last steps: the result, what it is compared with, what to improve, and the other points."""

from collections.abc import Iterator
from dataclasses import replace

from markupsafe import Markup

from budget.engine.results import Gap
from budget.model.units import Unit
from budget.report.lesson.algebra import minus, over, plus, power, root
from budget.report.lesson.context import Lesson
from budget.report.lesson.givens import Given
from budget.report.lesson.worked import Written, holds, worked
from budget.report.sections import comparisons, points, results
from budget.report.sections.advice import advice
from budget.report.sections.checks import checks
from budget.report.sections.conformity import conformity_section
from budget.report.sections.model import unit_of
from budget.report.sections.notes import Warnings
from budget.report.sections.panels import Panel, Stated

# The step on k says the same without the words that this level has not met.
_ABOUT_DOF = ("low-dof", "correlated-dof")


def conclusion(lesson: Lesson) -> Iterator[Panel]:
    pen, point = lesson.pen, lesson.point
    notices = [notice for notice in lesson.evaluation.warnings if not (lesson.basic and notice.code in _ABOUT_DOF)]
    terms = lesson.say("laboratory_term"), lesson.say("school_term")
    boxes = [results.boxed(result, pen) for result in lesson.results]
    boxes = [replace(box, coverage=box.coverage.replace(*terms)) for box in boxes]
    yield Panel(results=boxes, warnings=Warnings(notices, pen).rest())
    for name, combination in point.combinations.items():
        yield comparisons.combination(name, combination, point, pen)
    for each in point.comparisons:
        yield _z(each.gap, unit_of(each.comparison.names[0], pen), lesson)
        yield comparisons.comparison(each, pen)
    for result in lesson.results:
        if result.reference:
            yield _z(result.reference.gap, result.measurand.unit, lesson)
            yield comparisons.reference(result, result.reference, pen)
    simulated = checks(lesson.results, pen) if lesson.advanced else None
    if simulated:
        yield Panel(title=simulated.heading, text=[lesson.say("conclusion.monte_carlo")], opens=True)
    for section in filter(None, (simulated, conformity_section(point, pen), advice(point, pen))):
        first, *rest = section.panels
        yield from (first if section is simulated else replace(first, title=section.heading), *rest)


def _z(gap: Gap, unit: Unit, lesson: Lesson) -> Panel:
    if gap.z is None:
        return Panel()
    numbers = lesson.pen.numbers
    givens = {"u": Given.rounded(gap.u, unit, "u(x_1-x_2)")}
    for at, side in enumerate((gap.first, gap.second), 1):
        givens[f"x{at}"] = Given.printed(side.value, numbers.estimate(side.value, side.u), unit, f"x_{at}")
        givens[f"u{at}"] = Given.rounded(side.u, unit, f"u_{at}")
    outcome = Given.printed(gap.z, numbers.against(gap.z, gap.limit))
    formula = over(minus("x1", "x2"), root(plus(power("u1"), power("u2"))) if gap.second.u else "u1")
    if not holds(formula, givens, outcome):  # the two are correlated
        formula = over(minus("x1", "x2"), "u")
    line = worked(Written("z", "z"), formula, givens, outcome, lesson.pen)
    return Panel(text=[lesson.say("conclusion.z")], lines=[line], opens=True)


def other_points(lesson: Lesson) -> Iterator[Panel]:
    pen, evaluation = lesson.pen, lesson.evaluation
    yield Panel(text=[lesson.say("points.text")], opens=True)
    yield from points.results_panels(evaluation.points, pen)
    if pooled := points.pooled_section(evaluation, Warnings([], pen), pen):
        yield from pooled.panels
    yield Panel(
        results=[
            Stated(name, pen.symbol(name), Markup(), *points.pooled_statement(name, each, pen))
            for name, each in evaluation.pooled.items()
        ]
    )
