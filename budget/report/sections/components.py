"""A component in words: its source, what was known of it, its law and its divisor."""

import math

from markupsafe import Markup, escape

from budget.engine.results import ComponentResult, VariableResult
from budget.model.variables import Component, Term
from budget.report.typeset.pen import Pen

_WHOLE_WIDTHS = ("width", "resolution")


def source(component: Component, pen: Pen) -> Markup:
    return pen.text(component.source) or pen.say(f"report.kinds.{component.kind}")


def law(result: ComponentResult, pen: Pen) -> Markup:
    return pen.say(f"report.laws.{result.law.name}")


def divisor(result: ComponentResult, pen: Pen) -> Markup:
    square = result.divisor**2
    if math.isclose(square, round(square)) and not math.isclose(result.divisor, round(result.divisor)):
        return Markup('√<span class="radicand">{}</span>').format(round(square))
    return escape(pen.numbers.short(result.divisor, 3))


def given(result: ComponentResult, variable: VariableResult, pen: Pen) -> Markup:
    """What the divisor divides, as the file states it. Empty for a bare standard uncertainty."""
    component, unit = result.component, variable.variable.unit
    size = pen.amount(pen.numbers.short(result.size, 3), unit)
    if result.series:
        key = "readings" if result.divisor != 1 else "single_reading"
        return pen.say(f"report.given.{key}", n=result.series.n, s=pen.uncertainty(result.size, unit))
    if result.anova:
        return pen.say("report.given.groups", count=len(result.anova.groups), s=pen.uncertainty(result.size, unit))
    if component.limits:
        low, high = (pen.amount(pen.numbers.decimal(limit), unit) for limit in component.limits)
        return pen.say("report.given.limits", low=low, high=high, size=size)
    if component.size is None or component.kind == "counts":
        return Markup()
    terms = component.size.terms
    typed = Markup(" + ").join(_term(term, pen) for term in terms)
    worked_out = len(terms) > 1 or terms[0].basis != "absolute"
    if component.kind in _WHOLE_WIDTHS:
        return pen.say("report.given.width", width=typed, size=size)
    if component.kind == "standard":
        return pen.say("report.given.standard", size=typed) if worked_out else Markup()
    if component.kind == "std_dev" or component.k or component.probability:
        typed += Markup(" = {}").format(size) if worked_out else ""
        key = "std_dev" if component.kind == "std_dev" else "expanded" if component.k else "expanded_at"
        percent = pen.numbers.short(100 * (component.probability or 0))
        return pen.say(f"report.given.{key}", size=typed, probability=percent)
    text = Markup("±({})" if len(terms) > 1 else "±{}").format(typed)
    return text + (Markup(" = ±{}").format(size) if worked_out else "")


def _term(term: Term, pen: Pen) -> Markup:
    of = pen.typed(term.of) if term.of else ""
    if term.basis == "digits":
        return Markup("{}\u00a0×\u00a0{}").format(pen.numbers.decimal(term.stated.number), of)
    return pen.say("report.given.of_range", share=pen.typed(term.stated), range=of) if of else pen.typed(term.stated)


def particulars(result: ComponentResult, variable: VariableResult, pen: Pen) -> list[Markup]:
    """All that the table says after the source's name."""
    unit = variable.variable.unit
    parts = [given(result, variable, pen)]
    if result.law.name == "trapezoidal":
        parts.append(pen.say("report.given.beta", beta=pen.numbers.short(result.law.shape, 4)))
    if result.law.name == "curvilinear":
        inexact = pen.amount(pen.numbers.short(result.law.shape * result.size, 3), unit)
        parts.append(pen.say("report.given.inexact", size=inexact))
    if result.correction:
        amount = pen.amount(pen.numbers.short(result.correction, 10), unit)
        parts.append(pen.say("report.given.correction", amount="+" * (result.correction > 0) + amount))
    return [part for part in parts if part]
