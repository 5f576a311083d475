"""The web page, in a real browser."""

import pytest

from tests.helpers import CASES, GROOVE, pdf_pages
from tests.report.reading import written


@pytest.mark.parametrize("source", [GROOVE, CASES / "core" / "ea-s5.yaml"], ids=lambda path: path.stem)
def test_on_a_phone_the_page_needs_nothing_else_and_only_tables_scroll(browser, source, tmp_path):
    page = browser.new_page(viewport={"width": 360, "height": 700})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    address = written(source, tmp_path / "report.html").as_uri()
    page.goto(address)
    assert [url for url in requests if not url.startswith("data:")] == [address]
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].some(font => font.status == 'loaded'))")


def test_the_browser_prints_the_groove_on_one_page_with_its_footer(browser, tmp_path):
    page = browser.new_page()
    page.goto(written(GROOVE, tmp_path / "report.html").as_uri())
    page.pdf(path=tmp_path / "printed.pdf", prefer_css_page_size=True)
    (text,) = pdf_pages(tmp_path / "printed.pdf")
    assert "(38,69 ± 0,14) mm" in text
    assert text.endswith("Page 1 sur 1")


def test_a_script_in_a_users_template_does_not_run(browser, tmp_path):
    template = tmp_path / "t.html"
    template.write_text("<title>still</title><script>document.title = 'ran'</script>")
    page = browser.new_page()
    page.goto(written(GROOVE, tmp_path / "report.html", template=template).as_uri())
    assert page.title() == "still"
