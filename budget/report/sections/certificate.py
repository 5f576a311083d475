"""What a certificate identifies, laid out after ISO/IEC 17025 clause 7.8."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from markupsafe import Markup

from budget.model.laboratory import Certificate, Party
from budget.report.sections.tables import Column, Entry, Table, table
from budget.report.typeset.addresses import data_address
from budget.report.typeset.pen import Pen


@dataclass(frozen=True)
class Identity:
    kind: str  # the catalogue's table for this kind of document
    number: Markup
    logo: str
    laboratory: Markup
    address: Markup
    accreditation: Markup
    footer: Markup
    replaces: Markup
    draft: Markup  # what is missing, if anything is
    facts: Sequence[tuple[Markup, Markup]]
    traceability: Markup
    instruments: Table | None
    signatures: Sequence[tuple[Markup, Markup]]
    remarks: Markup


def identity(pen: Pen) -> Identity:
    certificate = pen.budget.certificate
    kind, laboratory = f"certificate.{certificate.kind}", certificate.laboratory
    missing = [pen.say(f"certificate.missing.{key}") for key in certificate.missing]
    signatures = {
        "certificate.issued": _date(certificate.issued, pen),
        "certificate.performed_by": pen.text(certificate.performed_by),
        "certificate.approved_by": pen.text(certificate.approved_by),
    }
    return Identity(
        kind=kind,
        number=pen.text(certificate.number),
        logo=data_address(laboratory.logo.data, laboratory.logo.media_type) if laboratory.logo else "",
        laboratory=pen.text(laboratory.name),
        address=_lines([pen.text(laboratory.address)]),
        accreditation=pen.text(laboratory.accreditation),
        footer=pen.text(laboratory.footer),
        replaces=pen.say(f"{kind}.replaces", number=pen.text(certificate.replaces))
        if certificate.replaces
        else Markup(),
        draft=pen.say("certificate.lacks", items=pen.listed(missing)) if missing else Markup(),
        facts=_facts(certificate, kind, pen),
        traceability=_lines([pen.text(certificate.traceability)]),
        instruments=instruments(pen),
        signatures=[(pen.say(key), text) for key, text in signatures.items() if text],
        remarks=_lines([pen.text(certificate.remarks)]),
    )


def _lines(texts: Iterable[Markup]) -> Markup:
    return Markup("<br>").join(line for text in texts for line in text.splitlines() if line)


def _date(day: date | None, pen: Pen) -> Markup:
    if day is None:
        return Markup()
    month = pen.words("certificate.months").split()[day.month - 1]
    number = pen.say("certificate.first_day") if day.day == 1 else day.day
    return Markup("{}\u00a0{}\u00a0{}").format(number, month, day.year)


def _party(party: Party, pen: Pen) -> Markup:
    return _lines([pen.text(party.name), pen.text(party.address)])


def _facts(certificate: Certificate, kind: str, pen: Pen) -> list[tuple[Markup, Markup]]:
    item = certificate.item
    conditions = [
        pen.say("report.labelled", label=pen.text(name), text=pen.text(text)) if name else pen.text(text)
        for name, text in certificate.conditions.items()
    ]
    facts = {
        "certificate.customer": _party(certificate.customer, pen),
        f"{kind}.item": _lines([pen.text(item.description)]),
        "certificate.manufacturer": pen.text(item.manufacturer),
        "certificate.model": pen.text(item.model),
        f"{kind}.serial": pen.text(item.serial),
        "certificate.condition": pen.text(item.condition),
        "certificate.received": _date(certificate.received, pen),
        f"{kind}.measured": _date(certificate.measured, pen),
        "certificate.location": pen.text(certificate.location),
        "certificate.procedure": _lines([pen.text(certificate.procedure)]),
        "certificate.conditions": _lines(conditions),
    }
    return [(pen.say(key), text) for key, text in facts.items() if text]


def instruments(pen: Pen) -> Table | None:
    columns = [Column(pen.say("certificate.columns.instrument"), "wide")]
    columns += [
        Column(pen.say(f"certificate.columns.{key}"), "word") for key in ("serial", "number", "calibrated", "due")
    ]
    rows: list[tuple[str, list[Entry]]] = [
        (
            "first",
            [
                pen.text(", ".join(filter(None, [instrument.description or name, instrument.manufacturer]))),
                pen.text(instrument.serial),
                pen.text(instrument.certificate_number),
                _date(instrument.calibrated, pen),
                _date(instrument.due, pen),
            ],
        )
        for name, instrument in pen.budget.instruments.items()
    ]
    return table(columns, rows) if rows else None
