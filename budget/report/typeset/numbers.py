"""Numbers as a reader expects them: decimal sign, true minus, groups of three, powers of ten."""

import math
from dataclasses import dataclass
from decimal import Context, Decimal

from markupsafe import Markup

from budget.report.rounding import at_place, last_place, significant
from budget.report.typeset.plain import raised

_WIDE = Context(prec=800)  # room for any float written out in full
_TRUSTED_DIGITS = 14  # of a float; the rest is binary noise
_DIGIT, _MINUS, _GAP = 0.5, 0.564, 0.17  # widths in em, in the document's font


@dataclass(frozen=True)
class Figure:
    """A number ready to print: `sign whole mark fraction × 10^power`."""

    sign: str
    whole: str
    mark: str = ""
    fraction: str = ""
    power: int = 0

    def __str__(self) -> str:
        return self._digits + (f" × 10{raised(str(self.power))}" if self.power else "")

    def __html__(self) -> Markup:
        # Groups are set off by margins, not spaces, so that a copied number is still a number.
        whole, fraction = (_spaced(groups) for groups in self._groups())
        return Markup(f"{self.sign}{whole}{self.mark}{fraction}") + power_of_ten(self.power)

    @property
    def latex(self) -> str:
        whole, fraction = (r"\,".join(groups) for groups in self._groups())
        digits = f"{self.sign.replace('−', '-')}{whole}{self.mark.replace(',', '{,}')}{fraction}"
        if self.power and digits == "1":
            return f"10^{{{self.power}}}"
        return digits.replace("∞", r"\infty") + (rf"\times 10^{{{self.power}}}" if self.power else "")

    @property
    def lead(self) -> float:
        """The width before the decimal sign, in em, by which a column lines its numbers up."""
        if self.whole == "∞":
            return 0.7
        return _MINUS * len(self.sign) + _DIGIT * len(self.whole) + _GAP * (len(self._groups()[0]) - 1)

    @property
    def place(self) -> int:
        """The power of ten of the last digit."""
        return self.power - len(self.fraction)

    def without_leading_zeros(self) -> "Figure":
        """0.000111 as 1.11 × 10⁻⁴, to stand in a column of such numbers."""
        digits = self.fraction.lstrip("0")
        if self.whole != "0" or not digits or not self.fraction.startswith("00"):
            return self
        return Figure(self.sign, digits[0], self.mark * (len(digits) > 1), digits[1:], self.place + len(digits) - 1)

    @property
    def _digits(self) -> str:
        return f"{self.sign}{self.whole}{self.mark}{self.fraction}"

    def _groups(self) -> tuple[list[str], list[str]]:
        whole = [self.whole] if len(self.whole) < 5 else [part[::-1] for part in _threes(self.whole[::-1])][::-1]
        return whole, [self.fraction] if len(self.fraction) < 6 else _threes(self.fraction)


def _threes(digits: str) -> list[str]:
    return [digits[start : start + 3] for start in range(0, len(digits), 3)]


def _spaced(groups: list[str]) -> str:
    return groups[0] + "".join(f'<span class="g">{group}</span>' for group in groups[1:])


def power_of_ten(power: int) -> Markup:
    return Markup("\u00a0×\u00a010<sup>{}</sup>").format(str(power).replace("-", "−")) if power else Markup()


def piles_zeros(number: Decimal) -> bool:
    """Whether writing it out would take too many zeros that only hold a place."""
    return bool(number) and (number.adjusted() < -4 or last_place(number) > (2 if number.adjusted() > 5 else 3))


@dataclass(frozen=True)
class Numbers:
    language: str

    def decimal(self, number: Decimal, power: int | None = None) -> Figure:
        """Every digit of `number`; `power` imposes the power of ten."""
        if power is None:
            power = number.adjusted() if piles_zeros(number) else 0
        whole, _, fraction = f"{number.copy_abs().scaleb(-power, _WIDE):f}".partition(".")
        mark = "" if not fraction else "," if self.language == "fr" else "."
        return Figure("−" if number < 0 else "", whole, mark, fraction, power)

    def significant(self, number: float, digits: int = 3) -> Figure:
        if math.isinf(number):
            return Figure("−" if number < 0 else "", "∞")
        return self.decimal(significant(number, digits))

    def short(self, number: float, digits: int = _TRUSTED_DIGITS) -> Figure:
        """At most `digits` digits, without the final zeros of a number that needs none: 3, not 3.000."""
        if math.isinf(number) or not number:
            return self.significant(number)
        rounded = significant(number, digits)
        if math.isclose(float(rounded), number, rel_tol=1e-9):
            rounded = rounded.normalize()
        return self.decimal(rounded, 0 if 0 <= rounded.adjusted() < 6 else None)

    def fixed(self, number: float, decimals: int) -> Figure:
        return self.decimal(at_place(number, -decimals), 0)

    def estimate(self, value: float, u: float, digits: int = 2) -> Figure:
        """A value down to the place of its uncertainty's last digit."""
        if not u:
            return self.short(value)
        place = max(last_place(significant(u, digits)), Decimal(value).adjusted() - _TRUSTED_DIGITS)
        rounded = at_place(value, place)
        return self.decimal(rounded if rounded or place > -5 else Decimal(0))

    def against(self, number: float, limit: float) -> Figure:
        """With two decimals, or as many more as it takes not to seem on the limit."""
        decimals = next((count for count in range(2, 6) if round(abs(number), count) != round(limit, count)), 2)
        return self.fixed(number, decimals) if abs(number) < 1000 else self.significant(number)

    def dof(self, dof: float) -> Figure:
        """Truncated, as it is for Student's factor, with one decimal where that matters."""
        if dof >= 1e5:
            return self.significant(dof, 2)
        tenths = math.floor(dof * 10 + 1e-6)
        return self.fixed(tenths / 10, 1) if dof < 20 and tenths % 10 else self.fixed(tenths // 10, 0)
