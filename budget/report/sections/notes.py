"""What is said under the tables: ties between inputs, neglected sources, warnings."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from markupsafe import Markup

from budget.engine.results import PointResult
from budget.errors import Notice
from budget.report.typeset.pen import Pen

_MOST_PAIRS = 15
_SUBJECT = "\ue000"  # a private-use character, which stands for a name


def ties(names: Collection[str], point: PointResult, pen: Pen, *, coefficients: bool = True) -> list[Markup]:
    """The shared errors, paired readings and correlation coefficients among these variables."""
    sharing: dict[tuple[str | None, str], list[str]] = {}
    sources: dict[tuple[str | None, str], str] = {}
    for name in names:
        for component in pen.budget.variables[name].components:
            if error := component.error_name:
                sharing.setdefault(error, []).append(name)
                sources.setdefault(error, component.source or error[1])
    notes = [
        pen.say("report.ties.shared", source=pen.text(sources[error]), names=pen.symbols(dict.fromkeys(among)))
        for error, among in sharing.items()
        if len(set(among)) > 1
    ]
    for correlation in pen.budget.correlations:
        among = [name for name in correlation.names if name in names]
        if correlation.r is None and len(among) > 1:
            notes.append(pen.say("report.ties.paired", names=pen.symbols(among)))
    if not coefficients:
        return notes
    pairs = [(a, b, r) for (a, b), r in point.input_correlations.items() if a in names and b in names]
    if len(pairs) > _MOST_PAIRS:
        low, high = (pen.numbers.short(pick(r for _, _, r in pairs), 3) for pick in (min, max))
        notes.append(pen.say("report.ties.many", count=len(pairs), low=low, high=high))
    elif pairs:
        each = [
            pen.say("report.ties.r", a=pen.symbol(a), b=pen.symbol(b), r=pen.numbers.short(r, 3)) for a, b, r in pairs
        ]
        notes.append(pen.counted("report.ties.coefficients", len(pairs), list=pen.clauses(each)))
    return notes


def neglected(pen: Pen) -> list[Markup]:
    return [
        pen.say("report.neglected_source", source=pen.text(source), reason=pen.text(reason.rstrip(". ")))
        for source, reason in pen.budget.neglected.items()
    ]


class Warnings:
    """Hands each warning out once, to the first section that asks for its subject."""

    def __init__(self, notices: Iterable[Notice], pen: Pen) -> None:
        self._left = [notice for notice in notices if notice.code != "below-cmc"]  # the result itself says so
        self._pen = pen

    def about(self, names: Collection[str], codes: Collection[str] | None = None) -> list[Markup]:
        def wanted(notice: Notice) -> bool:
            return notice.about in names and (codes is None or notice.code in codes)

        taken = list(filter(wanted, self._left))
        self._left = [notice for notice in self._left if not wanted(notice)]
        return self._worded(taken)

    def rest(self) -> list[Markup]:
        taken, self._left = self._left, []
        return self._worded(taken)

    def _worded(self, notices: Iterable[Notice]) -> list[Markup]:
        """A warning that reads the same at several points is given once."""
        pen = self._pen
        places: dict[Markup, list[Markup]] = {}
        for notice in notices:
            at = places.setdefault(self._message(notice), [])
            at += [pen.point(notice.point, notice.group)] if notice.point else []
        worded = []
        for message, at in places.items():
            where = pen.say("points.at" if len(at) == 1 else "points.at_several", points=pen.listed(at)) if at else ""
            worded.append(pen.say("report.labelled", label=where, text=message) if at else message)
        return worded

    def _message(self, notice: Notice) -> Markup:
        """Its subject is typeset where it is first named; after that it may be part of a line to type."""
        pen = self._pen
        if notice.about not in pen.latex:
            return pen.text(notice.message(pen.language))
        text = pen.text(replace(notice, about=_SUBJECT).message(pen.language))
        return text.replace(_SUBJECT, pen.symbol(notice.about), 1).replace(_SUBJECT, notice.about)
