"""The report as a PDF, which LibreOffice makes from the Word file."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.report.document import Document
from reportgen.report.style import Style
from reportgen.report.word import write_word

_TIMEOUT_SECONDS = 600
_PLACE = Source("--format pdf")
_ALTERNATIVE = "open report.docx in Word, update its fields, and save it as a PDF."


def find_libreoffice() -> str | None:
    """Return the path of LibreOffice's program, from PATH or its usual folders, or None if it is not installed."""
    folders = [Path(os.environ.get(name, "")) / "LibreOffice/program" for name in ("PROGRAMFILES", "PROGRAMFILES(X86)")]
    folders.append(Path("/Applications/LibreOffice.app/Contents/MacOS"))
    path = os.pathsep.join([os.environ.get("PATH", ""), *(str(folder) for folder in folders if folder.is_absolute())])
    return shutil.which("soffice", path=path) or shutil.which("libreoffice", path=path)


def write_pdf(document: Document, style: Style) -> bytes:
    """Return the document as a PDF file, or refuse if LibreOffice is missing or fails."""
    program = find_libreoffice()
    if program is None:
        raise refuse(_PLACE, f"A PDF needs LibreOffice, which was not found. Install it; or {_ALTERNATIVE}")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        # LibreOffice fills in a page reference anywhere but inside a table of contents.
        (folder / "report.docx").write_bytes(write_word(document, style, contents_field=False))
        # Its own profile lets it run while the user has LibreOffice open.
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [program, profile, "--headless", "--convert-to", "pdf", "--outdir", name, str(folder / "report.docx")]
        try:
            subprocess.run(command, capture_output=True, timeout=_TIMEOUT_SECONDS, check=True)
            return (folder / "report.pdf").read_bytes()
        except (OSError, subprocess.SubprocessError):
            raise refuse(
                _PLACE, f"LibreOffice did not make the PDF. Check that its Writer is installed; or {_ALTERNATIVE}"
            ) from None
