import io
import re
import zipfile

import docx
import pytest
from docx.shared import Mm

from tests.kit import W, html_tree, run, word_paragraphs, word_part
from tests.report.test_formats import CLIENT, assert_valid
from tests.report.test_own_text import png


@pytest.fixture
def firm(case):
    (case.folder.parent / "firm").mkdir()
    return case.add("firm: ../firm")


def saved(document, edit=lambda name, content: content):
    first, second = io.BytesIO(), io.BytesIO()
    document.save(first)
    with zipfile.ZipFile(first) as source, zipfile.ZipFile(second, "w") as target:
        for name in source.namelist():
            target.writestr(name, edit(name, source.read(name)))
    return second.getvalue()


def test_logo_colours_fonts_and_house_defaults(firm):
    settings = "prepared_by: Example LLP\nlogo: logo.png\ncolour: '#aa0033'\nfont: Arial\n"
    settings += "method: {screen: {rating_notches: 0}}"
    firm.write("../firm/firm.yaml", settings).write("../firm/logo.png", png()).build("docx,html")
    styles = word_part(firm.out / "report.docx", "word/styles.xml")
    assert styles.xpath("w:style[@w:styleId='Heading1']//w:color/@w:val", namespaces=W) == ["AA0033"]
    assert set(styles.xpath("//w:rFonts/@w:ascii", namespaces=W)) == {"Arial"}
    assert "Prepared by Example LLP" in word_paragraphs(firm.out / "report.docx")
    assert "#aa0033" in firm.read("output/report.html") and html_tree(firm.out / "report.html").xpath("//header/img")
    assert_valid(firm.out / "report.docx")
    assert not firm.comparables()["B"]["accepted"]
    assert firm.add("method: {screen: {rating_notches: 1}}").comparables()["B"]["accepted"]


def test_american_spelling_and_dates_leave_the_users_words_alone(firm):
    report = firm.write("../firm/firm.yaml", "language: american").loan("purpose: To organise a centre").report()
    assert "March 18, 2026" in report and "To organise a centre" in report
    assert not re.search(r"\d (January|March|December) 20|summaris|recognis|analyse\b", report)
    assert "Organisation for Economic" in report


def test_a_template_is_copied_out_edited_and_used(firm):
    folder = firm.folder.parent / "firm"
    assert "sections/loan/terms.md.j2" in run("template").output
    assert run("template", "loan/terms", "--firm", folder).exit_code == 0
    firm.edit("## Terms", "## Key terms", "../firm/sections/loan/terms.md.j2")
    assert "5.1 Key terms" in firm.report()
    assert "exists already" in run("template", "loan/terms", "--firm", folder).output


def test_every_template_copied_out_unchanged_gives_the_same_words(firm):
    before = firm.edit("[US]", "[NL]").report()
    for name in run("template").output.split():
        assert run("template", name, "--firm", firm.folder.parent / "firm").exit_code == 0
    assert firm.report() == before
    firm.build("docx")
    assert_valid(firm.out / "report.docx")


def test_a_plain_letterhead_template_with_german_styles(firm):
    letterhead = docx.Document()
    letterhead.sections[0].page_width, letterhead.sections[0].page_height = Mm(210), Mm(297)
    letterhead.sections[0].header.paragraphs[0].add_run("Muster & Partner").add_picture(io.BytesIO(png()))
    letterhead.add_paragraph()

    def german(name, content):
        content = content.replace(b'"Heading1"', b'"berschrift1"').replace(b'"Normal"/>', b'"Standard"/>')
        content = content.replace(b'styleId="Normal"', b'styleId="Standard"').replace(
            b'name w:val="Standard"', b'name w:val="Normal"'
        )
        return content.replace(b"document.main", b"template.main").replace(b'<w:zoom w:val="bestFit"/>', b"")

    firm.write("../firm/brief.dotx", saved(letterhead, german)).write("../firm/firm.yaml", "shell: brief.dotx")
    firm.edit("Example Group", CLIENT).build("docx")
    path = firm.out / "report.docx"
    body, styles = word_part(path), word_part(path, "word/styles.xml")
    used = set(body.xpath("//w:pStyle/@w:val | //w:tblStyle/@w:val | //w:rStyle/@w:val", namespaces=W))
    assert "berschrift1" in used and used <= set(styles.xpath("//@w:styleId", namespaces=W))
    assert word_paragraphs(path)[0] == CLIENT and "DRAFT" in word_paragraphs(path)
    assert word_paragraphs(path, "word/header1.xml") == ["Muster & Partner"]
    assert word_paragraphs(path, "word/footer1.xml") == ["DRAFT  |  Page 1"]
    ids = [
        drawing_id
        for part in (body, word_part(path, "word/header1.xml"))
        for drawing_id in part.xpath("//*[local-name()='docPr']/@id")
    ]
    assert len(ids) == len(set(ids)) > 3
    assert_valid(path)


