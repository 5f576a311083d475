"""A component in words: its source, what was known of it, its law and its divisor."""

import math

from markupsafe import Markup, escape

from budget.engine.results import ComponentResult, VariableResult
from budget.model.units import Unit
from budget.model.variables import Component, Size, Term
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


def as_stated(component: Component, pen: Pen, size: Size | None = None) -> Markup:
    """Its size as the file states it, or else `size`, with nothing worked out."""
    size = size or component.size
    if size is None:
        return Markup()
    typed = terms(size, pen)
    if component.k or component.probability:
        key = "expanded_with" if component.k else "expanded_at"
        k, percent = pen.numbers.short(component.k or 0), pen.numbers.short(100 * (component.probability or 0))
        return pen.say(f"report.given.{key}", size=typed, k=k, probability=percent)
    if component.kind in ("standard", "std_dev"):
        return pen.say(f"report.given.{component.kind}", size=typed)
    if component.kind in _WHOLE_WIDTHS:
        return typed
    return Markup("±({})" if len(size.terms) > 1 else "±{}").format(typed)


def given(result: ComponentResult, variable: VariableResult, pen: Pen) -> Markup:
    """What the divisor divides. Empty for a bare standard uncertainty."""
    component, unit = result.component, variable.variable.unit
    size, s = pen.amount(pen.numbers.short(result.size, 3), unit), pen.uncertainty(result.size, unit)
    if result.series:
        return pen.say(
            f"report.given.{'readings' if result.divisor != 1 else 'single_reading'}", n=result.series.n, s=s
        )
    if result.anova:
        return pen.say("report.given.groups", count=len(result.anova.groups), s=s)
    if component.kind == "scatter":
        return pen.say("report.given.std_dev", size=s)
    if component.limits:
        low, high = (pen.amount(pen.numbers.decimal(limit), unit) for limit in component.limits)
        return pen.say("report.given.limits", low=low, high=high, size=size)
    if component.size is None or component.kind == "counts" or variable.variable.fit:
        return Markup()
    worked_out = [term.basis for term in component.size.terms] != ["absolute"]
    if component.kind in _WHOLE_WIDTHS:
        return pen.say("report.given.width", width=as_stated(component, pen), size=size)
    if component.kind == "standard":
        return as_stated(component, pen) if worked_out else Markup()
    if component.k or component.probability:  # the divisor's column has k
        typed = terms(component.size, pen) + (" = " + size if worked_out else "")
        percent = pen.numbers.short(100 * (component.probability or 0))
        return pen.say(f"report.given.{'expanded' if component.k else 'expanded_at'}", size=typed, probability=percent)
    sign = "" if component.kind == "std_dev" else "±"
    return as_stated(component, pen) + (f" = {sign}" + size if worked_out else "")


def terms(size: Size, pen: Pen) -> Markup:
    return Markup(" + ").join(_term(term, pen) for term in size.terms)


def _term(term: Term, pen: Pen) -> Markup:
    of = pen.typed(term.of) if term.of else ""
    if term.basis == "digits":
        return Markup("{}\u00a0×\u00a0{}").format(pen.numbers.decimal(term.stated.number), of)
    return pen.say("report.given.of_range", share=pen.typed(term.stated), range=of) if of else pen.typed(term.stated)


def particulars(result: ComponentResult, variable: VariableResult, pen: Pen) -> list[Markup]:
    """All that the table says after the source's name."""
    parts = [given(result, variable, pen), *shape_and_correction(result, variable.variable.unit, pen)]
    return [part for part in parts if part]


def shape_and_correction(result: ComponentResult, unit: Unit, pen: Pen, *, applied: bool = True) -> list[Markup]:
    parts = []
    if result.law.name == "trapezoidal":
        parts.append(pen.say("report.given.beta", beta=pen.numbers.short(result.law.shape, 4)))
    if result.law.name == "curvilinear":
        inexact = pen.amount(pen.numbers.short(result.law.shape * result.size, 3), unit)
        parts.append(pen.say("report.given.inexact", size=inexact))
    if result.correction:
        amount = pen.amount(pen.numbers.short(result.correction, 10), unit)
        parts.append(
            pen.say(
                f"report.given.{'correction' if applied else 'to_correct'}",
                amount="+" * (result.correction > 0) + amount,
            )
        )
    return parts
