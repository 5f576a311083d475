"""`budget serve`, started by each test on a free port of this machine."""

import http.client
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.helpers import pdf_text

BUDGET = "title: Rod\nvariables:\n  L:\n    unit: mm\n    readings: {file: rod.csv}\n"
PATIENCE = 30_000  # ms


@pytest.fixture
def address(tmp_path):
    (tmp_path / "rod.yaml").write_text(BUDGET)
    (tmp_path / "rod.csv").write_text("L\n41\n43\n")
    (tmp_path / "own.html").write_text('{% extends "budget.html" %}{% block closing %}FIRST{% endblock %}')
    command = ["-m", "budget", "serve", "rod.yaml", "--template", "own.html", "--port", "0", "--no-browser"]
    with subprocess.Popen([sys.executable, *command], cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture
def page(browser, address):
    with browser.new_page(viewport={"width": 900, "height": 300}) as page:
        page.goto(address)
        yield page


def shown(page, text):
    """Waits until the only report on the page holds this text."""
    report = "document.querySelector('iframe').contentDocument.body?.textContent.replace(/\\s+/g, ' ')"
    for _ in range(PATIENCE // 50):
        if text in (page.evaluate(f"document.querySelectorAll('iframe').length == 1 && {report}") or ""):
            return True
        page.wait_for_timeout(50)
    return False


def test_the_page_follows_the_file_its_data_and_its_template_and_keeps_its_place(page, tmp_path):
    window = "document.querySelector('iframe').contentWindow"
    assert shown(page, "(42.0 ± 2.0) mm")
    page.evaluate(f"{window}.scrollTo(0, 150)")
    for name, old, new, text in [
        ("rod.csv", "43", "45", "(43.0 ± 4.0) mm"),
        ("rod.yaml", "Rod", "Bar", "Bar"),
        ("own.html", "FIRST", "SECOND", "SECOND"),
    ]:
        # Saved as many editors do it: beside the file, then renamed.
        (tmp_path / "draft").write_text((tmp_path / name).read_text().replace(old, new))
        (tmp_path / "draft").replace(tmp_path / name)
        assert shown(page, text)
        assert page.evaluate(f"{window}.scrollY") == 150


def test_an_error_stands_over_the_last_good_report(page, tmp_path):
    (tmp_path / "rod.yaml").write_text(BUDGET.replace("unit: mm", "unti: <b>mm"))
    expect(page.locator("#error")).to_contain_text("unti: <b>mm", timeout=PATIENCE)
    assert shown(page, "(42.0 ± 2.0) mm")
    expect(page.locator("#download")).to_be_disabled()
    (tmp_path / "rod.yaml").write_text(BUDGET)
    expect(page.locator("#error")).to_be_hidden(timeout=PATIENCE)


def test_the_bar_switches_language_and_template_and_downloads_that_pdf(page):
    page.select_option("#language", "fr")
    assert shown(page, "(42,0 ± 2,0) mm")
    page.select_option("#template", "handout")
    assert shown(page, "Corrigé")
    with page.expect_download(timeout=2 * PATIENCE) as download:
        page.click("#download")
    assert download.value.suggested_filename == "rod.pdf"
    assert "corrigé" in pdf_text(download.value.path()).lower()


def status(address, path, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=PATIENCE / 1000)
    try:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


def test_it_serves_the_report_alone_and_only_under_its_own_name(address):
    assert status(address, "/") == 200
    assert status(address, "/", Host=f"elsewhere.invalid:{urlsplit(address).port}") == 403
    assert {status(address, path) for path in ("/rod.yaml", "/rod.csv", "/../rod.yaml")} == {404}
    assert status(address, "/view?template=rod.csv") == 400


@pytest.mark.skipif(sys.platform != "linux", reason="listening sockets are read from /proc")
def test_it_listens_on_the_loopback_address_only(address):
    tables = "".join(path.read_text() for path in Path("/proc/net").glob("tcp*"))
    assert re.findall(rf"(\w+):{urlsplit(address).port:04X} 0+:0000 0A", tables) == ["0100007F"]
