"""A teacher runs students' files. Every file, link and listener here is one that the test itself sets up."""

import json
import socket
from html.parser import HTMLParser

import pytest

import budget
from tests.helpers import close, evaluate, peak_memory, refusal

X = "variables:\n  x: {value: 1, standard: 0.1}\n"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="9" height="9">{}</svg>'


@pytest.fixture
def work(command, tmp_path, monkeypatch):
    """The current folder. Private files lie one level above it."""
    (tmp_path / "private.csv").write_text("L\n731\n733\n")
    (tmp_path / "private.svg").write_text(SVG.format("<text y='9'>PRIVATE</text>"))
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    return tmp_path / "work"


@pytest.fixture
def address():
    """The address of a listener on this machine, which fails the test if anything connects."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_yaml_tags_run_nothing(work):
    assert refusal('title: !!python/object/apply:os.mkdir ["made"]\n' + X)
    assert not (work / "made").exists()


@pytest.mark.parametrize("name", ["../private.csv", "{parent}/private.csv", "link.csv", "up/private.csv"])
def test_data_outside_the_folder_needs_root(command, work, name):
    (work / "link.csv").symlink_to(work.parent / "private.csv")
    (work / "up").symlink_to(work.parent)
    name = name.format(parent=work.parent)
    (work / "b.yaml").write_text(f"variables:\n  L:\n    readings: {{file: {name}, column: L}}\n")
    refused = command("eval", "b.yaml")
    assert refused.status == 2
    assert "--root" in refused.err
    assert json.loads(command("eval", "b.yaml", "--json", "--root", "..").out)["variables"]["L"]["value"] == 732


def test_data_never_comes_from_the_network(address):
    assert address in refusal(f"variables:\n  L:\n    readings: {{file: '{address}/a.csv', column: L}}\n")


@pytest.mark.parametrize("through_svg", [False, True])
@pytest.mark.parametrize("target", ["../private.svg", "file://{parent}/private.svg", "{address}/a.svg"])
def test_pictures_stay_inside_the_folder(command, work, address, target, through_svg):
    target = target.format(parent=work.parent, address=address)
    (work / "frame.svg").write_text(SVG.format(f'<image width="9" height="9" xlink:href="{target}"/>'))
    (work / "b.yaml").write_text(f"method: '![set-up]({'frame.svg' if through_svg else target})'\n{X}")
    run = command("report", "b.yaml", "-o", "b.html")
    assert run.status == 2 or '<img alt="set-up"' not in (work / "b.html").read_text("utf-8")


@pytest.mark.parametrize(
    "template",
    ["{{ ''.__class__.__mro__ }}", "{{ cycler.__init__.__globals__ }}", "{% include '../private.csv' %}"],
)
def test_templates_run_in_a_sandbox(command, work, template):
    (work / "b.yaml").write_text(X)
    (work / "t.html").write_text(template)
    assert command("report", "b.yaml", "--template", "t.html", "-o", "b.html").status == 2


def test_a_template_fetches_nothing_into_a_pdf(command, work, address):
    (work / "b.yaml").write_text(X)
    (work / "t.html").write_text(
        f'<link rel="stylesheet" href="{address}/a.css"><img src="{address}/a.png">'
        f'<link rel="attachment" href="file://{work.parent}/private.csv">'
    )
    run = command("report", "b.yaml", "--template", "t.html")
    assert run.status == 2 or b"/EmbeddedFile" not in (work / "b.pdf").read_bytes()


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names, self.links, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *dict(attributes)}
        self.links += [value for name, value in attributes if name == "href"]

    def handle_data(self, data):
        self.text += data


def test_words_stay_text(tmp_path):
    markup = '"></style></title><marquee onclick="x">{{ 7*191 }}'
    x = {"value": 1, "standard": 0.1, "source": markup, "description": markup}
    method = f"{markup} [link](javascript:x) $\\text{{{markup}}}$"
    result = evaluate({"title": markup, "method": method, "neglected": {markup: markup}, "variables": {"x": x}})
    budget.render(result, tmp_path / "x.html")
    page = Page((tmp_path / "x.html").read_text("utf-8"))
    assert not page.names & {"marquee", "onclick", "script"}
    assert not [link for link in page.links if link.startswith("javascript")]
    assert "<marquee" in page.text
    assert "{{ 7*191 }}" in page.text


def test_the_terminal_obeys_nothing(command, work):
    (work / "b.yaml").write_text("title: '[red]A'\nvariables:\n  x: {value: 1, standard: 1, source: '[/b]'}\n")
    (work / "t.csv").write_text("L\n1\n\x1b[2J\n")
    (work / "t.yaml").write_text("variables:\n  L: {readings: {file: t.csv, column: L}}\n")
    refused = command("eval", "t.yaml")
    assert refused.status == 2
    assert "\x1b" not in refused.err
    assert "[red]A" in command("eval", "b.yaml").out


ALIASES = "a0: &a0 [1, 1]\n" + "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12))
CHAIN = "".join(f"  y{n}: y{n - 1}*y{n - 1}\n" for n in range(1, 200))
OVERSIZED = {
    "file": "#" * 30_000_000,
    "aliases": ALIASES + "variables: {x: {readings: *a11}}",
    "own alias": "variables: &v {x: *v}",
    "nested lists": "title: " + "[" * 200_000 + "]" * 200_000,
    "nested model": f"measurands:\n  y: {'(' * 50_000}x{')' * 50_000}\n{X}",
    "signs": f"measurands:\n  y: 1{'-' * 50_000}x\n{X}",
    "tower": f"measurands:\n  y: x*9^9^9^9\n{X}",
    "unit power": "variables:\n  x: 1 km^999999999\n",
    "exponent": "variables:\n  x: 1e999999999\n",
    "squarings": f"measurands:\n  y0: 2*x\n{CHAIN}{X}",
    "variables": "variables:\n" + "".join(f"  x{n}: {{value: 1, standard: 1}}\n" for n in range(100_000)),
    "readings": "variables:\n  x:\n    readings: " + "1 2 " * 2_000_000,
}


@pytest.mark.parametrize("kind", OVERSIZED)
def test_past_a_limit_the_refusal_is_cheap(tmp_path, kind):
    status, megabytes = peak_memory(OVERSIZED[kind], tmp_path)
    assert status == 2
    assert megabytes < 500


def test_a_thousand_variables_in_one_sum():
    variables = {f"x{n}": {"value": n, "standard": 1} for n in range(1000)}
    y = evaluate({"measurands": {"y": " + ".join(variables)}, "variables": variables}).measurands["y"]
    assert (y.value, y.u) == close((499500, 1000**0.5))


def test_a_hundred_thousand_readings():
    x = evaluate(f"variables:\n  x:\n    readings: [{', '.join(['1.5', '3.5'] * 50_000)}]\n").variables["x"]
    assert (x.value, x.u) == close((2.5, 99_999**-0.5))
