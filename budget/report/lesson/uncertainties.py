"""Each standard uncertainty, with why it follows this law."""

import math
from collections.abc import Iterator
from functools import partial

from markupsafe import Markup

from budget.engine.results import ComponentResult, SeriesResult, VariableResult
from budget.model.expression import Expression
from budget.model.units import Unit
from budget.report.charts.laws import sketch
from budget.report.lesson.algebra import minus, over, plus, power, root, times
from budget.report.lesson.context import Lesson
from budget.report.lesson.givens import Given
from budget.report.lesson.worked import Written, holds, worked
from budget.report.sections import components, series
from budget.report.sections.panels import Chart, Panel

_HALF_WIDTHS = ("half_width", "width", "limits", "resolution", "spec", "class")
_DIVISORS = {"rectangular": root(3), "triangular": root(6), "arcsine": root(2), "normal": plus(3)}


def uncertainties(lesson: Lesson) -> Iterator[Panel]:
    pen = lesson.pen
    explained: set[Markup] = set()
    for name in lesson.used:
        variable = lesson.point.variables[name]
        title, several = series.titled(variable, pen), len(variable.components) > 1
        for at, result in enumerate(variable.components, 1):
            why = _why(result, variable, lesson)
            text = lesson.say(
                "uncertainty.source", source=components.source(result.component, pen), type=result.component.type
            )
            first = why not in explained  # a reason, and its sketch, are given once
            explained.add(why)
            yield Panel(
                title=title if at == 1 else "",
                text=[
                    text + " " + (why if first else lesson.say("uncertainty.again", law=components.law(result, pen)))
                ],
                sketch=Chart(partial(sketch, result.law, pen)) if first else None,
                lines=list(_lines(result, variable, lesson.u_of(name, at if several else None), lesson)),
            )
            yield from _statistics(result, variable, lesson)
        if several:
            yield _together(variable, lesson)


def _why(result: ComponentResult, variable: VariableResult, lesson: Lesson) -> Markup:
    component = result.component
    if variable.variable.fit:
        return lesson.say("why.fit" if component.kind == "fit" else "why.fit_shared")
    if component.k or component.probability:
        return lesson.say("why.expanded")
    if component.kind in _HALF_WIDTHS:
        return lesson.say(f"why.{component.kind}") + " " + lesson.say(f"why.{result.law.name}")
    text = lesson.say(f"why.{component.kind}")
    if result.averaged is not None and component.kind != "groups":
        text += " " + lesson.say("why.single" if result.averaged == 1 else "why.averaged")
    return text


def _lines(result: ComponentResult, variable: VariableResult, head: Written, lesson: Lesson) -> Iterator[Markup]:
    pen, component, unit = lesson.pen, result.component, variable.variable.unit
    outcome = Given.rounded(result.u, unit)
    if variable.variable.fit:
        yield worked(head, None, {}, outcome, pen)
    elif component.kind == "counts":
        yield worked(head, root("N"), {"N": Given.exactly(result.law.shape, latex="N")}, outcome, pen)
    elif result.averaged is not None:
        s = Given.rounded(result.size, unit, "s")
        # With one reading, s is the uncertainty itself.
        s_head = Written("s", "s") if result.averaged > 1 else Written(rf"{head.latex}\;=\;s", f"{head.text} = s")
        if result.series:
            yield _std_dev(result.series, s_head, s, lesson)
        elif result.averaged == 1:
            yield worked(s_head, None, {}, s, pen)
        if result.averaged > 1:
            count = "n" if result.series and result.series.n == result.averaged else "p"
            givens = {"s": s, count: Given.exactly(result.averaged, latex=count)}
            yield worked(head, over("s", root(count)), givens, outcome, pen)
    else:
        yield from _type_b(result, variable, head, lesson)


def _std_dev(readings: SeriesResult, head: Written, s: Given, lesson: Lesson) -> Markup:
    if readings.d2:
        spread = Given.printed(s.number * readings.d2, lesson.pen.numbers.short(s.number * readings.d2, 6), s.unit, "R")
        givens = {"R": spread, "d2": Given.rounded(readings.d2, latex="d_2", digits=4)}
        return worked(head, over("R", "d2"), givens, s, lesson.pen)
    squares = Given.rounded(math.fsum(each**2 for each in readings.deviations), s.unit * s.unit)
    formula = Written(r"\sqrt{\dfrac{\Sigma\,(x_i-\bar{x})^2}{n-1}}", "sqrt(Σ(x − x̄)^2/(n − 1))")
    givens = {"squares": squares, "n": Given.exactly(readings.n)}
    return worked(head, root(over("squares", minus("n", 1))), givens, s, lesson.pen, formula)