def shell(firm, *runs):
    document = docx.Document()
    paragraph = document.add_paragraph()
    for index, text in enumerate(runs):
        paragraph.add_run(text).bold = index % 2 == 1
    document.add_paragraph("[[report]]")
    document.add_paragraph("Back cover")
    return firm.write("../firm/shell.docx", saved(document))


def test_tags_split_into_runs_and_with_curly_quotes_work(firm):
    shell(firm, "For {", "{ cli", "ent ~ “!” }", "}").build("docx")
    texts = word_paragraphs(firm.out / "report.docx")
    assert (texts[0], texts[1], texts[-1]) == ("For Example Group!", "Contents", "Back cover")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Dear {{ clint }}", "Did you mean 'client'?"),
        ("{%p if 5 % 2 %}", "cannot hold a %"),
        ("{{ client }", "cannot be read"),
    ],
)
def test_a_broken_tag_quotes_its_paragraph(firm, text, message):
    errors = shell(firm, text).errors("docx")
    assert "../firm/shell.docx" in errors and f"'{text}" in errors and message in errors


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("firm.yaml", "colour: #AA0033", "without a #"),
        ("firm.yaml", "font: '</style>'", "name of a font"),
        ("firm.yaml", "logo: ../engagement/bonds.csv", "outside the firm folder"),
        ("firm.yaml", "logo: firm.yaml", "not a PNG or JPEG"),
        ("shell.docx", "junk", "not a Word file"),
        ("sections/sumary.md.j2", "x", "Did you mean 'sections/summary.md.j2'?"),
        ("sections/summary.md.j2", "\n{{ clint }}", "../firm/sections/summary.md.j2, line 2"),
        ("library/oecd.yaml", "signs-of-dept: {topic: x}", "Did you mean 'signs-of-debt'?"),
        ("oecd-guidelines.json", "{}", "damaged"),
    ],
)
def test_a_slip_in_the_firm_folder_is_named(firm, name, content, message):
    assert message in firm.write(f"../firm/{name}", content).errors("docx")


def test_guidance_is_summarised_until_it_is_imported_and_then_quoted(firm):
    assert (
        "paragraph 10.12, in summary." in firm.report() and "“" not in firm.report().partition("Appendix A")[2][:9000]
    )
    firm.write("copy.txt", "10.12. Made-up *words* stand\nin for the real ones.\n10.13. And so do these.\n")
    result = run("guidelines", firm.folder / "copy.txt", "--firm", firm.folder.parent / "firm")
    assert "Imported two paragraphs" in result.output and "10.90" in result.output and "10.12," not in result.output
    report = firm.report()
    assert "paragraph 10.12. “Made-up *words* stand in for the real ones.”" in report
    assert "paragraphs 10.88 to 10.92, in summary." in report


def test_a_file_with_no_paragraphs_is_not_imported(firm):
    result = run("guidelines", firm.folder / "engagement.yaml", "--firm", firm.folder)
    assert result.exit_code == 1 and "No numbered paragraph" in result.output


def test_the_facts_choose_the_guidance(case):
    assert "10.69" not in case.report()
    assert "OECD Guidelines, paragraphs 10.69 to 10.70." in case.loan("seniority: subordinated").report()


def test_questions_are_added_dropped_and_reworded(firm):
    firm.write(
        "../firm/library/faq.yaml",
        "ours: {question: Who are we?, answer: 'Advisers to {{ client }}.'}\nbank-quote: drop",
    )
    firm.add(
        "faq:\n  why-bonds: {question: Why not loans?}\n"
        "  never: {question: Never?, answer: No, when: loans | length > 5}"
    )
    report = firm.report()
    assert "Who are we? Advisers to Example Group." in report and "Why not loans? A bond is a loan" in report
    assert "Never?" not in report and "group’s bank" not in report
    assert "Did you mean 'why-bonds'?" in firm.edit("why-bonds", "why-bond").errors("md")


def test_an_earlier_edition_is_refused(firm):
    firm.write("old.txt", "".join(f"{chapter}.{n}. Made-up words.\n" for chapter in (1, 2) for n in range(1, 174)))
    assert "earlier edition" in run("guidelines", firm.folder / "old.txt", "--firm", firm.folder).output
