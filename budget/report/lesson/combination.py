"""From the table to the rounded result: combined uncertainty, coverage factor, rounding."""

import math
from collections.abc import Iterator

from markupsafe import Markup

from budget.engine.coverage import truncated
from budget.engine.results import MeasurandResult
from budget.report.lesson.algebra import over, plus, power, root, times
from budget.report.lesson.context import Lesson
from budget.report.lesson.givens import Given
from budget.report.lesson.sensitivities import coefficient
from budget.report.lesson.worked import Written, holds, worked
from budget.report.sections import results
from budget.report.sections.budget_table import budget_table
from budget.report.sections.panels import Panel
from budget.report.statement import rounded_result

_MOST_PAIRS = 10


def tables(lesson: Lesson) -> Iterator[Panel]:
    yield Panel(text=[lesson.say("table.basic" if lesson.basic else "table.text")], opens=True)
    for result in lesson.results:
        yield Panel(title=lesson.title(result), tables=[budget_table(result, lesson.point, lesson.pen, lesson.level)])


def _u_c(result: MeasurandResult, lesson: Lesson) -> Written:
    name = result.measurand.name
    return Written(rf"u_{{\mathrm{{c}}}}({lesson.pen.latex[name]})", f"uc({name})")


def combined(lesson: Lesson) -> Iterator[Panel]:
    correlated = lesson.advanced and any("C" in lesson.extras(result) for result in lesson.results)
    yield Panel(text=[lesson.say("combined.text"), *[lesson.say("combined.covariances")] * correlated], opens=True)
    for result in lesson.results:
        unit, extras = result.measurand.unit, lesson.extras(result)
        shares = {
            f"u({name})": Given.rounded(row.contribution, unit) for name, row in result.rows.items() if row.contribution
        }
        text = [
            lesson.say(
                f"combined.{symbol}", amount=lesson.pen.amount(lesson.pen.numbers.decimal(given.shown), given.unit)
            )
            for symbol, given in extras.items()
            if symbol == "S" or not lesson.advanced
        ]
        lines = []
        if lesson.advanced and "C" in extras:
            lines = list(_covariances(result, extras["C"], lesson))
        term = (r"\Delta(x_i)^2", "Δ^2") if lesson.basic else (r"(c_i\,u(x_i))^2", "(c u)^2")
        more = "".join(f"+{given.latex}" for given in extras.values())
        formula = Written(rf"\sqrt{{\Sigma\,{term[0]}{more}}}", f"sqrt(Σ{' + '.join([term[1], *extras])})")
        total = root(plus(*map(power, shares), *extras)) if shares or extras else None
        lines.append(
            worked(_u_c(result, lesson), total, shares | extras, Given.rounded(result.u, unit), lesson.pen, formula)
        )
        yield Panel(title=lesson.title(result), text=text, lines=lines)


def _covariances(result: MeasurandResult, total: Given, lesson: Lesson) -> Iterator[Markup]:
    pen = lesson.pen
    pairs = {pair: r for pair, r in lesson.point.input_correlations.items() if set(pair) <= result.rows.keys()}
    terms = {}
    for (a, b), r in pairs.items() if len(pairs) <= _MOST_PAIRS else ():
        givens = {"r": Given.printed(r, pen.numbers.short(r, 3), latex="r")}
        givens |= {f"c({name})": coefficient(result, name, lesson) for name in (a, b)}
        givens |= {f"u({name})": lesson.u(name) for name in (a, b)}
        term = Given.rounded(2 * math.prod(given.number for given in givens.values()), total.unit, digits=4)
        head = Written(rf"\mathrm{{C}}({pen.latex[a]},\,{pen.latex[b]})", f"C({a}, {b})")
        terms[head.text] = term
        yield worked(head, times(2, *givens), givens, term, pen)
    if len(terms) != 1:
        yield worked(Written(total.latex, "C"), plus(*terms) if terms else None, terms, total, pen, formula=False)


