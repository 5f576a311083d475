"""What the exercise sheet asks at each step, with whatever a student at that level could not work out."""

from collections.abc import Iterator

from markupsafe import Markup

from budget.report.lesson.combination import rounding_rule
from budget.report.lesson.context import Lesson
from budget.report.lesson.coverage import coverage_kind
from budget.report.lesson.data import criteria, least_U, points_table
from budget.report.sections import notes, results
from budget.report.sections.budget_table import as_typed, blank_table
from budget.report.sections.panels import Panel


def _names(lesson: Lesson) -> Markup:
    return lesson.pen.symbols(lesson.point.measurands)


def _asked(*sentences: Markup, room: int) -> Panel:
    return Panel(text=[Markup(" ").join(sentences)], room=min(room, 24), opens=not room)


def estimates(lesson: Lesson) -> Iterator[Panel]:
    pen, point = lesson.pen, lesson.point
    asked = [lesson.say("ask.fit", names=pen.symbols(fit.guesses)) for fit in pen.budget.fits.values()]
    for name, combination in point.combinations.items():
        each = [
            lesson.say("ask.weight", weight=pen.numbers.short(weight, 4), name=pen.symbol(other))
            for other, weight in combination.weights.items()
        ]
        asked.append(lesson.say("ask.weights", name=pen.symbol(name), weights=pen.listed(each)))
    to_find = sum(as_typed(point.variables[name]) is None for name in lesson.used)
    key = "ask.model" if lesson.measurands else "ask.direct"
    yield _asked(*asked, lesson.say(key, names=_names(lesson)), room=len(asked) + to_find + 2 * len(lesson.results))


def sources(lesson: Lesson) -> Iterator[Panel]:
    variables = lesson.pen.budget.variables.values()
    sorted_out = any(component.category for variable in variables for component in variable.components)
    ties = notes.ties(lesson.used, lesson.point, lesson.pen, coefficients=False)
    yield _asked(lesson.say("ask.categories" if sorted_out else "ask.sources"), *ties, room=0)
    yield Panel(frame=True)


def uncertainties(lesson: Lesson) -> Iterator[Panel]:
    count = sum(len(lesson.point.variables[name].components) for name in lesson.used)
    yield _asked(lesson.say("ask.uncertainties"), room=1 + 3 * count // 2)


def sensitivities(lesson: Lesson) -> Iterator[Panel]:
    count = sum(len(lesson.inputs(result)) for result in lesson.modelled)
    names = lesson.pen.symbols(result.measurand.name for result in lesson.modelled)
    yield _asked(lesson.say("ask.trying" if lesson.basic else "ask.derivatives", names=names), room=1 + 3 * count // 2)


def tables(lesson: Lesson) -> Iterator[Panel]:
    yield Panel(text=[lesson.say("ask.table")], opens=True)
    for result in lesson.results:
        yield Panel(title=lesson.title(result), tables=[blank_table(result, lesson.point, lesson.pen, lesson.level)])


def combined(lesson: Lesson) -> Iterator[Panel]:
    pen, given = lesson.pen, []
    for result in lesson.results:
        for symbol, extra in lesson.extras(result).items():
            if symbol == "S" or not lesson.advanced:
                amount = pen.amount(pen.numbers.decimal(extra.shown), extra.unit)
                given.append(lesson.say(f"ask.{symbol}", name=pen.symbol(result.measurand.name), amount=amount))
    if lesson.advanced and any("C" in lesson.extras(result) for result in lesson.results):
        stated = [correlation for correlation in pen.budget.correlations if correlation.r is not None]
        given.append(lesson.say("ask.covariances"))
        given += [
            lesson.say("ask.r", names=pen.symbols(each.names), r=pen.numbers.short(each.r or 0)) for each in stated
        ]
    yield _asked(lesson.say("ask.combined", names=_names(lesson)), *given, room=(2 + bool(given)) * len(lesson.results))


def coverage(lesson: Lesson) -> Iterator[Panel]:
    pen = lesson.pen
    asked = [lesson.say("ask.dof")] if lesson.advanced else []
    for result in lesson.results:
        if result.U:
            kind = coverage_kind(result, lesson)
            key = (
                kind
                if kind in ("standard", "chosen")
                else "student"
                if lesson.advanced and kind != "simulated"
                else "given"
            )
            fields = {"k": results.factor(result, pen), "probability": results.probability(result, pen)}
            asked.append(lesson.say(f"ask.coverage.{key}", name=pen.symbol(result.measurand.name), **fields))
    expanded = any(result.k != 1 for result in lesson.results)
    yield _asked(*dict.fromkeys(asked), room=(1 + expanded + 2 * lesson.advanced) * len(lesson.results))


def rounding(lesson: Lesson) -> Iterator[Panel]:
    pen = lesson.pen
    floors = [
        lesson.say(
            "ask.cmc",
            name=pen.symbol(result.measurand.name),
            least=least_U(result, pen),
        )
        for result in lesson.results
        if result.cmc
    ]
    yield _asked(lesson.say("ask.rounding"), rounding_rule(lesson), *floors, room=len(lesson.results))


def conclusion(lesson: Lesson) -> Iterator[Panel]:
    pen = lesson.pen
    asked = [sentence for result in lesson.results for sentence in criteria(result, lesson)]
    asked += [lesson.say("ask.comparison", names=pen.symbols(each.names)) for each in pen.budget.comparisons]
    if lesson.advanced and pen.budget.monte_carlo:
        asked.append(lesson.say("ask.monte_carlo"))
    yield _asked(lesson.say("ask.result"), *asked, lesson.say("ask.improve"), room=2 + 2 * len(asked))


def other_points(lesson: Lesson) -> Iterator[Panel]:
    pool = lesson.pen.budget.pool
    asked = [lesson.say("ask.points"), *([lesson.say("ask.pool", names=lesson.pen.symbols(pool))] if pool else [])]
    if any(each.reference for each in lesson.evaluation.pooled.values()):
        asked.append(lesson.say("ask.pool_reference"))
    yield Panel(text=[Markup(" ").join(asked)], tables=[points_table(lesson)], room=8)
