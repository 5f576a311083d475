"""How much each input moves the result: by its derivative or, at the basic level, by trying."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from markupsafe import Markup

from budget.engine.linearisation import value_of
from budget.engine.results import MeasurandResult
from budget.errors import BudgetError
from budget.model.expression import Expression, Name, Number, names, walk
from budget.model.tidying import derivative, powers
from budget.model.units import ONE
from budget.report.lesson.algebra import minus, over, plus, power, root, times
from budget.report.lesson.context import Lesson
from budget.report.lesson.givens import Given
from budget.report.lesson.worked import Written, holds, rebuilt, worked
from budget.report.rounding import at_place, last_place, significant
from budget.report.sections.model import model_of
from budget.report.sections.panels import Panel

_MOST_NODES = 300


def sensitivities(lesson: Lesson) -> Iterator[Panel]:
    yield Panel(text=[lesson.say("sensitivity.by_trying" if lesson.basic else "sensitivity.by_derivative")], opens=True)
    models = _in_inputs(lesson)
    for result in lesson.modelled:
        model = models[result.measurand.name]
        if lesson.basic:
            for at, name in enumerate(lesson.inputs(result)):
                yield replace(_tried(result, model, name, lesson), title="" if at else lesson.title(result))
        else:
            lines = [_derived(result, model, name, lesson) for name in lesson.inputs(result)]
            yield Panel(title=lesson.title(result), lines=lines)
            if model is not None and (line := _relative(result, model, lesson)):
                yield Panel(text=[lesson.say("sensitivity.relative")], lines=[line])


def _in_inputs(lesson: Lesson) -> dict[str, Expression | None]:
    """Each model with those that it uses written out; None where that makes no formula that could be read."""
    models: dict[str, Expression | None] = {}
    for measurand in lesson.measurands:
        model = model_of(measurand, lesson.point, decimals=10)
        inner = [name for name in names(model) if name in models]
        empirical = any(lesson.pen.budget.measurands[name].numerical != measurand.numerical for name in inner)
        if empirical or any(models[name] is None for name in inner):
            models[measurand.name] = None
            continue
        model = rebuilt(model, lambda node: _copied(models.get(node.name)) if isinstance(node, Name) else None)
        models[measurand.name] = model if sum(1 for _ in walk(model)) <= _MOST_NODES else None
    return models


def _copied(model: Expression | None) -> Expression | None:
    """So that a model used twice counts twice."""
    return None if model is None else rebuilt(model, lambda node: None)


def _givens(result: MeasurandResult, model: Expression | None, lesson: Lesson) -> dict[str, Given]:
    givens = {name: lesson.value(name) for name in (names(model) if model else ())}
    return {name: replace(given, unit=ONE) for name, given in givens.items()} if result.measurand.numerical else givens


def coefficient(result: MeasurandResult, name: str, lesson: Lesson) -> Given:
    c, unit = result.rows[name].sensitivity or 0.0, result.measurand.unit / lesson.point.variables[name].variable.unit
    return Given.printed(c, lesson.pen.numbers.short(c, 4), unit if c else ONE, f"c({lesson.pen.latex[name]})")


def _derived(result: MeasurandResult, model: Expression | None, name: str, lesson: Lesson) -> Markup:
    y, x = result.measurand.name, lesson.pen.latex[name]
    head = Written(rf"c({x})\;=\;\dfrac{{\partial {lesson.pen.latex[y]}}}{{\partial {x}}}", f"c({name}) = ∂{y}/∂{name}")
    formula = None if model is None or lesson.point.combinations else derivative(model, name)
    givens, outcome = _givens(result, formula, lesson), coefficient(result, name, lesson)
    return worked(head, formula, givens, outcome, lesson.pen)


def _relative(result: MeasurandResult, model: Expression, lesson: Lesson) -> Markup | None:
    inputs, exponents = lesson.inputs(result), powers(model)
    if not exponents or len(inputs) < 2 or not result.value or any(not lesson.value(name).number for name in inputs):
        return None
    givens: dict[str, Given] = {}
    terms = []
    for name in inputs:
        givens |= {name: lesson.value(name), f"u({name})": lesson.u(name)}
        exponent = abs(exponents.get(name, Fraction(0)))
        ratio = over(f"u({name})", name)
        factor = Number(exponent.numerator) if exponent.denominator == 1 else over(*exponent.as_integer_ratio())
        terms.append(power(ratio if exponent == 1 else times(factor, ratio)))
    formula, outcome = root(plus(*terms)), Given.rounded(result.u / abs(result.value))
    if not holds(formula, givens, outcome):  # the inputs are correlated
        return None
    y = result.measurand.name
    head = Written(rf"\dfrac{{{lesson.u_of(y).latex}}}{{|{lesson.pen.latex[y]}|}}", f"u({y})/|{y}|")
    return worked(head, formula, givens, outcome, lesson.pen)


def _moved(result: MeasurandResult, name: str, shift: float, lesson: Lesson) -> float:
    """The result with one input changed."""
    linear = result.value + (result.rows[name].sensitivity or 0) * shift
    if lesson.point.combinations:
        return linear
    values = {other: variable.value for other, variable in lesson.point.variables.items()}
    values[name] += shift
    for measurand in lesson.measurands:
        try:
            values[measurand.name] = value_of(measurand.formula, values)
        except BudgetError:  # the change leaves the model's domain
            return linear
    return values[result.measurand.name]


def _tried(result: MeasurandResult, model: Expression | None, name: str, lesson: Lesson) -> Panel:
    pen, y, unit = lesson.pen, result.measurand.name, result.measurand.unit
    x, u, contribution = lesson.value(name), lesson.u(name), result.rows[name].contribution
    shifted = Given(
        x.number + u.number, at_place(x.number + u.number, min(map(last_place, (x.shown, u.shown)))), x.unit
    )
    moved = _moved(result, name, u.number, lesson)
    change = abs(moved - result.value) if abs(moved - result.value) > result.noise else 0.0
    place = last_place(significant(change or result.u or 1, 4))
    before, after = (Given(value, at_place(value, place), unit) for value in (result.value, moved))
    givens = _givens(result, model, lesson)
    if name in givens:
        givens[name] = replace(shifted, unit=givens[name].unit)
    primed = Written(f"{{{pen.latex[y]}}}′", f"{y}'")
    difference = minus("after", "before") if moved >= result.value else minus("before", "after")
    effect = Written(rf"\Delta({pen.latex[name]})", f"Δ({name})")
    outcome = Given.rounded(change, unit)
    notes = []
    if outcome.shown != significant(contribution, 3):
        notes.append(lesson.say("sensitivity.curved", effect=pen.uncertainty(contribution, unit)))
    return Panel(
        text=[
            lesson.say(
                "sensitivity.try", name=pen.symbol(name), value=pen.amount(pen.numbers.decimal(shifted.shown), x.unit)
            )
        ],
        lines=[
            worked(primed, model, givens, after, pen, formula=False),
            worked(effect, difference, {"before": before, "after": after}, outcome, pen, formula=False),
        ],
        notes=notes,
    )
