"""The equations of the measurands."""

from dataclasses import dataclass

from markupsafe import Markup

from budget.engine.results import PointResult
from budget.model.budget import Measurand
from budget.model.expression import names
from budget.model.units import Unit
from budget.report.typeset.pen import Pen
from budget.report.typeset.units import unit_html


@dataclass(frozen=True)
class Equation:
    formula: Markup
    note: Markup


def equations(point: PointResult, pen: Pen) -> list[Equation]:
    return [
        Equation(pen.equation(name, measurand.formula.written), _note(measurand, point, pen))
        for name, measurand in pen.budget.measurands.items()
        if measurand.text is not None
    ]


def unit_of(name: str, pen: Pen) -> Unit:
    return (pen.budget.variables.get(name) or pen.budget.measurands[name]).unit


def _note(measurand: Measurand, point: PointResult, pen: Pen) -> Markup:
    sentences = []
    if measurand.intermediate:
        value = pen.amount(pen.numbers.short(point.intermediates[measurand.name], 7), measurand.unit)
        label = pen.text(measurand.description) or pen.say("report.intermediate")
        text = Markup("{}\u00a0=\u00a0{}.").format(pen.symbol(measurand.name), value)
        sentences.append(pen.say("report.labelled", label=label, text=text))
    if measurand.numerical:
        units = {name: unit_html(unit_of(name, pen)) for name in [measurand.name, *names(measurand.formula.written)]}
        each = [pen.say("report.in_unit", name=pen.symbol(name), unit=unit) for name, unit in units.items() if unit]
        if each:
            sentences.append(pen.say("report.numerical", units=pen.listed(each)))
    return Markup(" ").join(sentences)