def _type_b(result: ComponentResult, variable: VariableResult, head: Written, lesson: Lesson) -> Iterator[Markup]:
    pen, component, unit = lesson.pen, result.component, variable.variable.unit
    outcome = Given.rounded(result.u, unit)
    expanded = bool(component.k or component.probability)
    symbol = "U" if expanded else "u" if component.kind == "standard" else "a"
    size = Given.printed(result.size, pen.numbers.short(result.size, 3), unit, symbol)
    sum_of_terms, givens = _size(result, variable, lesson)
    if symbol == "u":
        yield worked(head, sum_of_terms, givens, outcome, pen, formula=False)
        return
    if sum_of_terms is not None:
        yield worked(Written(symbol, symbol), sum_of_terms, givens, size, pen, formula=False)
    formula, givens = (over("U", "k"), {}) if expanded else _by_law(result, unit, lesson)
    givens |= {symbol: size, "k": Given.printed(result.divisor, pen.numbers.short(result.divisor, 3), latex="k")}
    yield worked(head, formula, givens, outcome, pen)


def _by_law(result: ComponentResult, unit: Unit, lesson: Lesson) -> tuple[Expression, dict[str, Given]]:
    law = result.law
    if law.name == "trapezoidal":
        return times("a", root(over(plus(1, power("β")), 6))), {"β": Given.exactly(law.shape, latex="β")}
    if law.name == "curvilinear":
        inexact = Given.printed(
            law.shape * result.size, lesson.pen.numbers.short(law.shape * result.size, 3), unit, "d"
        )
        return root(plus(over(power("a"), 3), over(power("d"), 9))), {"d": inexact}
    return over("a", _DIVISORS[law.name]), {}


def _size(
    result: ComponentResult, variable: VariableResult, lesson: Lesson
) -> tuple[Expression | None, dict[str, Given]]:
    """How the size follows from what the file states; None where it is stated outright."""
    component, unit, numbers = result.component, variable.variable.unit, lesson.pen.numbers
    if component.limits:
        low, high = (Given.exactly(limit, unit) for limit in component.limits)
        return over(minus("high", "low"), 2), {"low": low, "high": high}
    givens: dict[str, Given] = {}
    terms = []
    for at, term in enumerate(component.size.terms if component.size else ()):
        if term.basis == "absolute":
            factors = [Given.printed(term.amount, numbers.short(term.amount, 6), unit)]
        elif term.of is None:
            reading = abs(variable.estimate)
            factors = [Given.exactly(term.amount), Given.printed(reading, numbers.short(reading, 5), unit)]
        else:
            whole = term.of.as_difference(unit)
            factors = [Given.exactly(term.amount / float(whole) if whole else 0), Given.exactly(whole, unit)]
        named = {f"{at}.{place}": factor for place, factor in enumerate(factors)}
        givens |= named
        terms.append(times(*named))
    if component.kind in ("width", "resolution"):
        return over(plus(*terms), 2), givens
    return plus(*terms) if len(givens) > 1 else None, givens


def _statistics(result: ComponentResult, variable: VariableResult, lesson: Lesson) -> Iterator[Panel]:
    pen, name, unit = lesson.pen, variable.variable.name, variable.variable.unit
    if result.anova:
        yield from series.groups_panels(result, result.anova, variable, pen, title="")
    elif result.series and series.merits(result.series):
        yield Panel(
            text=series.exclusions(result.series, unit, pen),
            notes=series.screening(result.series, unit, pen),
            chart=series.chart(result.series, name, unit, pen),
        )


def _together(variable: VariableResult, lesson: Lesson) -> Panel:
    name, unit = variable.variable.name, variable.variable.unit
    givens = {
        f"u{at}": Given.rounded(result.u, unit, f"u_{{{at}}}") for at, result in enumerate(variable.components, 1)
    }
    formula, outcome = root(plus(*map(power, givens))), lesson.u(name)
    independent = holds(formula, givens, outcome)
    line = worked(lesson.u_of(name), formula if independent else None, givens, outcome, lesson.pen)
    return Panel(text=[lesson.say("uncertainty.together" if independent else "uncertainty.tied")], lines=[line])
