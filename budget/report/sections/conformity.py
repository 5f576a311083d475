"""Conformity to a tolerance: the decision, with the rule that gave it (JCGM 106, ILAC-G8)."""

import math
from collections import Counter
from collections.abc import Sequence

from markupsafe import Markup

from budget.engine.results import Conformity, MeasurandResult, PointResult
from budget.report.charts.limits import single_chart
from budget.report.sections.panels import Chart, Panel, Section
from budget.report.typeset.numbers import Figure
from budget.report.typeset.pen import Pen

_DECISIONS = ("pass", "conditional_pass", "conditional_fail", "fail")
_MOST_CHARTS = 6


def conformity_section(point: PointResult, pen: Pen) -> Section | None:
    judged = [(result, result.conformity) for result in point.measurands.values() if result.conformity]
    panels = [conformity_panel(*each, pen, drawn=len(judged) <= _MOST_CHARTS) for each in judged]
    return Section(pen.say("conformity.heading"), panels) if panels else None


def conformity_panel(result: MeasurandResult, conformity: Conformity, pen: Pen, *, drawn: bool = True) -> Panel:
    assert result.limits
    verdict = pen.say(
        "conformity.verdict",
        name=pen.symbol(result.measurand.name),
        tolerance=interval(result.limits, result, pen),
        decision=decision(conformity, pen),
        probability=pen.amount(probability(conformity, pen)),
    )
    text = [verdict, rule(result, pen)]
    if not conformity.can_accept:
        text[1] += " " + pen.say("conformity.no_zone")
    elif conformity.guard_band:
        zone = interval(conformity.acceptance, result, pen, computed=True)
        text[1] += " " + pen.say("conformity.acceptance", zone=zone)
    notes = []
    if conformity.capability is not None:
        notes.append(pen.say("conformity.capability", index=pen.numbers.significant(conformity.capability)))
    chart = Chart(lambda: single_chart(result, pen), pen.say("conformity.legend")) if drawn else None
    return Panel(text=text, notes=notes, chart=chart, beside=drawn)


def decision(conformity: Conformity, pen: Pen) -> Markup:
    return pen.say(f"conformity.decisions.{conformity.decision}")


def probability(conformity: Conformity, pen: Pen) -> Figure:
    """In percent. A probability that only rounds to certainty is not printed as one."""
    percent = 100 * conformity.probability
    bounded = min(max(percent, 0.1), 99.9)
    figure = pen.numbers.fixed(bounded, 1)
    return figure if bounded == percent else figure.after(">" if percent > bounded else "<")


def limit(value: float, result: MeasurandResult, pen: Pen, *, computed: bool = False) -> Figure:
    """A tolerance limit keeps its digits, unless it has more than could matter beside U."""
    whole, rounded = pen.numbers.short(value, 12), pen.numbers.estimate(value, result.U, 3)
    return rounded if whole.place < rounded.place - (0 if computed else 2) else whole


def interval(limits: tuple[float, float], result: MeasurandResult, pen: Pen, *, computed: bool = False) -> Markup:
    kind = "at_most" if math.isinf(limits[0]) else "at_least" if math.isinf(limits[1]) else "between"
    low, high = (
        pen.amount(limit(value, result, pen, computed=computed), result.measurand.unit) if math.isfinite(value) else ""
        for value in limits
    )
    return pen.say(f"conformity.{'within' if limits[0] == -limits[1] else kind}", low=low, high=high)


def rule(result: MeasurandResult, pen: Pen) -> Markup:
    tolerance = result.measurand.tolerance
    assert tolerance
    band = Markup("2<i>u</i>" if result.k == 1 else "<i>U</i>")
    if tolerance.guard != 1:
        band = Markup("{}\u00a0×\u00a0{}").format(pen.numbers.short(tolerance.guard), band)
    return pen.say(f"conformity.rules.{tolerance.rule}", band=band)


def tally(points: Sequence[PointResult], name: str, pen: Pen) -> list[Markup]:
    """How many points got each decision, group by group, and by which rule."""
    groups: dict[str | None, Counter[str]] = {}
    for point in points:
        if conformity := point.measurands[name].conformity:
            groups.setdefault(point.group, Counter())[conformity.decision] += 1
    lines = []
    for group, counts in groups.items():
        each = pen.listed(
            [pen.counted(f"conformity.tally.{kind}", counts[kind]) for kind in _DECISIONS if counts[kind]]
        )
        lines.append(pen.say("report.labelled", label=pen.text(group), text=each) if group else each)
    if not lines:
        return []
    return [Markup("{}.").format(Markup(". ").join(lines)), rule(points[0].measurands[name], pen)]
