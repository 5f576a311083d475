"""A result as a notebook shows it: its statement and its budget table, with styles that reach nothing else."""

from budget.engine.results import Evaluation
from budget.report.layout import lay_out
from budget.report.sections.overview import overview
from budget.report.typeset.pen import Pen


def fragment(evaluation: Evaluation, language: str) -> str:
    pen = Pen(evaluation.budget, language)
    return lay_out("notebook", {"content": overview(evaluation, pen), "say": pen.say})