def coverage(lesson: Lesson) -> Iterator[Panel]:
    pen = lesson.pen
    said: set[Markup] = set()

    def once(text: Markup) -> list[Markup]:
        new = text not in said
        said.add(text)
        return [text] * new

    for result in lesson.results:
        if not result.U:
            yield Panel(title=lesson.title(result), text=[results.coverage(result, pen)])
            continue
        freedom = _freedom(result, lesson) if lesson.advanced and result.u else None
        if freedom:
            yield Panel(title=lesson.title(result), text=once(freedom[0]), lines=freedom[1])
        unit, k = result.measurand.unit, results.factor(result, pen)
        givens = {"k": Given.printed(result.k, k, latex="k"), "uc": Given.rounded(result.u, unit, r"u_{\mathrm{c}}")}
        outcome = Given.printed(result.U_computed, results.before_rounding(result, pen), unit)
        line = worked(Written("U", "U"), times("k", "uc") if result.u else None, givens, outcome, pen)
        text = lesson.say(
            f"coverage.{coverage_kind(result, lesson)}",
            k=k,
            probability=results.probability(result, pen),
            dof=pen.numbers.dof(truncated(result.dof)),
        )
        yield Panel(
            title="" if freedom else lesson.title(result),
            text=once(text) if result.k != 1 else [text],
            lines=[] if result.k == 1 else [line],
        )


def coverage_kind(result: MeasurandResult, lesson: Lesson) -> str:
    stated = lesson.pen.budget.coverage
    if stated.from_monte_carlo:
        return "simulated"
    if stated.k is not None:
        return "standard" if stated.k == 1 else "chosen"
    return "normal" if math.isinf(result.dof) else "student" if lesson.advanced else "widened"


def _freedom(result: MeasurandResult, lesson: Lesson) -> tuple[Markup, list[Markup]]:
    if math.isinf(result.dof):
        return lesson.say("coverage.infinite"), []
    unit = result.measurand.unit
    givens = {"u": Given.rounded(result.u, unit)}
    terms = []
    for name, row in result.rows.items():
        for at, (component, share) in enumerate(
            zip(lesson.point.variables[name].components, row.components, strict=True)
        ):
            if share.contribution and math.isfinite(component.dof):
                givens[f"u {name} {at}"] = Given.rounded(share.contribution, unit)
                givens[f"ν {name} {at}"] = Given.printed(component.dof, lesson.pen.numbers.dof(component.dof))
                terms.append(over(power(f"u {name} {at}", 4), f"ν {name} {at}"))
    head = Written(r"\nu_{\mathrm{eff}}", "νeff")
    outcome = Given.printed(result.dof, lesson.pen.numbers.short(result.dof, 3))
    if terms and holds(quotient := over(power("u", 4), plus(*terms)), givens, outcome):
        formula = Written(r"\dfrac{u_{\mathrm{c}}^4}{\Sigma\,(c_i\,u_i)^4/\nu_i}", "uc^4/Σ((c u)^4/ν)")
        return lesson.say("coverage.welch"), [worked(head, quotient, givens, outcome, lesson.pen, formula)]
    return lesson.say("coverage.grouped"), [worked(head, None, {}, outcome, lesson.pen)]


def rounding_rule(lesson: Lesson) -> Markup:
    rule = lesson.pen.budget.rounding
    if rule.mode == "fewest":
        return lesson.say("rounding.fewest")
    return lesson.say(f"rounding.{rule.mode}", digits=lesson.say(f"rounding.digits_{rule.digits}"))


def rounding(lesson: Lesson) -> Iterator[Panel]:
    pen = lesson.pen
    text = [lesson.say("rounding.why") + " " + rounding_rule(lesson)]
    for result in lesson.results:
        if not result.U:
            continue
        unit, rounded = result.measurand.unit, rounded_result(result, pen.budget.rounding)
        sentence = lesson.say(
            "rounding.raised" if result.is_raised else "rounding.applied",
            U=results.uncertainty_symbol(result),
            before=pen.amount(results.before_rounding(result, pen), unit),
            after=pen.amount(pen.numbers.decimal(rounded.U), unit),
            name=pen.symbol(result.measurand.name),
            value=pen.amount(
                pen.numbers.estimate(result.value, float(rounded.U), len(rounded.U.as_tuple().digits) + 1), unit
            ),
            rounded=pen.amount(pen.numbers.decimal(rounded.value), unit),
        )
        text.append(sentence)
    yield Panel(text=text)
