"""The three formats say the same, and a user's text stays text in each."""

import json
import re
import subprocess

import pytest
from lxml import html
from markdown_it import MarkdownIt

from tests.kit import Case, W, html_text, html_tree, program, word_paragraphs, word_part

CLIENT = "S&P <Holdings> *{{ 7*7 }}*"
ISSUER = "_A_ | [x](y) `z` $a$ <b> &amp; \\ {_{ {% if %} # ~~s~~ [^1]"
LOAN = "L<1>*$x$/.."


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    case = Case(tmp_path_factory.mktemp("hostile"))
    case.edit("Example Group", CLIENT).edit("Issuer A", ISSUER, "bonds.csv").edit("L1", LOAN)
    case.edit("Example Holdings Inc.", f"'{ISSUER}'").add(f"prepared_by: '{ISSUER}'").build("docx,html,md")
    return case.out


def test_text_in_word(hostile):
    path = hostile / "report.docx"
    body = word_paragraphs(path)
    assert {CLIENT, ISSUER, f"Prepared by {ISSUER}"} <= set(body)
    assert any(f"companies of {CLIENT}," in text for text in body)
    assert word_paragraphs(path, "word/header1.xml")[0].startswith(CLIENT)


def test_text_in_html(hostile):
    text = html_text(hostile / "report.html")
    assert f"companies of {CLIENT}," in text and f"{ISSUER} (the Lender)" in text
    assert f"Loan {LOAN}" in html_tree(hostile / "report.html").xpath("//svg//text/text()")


def test_text_in_markdown(hostile):
    markdown = (hostile / "report.md").read_text(encoding="utf-8")
    page = html.fromstring(MarkdownIt().enable(["table", "strikethrough"]).render(markdown))
    assert f"companies of {CLIENT}," in page.text_content()
    assert ISSUER in [cell.text_content() for cell in page.iter("td")]
    assert all((hostile / image.get("src")).parent == hostile / "charts" for image in page.iter("img"))
    assert all((hostile / image.get("src")).is_file() for image in page.iter("img"))


def test_word_and_html_have_the_same_paragraphs_and_cells(example):
    page = html_tree(example / "output/report.html")
    for extra in page.xpath("//sup | //math | //section[@class='footnotes']"):
        extra.drop_tree()
    shown = [element.text_content() for element in page.xpath("//main//p[not(@class)] | //main//td")]
    assert len(shown) > 500
    assert set(shown) <= set(word_paragraphs(example / "output/report.docx"))


def test_the_report_gives_the_figures_of_the_results(example):
    conclusion = json.loads((example / "output/results.json").read_bytes())["transactions"]["L1"]["conclusion"]
    expected = f"{conclusion['low']:.2f}% to {conclusion['high']:.2f}%"
    assert f"The arm’s length range is {expected}." in html_text(example / "output/report.html")


def test_every_reference_in_word_shows_what_its_bookmark_holds(example):
    body = word_part(example / "output/report.docx")
    marks = {mark.get(f"{{{W['w']}}}name"): mark.getparent() for mark in body.iterfind(".//w:bookmarkStart", W)}
    fields = [field for field in body.iterfind(".//w:instrText", W) if "REF" in field.text]
    assert len(fields) > 50
    for field in fields:
        kind, name, *switches = field.text.split()
        target = "".join(marks[name].xpath(".//w:t/text()", namespaces=W))
        if kind == "REF" and "\\n" not in switches:
            assert target.startswith(field.xpath("following::w:t[1]/text()", namespaces=W)[0] + ".")


def test_word_tables_repeat_their_header_and_fit_the_page(example):
    tables = word_part(example / "output/report.docx").findall(".//w:tbl", W)
    assert len(tables) > 10
    for table in tables:
        assert table.find("w:tr/w:trPr/w:tblHeader", W) is not None
        assert len(table.findall("w:tr/w:trPr/w:cantSplit", W)) == len(table.findall("w:tr", W))
        assert sum(map(int, table.xpath("w:tblGrid/w:gridCol/@w:w", namespaces=W))) <= 12240 - 2 * 1304


def test_html_needs_nothing_else_and_its_links_land(example):
    page = html_tree(example / "output/report.html")
    ids = page.xpath("//@id")
    assert len(ids) == len(set(ids))
    for address in page.xpath("//@href | //@src"):
        assert address.startswith("data:") or address.removeprefix("#") in ids
    assert not re.search(r"url\((?!#)|@import", (example / "output/report.html").read_text(encoding="utf-8"))


def assert_valid(path):
    result = subprocess.run([program("ooxml-validator"), path], capture_output=True, text=True, check=False)
    assert json.loads(result.stdout)["errors"] == []


def test_word_files_pass_the_open_xml_validator(example, hostile):
    for path in [*example.glob("output/*.docx"), *hostile.glob("*.docx")]:
        assert_valid(path)
