"""The manual: its tutorial works as typed, and its links lead somewhere."""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from reportgen.core import shipped
from tests.kit import word_paragraphs

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_tutorial_works_as_typed(tmp_path):
    said = []
    for lead, kind, block in re.findall(r"([^\n]*)\n\n```(\w+)\n(.*?)```", text_of("docs/tutorial.md"), re.DOTALL):
        if kind == "sh":
            said = []
            for words in map(shlex.split, block.splitlines()):
                done = subprocess.run(
                    [sys.executable, "-m", *words],
                    cwd=tmp_path,
                    env=os.environ | {"PYTHONPATH": str(ROOT)},
                    capture_output=True,
                    text=True,
                )
                assert done.returncode == (words[1] == "diff") and "Traceback" not in done.stderr, done.stderr
                said.append(done.stdout)
        elif kind == "text":
            assert all(block in output for output in said)
        else:
            verb, name = re.search(r"(Put|Add) this [^`]*`([^`]+)`", lead).groups()
            (tmp_path / name).parent.mkdir(exist_ok=True)
            with (tmp_path / name).open("w" if verb == "Put" else "a", encoding="utf-8") as file:
                file.write(block)
    report = " ".join(word_paragraphs(tmp_path / "acme/output/report.docx"))
    assert "A Partner" in report and "The board was advised" in report and "DRAFT" not in report


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    assert prose.startswith("# ")
    for name, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", prose)):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], name


def test_the_readme_lists_every_page_and_example_and_the_docs_every_dependency():
    readme = text_of("README.md")
    assert [page.name for page in PAGES[2:] if f"(docs/{page.name})" not in readme] == []
    assert [example.name for example in shipped.EXAMPLES.iterdir() if f"| `{example.name}` |" not in readme] == []
    wanted = [
        requirement.partition(">=")[0]
        for requirement in tomllib.loads(text_of("pyproject.toml"))["project"]["dependencies"]
    ]
    listed = re.findall(r"[\w.-]+", text_of("docs/architecture.md").partition("## Dependencies")[2].lower())
    assert [name for name in wanted if name.lower() not in listed] == []
