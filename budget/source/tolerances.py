"""Reads what a measurand is held to: its tolerance and the laboratory's CMC."""

import re
from collections.abc import Mapping as ByName
from dataclasses import replace
from decimal import Decimal

from budget.errors import BudgetError, located, refusal
from budget.model.budget import Measurand
from budget.model.dimensions import Analysis, Formula, Operand
from budget.model.expression import Call, Constant, Expression, Name, Number, Product, walk
from budget.model.formulas import comparable, named
from budget.model.laboratory import Tolerance
from budget.model.units import ONE, Quantity
from budget.source.nodes import Mapping, Node
from budget.source.number_text import parse_quantity
from budget.source.reader import Reader, at_most_one, filled
from budget.source.sizes import Scope


class LimitReader:
    """Reads a quantity, or an expression of the variables, in a measurand's unit."""

    def __init__(self, measurand: Measurand, operands: ByName[str, Operand], reader: Reader) -> None:
        self.measurand, self.operands, self.reader = measurand, operands, reader
        self.scope = Scope(measurand.name, measurand.unit, reader, {}, set())

    def _written(self, node: Node) -> Quantity | Expression:
        scalar = replace(filled(node), text=re.sub(r"^(±|\+/-)\s*", "", filled(node).text))
        try:
            quantity = parse_quantity(scalar.text, self.reader.language)
            if not (
                quantity.unit
                and any(symbol.text in self.operands and symbol.kind == "label" for symbol, _ in quantity.unit.powers)
            ):
                return quantity
        except BudgetError as error:
            if error.faults[0].code == "thousands":
                raise
        return self.reader.parser(scalar, self.measurand.name, self.operands).model()

    def _expression(self, node: Node, *, may_be_relative: bool = False) -> Expression:
        written, unit = self._written(node), self.measurand.unit
        if not isinstance(written, Quantity):
            has_unit = any(isinstance(each, Name | Constant) for each in walk(written))
            return written if has_unit else Product(((1, written), (1, Constant(Quantity(Decimal(1), unit)))))
        if self.scope.is_relative(written) and may_be_relative:
            size = Call("abs", (Name(self.measurand.name),))
            return Product(((1, Number(float(written.as_difference(ONE)))), (1, size)))
        if self.scope.is_relative(written) and unit.dimension:
            raise refusal("relative-limit", key=node.key, text=written)
        in_parts = written.unit and written.unit.symbol == "%" and str(unit).startswith("%")
        return Constant(written if written.unit and not in_parts else replace(written, unit=unit))

    def limit(self, node: Node) -> Formula:
        if filled(node).text.startswith("±"):
            raise refusal("signed-limit", node.place, key=node.key)
        with located(node.place):
            name = self.measurand.name
            return comparable(self._expression(node), self.operands, named(name, self.operands[name]))

    def size(self, node: Node, *, may_be_relative: bool = False) -> Formula:
        with located(node.place):
            expression = self._expression(node, may_be_relative=may_be_relative)
            return Analysis(self.operands, expression).without_offset(expression, self.measurand.unit)

    def tolerance(self, node: Mapping) -> Tolerance:
        at_most_one(node, "within", "lower")
        at_most_one(node, "within", "upper")
        if not any(key in node for key in ("lower", "upper", "within")):
            raise refusal("no-limit", node.head, name=self.measurand.name)
        rule = node.text("rule") or "simple"
        if rule == "simple" and "guard" in node:
            raise refusal("needless-guard", node["guard"].head)
        return Tolerance(
            node.head,
            lower=self.limit(node["lower"]) if "lower" in node else None,
            upper=self.limit(node["upper"]) if "upper" in node else None,
            within=self.size(node["within"]) if "within" in node else None,
            rule=rule,
            guard=self.reader.number(node["guard"], 0, 100) if "guard" in node else 1.0,
        )
