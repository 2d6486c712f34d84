"""What calamine does not tell about a workbook's cells: percent formats, errors and formulas never computed.

The scan also finds a sheet's extent, so that one stray cell far away is refused before it is loaded.
"""

import posixpath
import re
from dataclasses import dataclass, field
from functools import cache
from zipfile import ZipFile

from lxml import etree

from reportgen.core.figures import Source
from reportgen.tables.files import limits
from reportgen.tables.files.sheet import Fault, column_index

NOT_COMPUTED = Fault("This formula has no saved result. Open the workbook in Excel, let it calculate, and save.")
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)
_LITERALS = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')
_REFERENCE = re.compile(rb"""\br=["']([A-Z]{1,3})(\d{1,7})["']""")
_SPECIAL = re.compile(rb"""<(?:\w+:)?f[ />]|\bt=["']e["']""")
_STYLE = re.compile(rb"""\bs=["'](\d+)["']""")
_CELL = re.compile(rb"<(?:\w+:)?c( [^>]*[^/>])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_VALUE = re.compile(rb"<(?:\w+:)?v(?: [^>]*)?>([^<]+)<")
_SHARED = re.compile(rb"""\bt=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d+)""")
_TEXT_TYPE = re.compile(rb"""\bt=["'](?:str|inlineStr)["']""")
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


@dataclass(slots=True)
class Marks:
    """What a scan adds to one sheet's values. Cells are (row, column), from 0."""

    percents: list[tuple[int, int]] = field(default_factory=list)
    """The cells that show as percentages."""
    replaced: dict[tuple[int, int], str | Fault] = field(default_factory=dict)
    """The error text or Fault to put in each cell that holds an error or a formula never computed."""


def is_percent_format(code: str) -> bool:
    """Tell whether an Excel number format shows a percentage. A % in literal text does not count."""
    return "%" in _LITERALS.sub("", code)


@cache
def _column_index(letters: bytes) -> int:
    """Return the index, from 0, of a column's letters as the XML has them."""
    return column_index(letters.decode())


def _percent_styles(archive: ZipFile) -> set[bytes]:
    """Return the numbers of an .xlsx workbook's cell styles that show a percentage."""
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = etree.fromstring(archive.read("xl/styles.xml"), _PARSER)
    custom = styles.iterfind("{*}numFmts/{*}numFmt")
    formats = {"9", "10"} | {
        entry.get("numFmtId") for entry in custom if is_percent_format(entry.get("formatCode", ""))
    }
    cells = styles.iterfind("{*}cellXfs/{*}xf")
    return {b"%d" % index for index, style in enumerate(cells) if style.get("numFmtId") in formats}


def _sheet_part(archive: ZipFile, sheet: str) -> str:
    """Return the path, within an .xlsx archive, of the XML of the sheet with this name."""
    book = etree.fromstring(archive.read("xl/workbook.xml"), _PARSER)
    entry = next(item for item in book.iterfind("{*}sheets/{*}sheet") if item.get("name") == sheet)
    link = next(value for key, value in entry.items() if key.endswith("}id"))
    links = etree.fromstring(archive.read("xl/_rels/workbook.xml.rels"), _PARSER)
    target = next(item.get("Target", "") for item in links if item.get("Id") == link)
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _check_shared_text(archive: ZipFile, content: bytes, place: Source) -> None:
    """Refuse a sheet whose shared texts would unpack past the limit.

    A text is stored once, but loaded once for each cell that shows it.
    """
    if "xl/sharedStrings.xml" in archive.namelist():
        sizes = list(map(len, re.split(rb"<(?:\w+:)?si[ >/]", archive.read("xl/sharedStrings.xml"))))[1:]
        if max(sizes, default=0) * content.count(b"v>") > limits.UNPACKED_BYTES:
            limits.check_unpacked(place, sum(sizes[int(reference[1])] for reference in _SHARED.finditer(content)))


def xlsx_marks(archive: ZipFile, place: Source) -> Marks:
    """Scan the sheet of an .xlsx workbook that `place` names for percentages, errors and uncomputed formulas."""
    content = archive.read(_sheet_part(archive, place.sheet))
    _check_shared_text(archive, content, place)
    percent_styles = _percent_styles(archive)
    # Programs that cannot calculate save 0 for every formula, and ask Excel to calculate on opening.
    uncalculated = re.search(rb"""fullCalcOnLoad=["'](?:1|true)""", archive.read("xl/workbook.xml")) is not None
    marks = Marks()
    letters = {b"A"}
    height = 0
    special = _SPECIAL.search(content) is not None
    for cell in _CELL.finditer(content):
        attributes, body = cell.groups()
        if (reference := _REFERENCE.search(attributes)) is None:
            continue
        row = int(reference[2])
        letters.add(reference[1])
        height = max(height, row)
        if percent_styles and (style := _STYLE.search(attributes)) and style[1] in percent_styles:
            marks.percents.append((row - 1, _column_index(reference[1])))
        if special and _SPECIAL.search(cell[0]):
            value = _VALUE.search(body)
            position = (row - 1, _column_index(reference[1]))
            if value and value[1].startswith(b"#"):
                marks.replaced[position] = value[1].decode()
            elif (uncalculated and value[1] == b"0") if value else not _TEXT_TYPE.search(attributes):
                marks.replaced[position] = NOT_COMPUTED
    limits.check_extent(place, height, height * (max(map(_column_index, letters)) + 1))
    return marks


def ods_marks(archive: ZipFile, file: str) -> dict[str, Marks]:
    """Scan an .ods workbook for percentages, errors and uncomputed formulas, and return them by sheet.

    Every sheet is scanned, since calamine loads them all when it opens the file.
    """
    marks: dict[str, Marks] = {}
    name = ""
    row = width = cells = repeated_bytes = 0
    tags = (f"{_TABLE}table", f"{_TABLE}table-row")
    with archive.open("content.xml") as content:
        for event, element in etree.iterparse(content, ("start", "end"), tag=tags, resolve_entities=False):
            if (event, element.tag) == ("start", tags[0]):
                name = element.get(f"{_TABLE}name", "")
                row = width = 0
                marks[name] = Marks()
            if (event, element.tag) != ("end", tags[1]):
                continue
            rows = int(element.get(f"{_TABLE}number-rows-repeated", "1"))
            column = 0
            for cell in element:
                columns = int(cell.get(f"{_TABLE}number-columns-repeated", "1"))
                kind = cell.get(f"{_OFFICE}value-type")
                formula = cell.get(f"{_TABLE}formula")
                if kind or formula:
                    width = max(width, column + columns)
                    cells += rows * columns
                    limits.check_extent(Source(file, sheet=name), row + rows, max(cells, (row + rows) * width))
                    if rows * columns > 1:
                        repeated_bytes += rows * columns * len(etree.tostring(cell, method="text", encoding="utf-8"))
                        limits.check_unpacked(Source(file, sheet=name), repeated_bytes)
                    if formula or kind == "percentage":
                        positions = [(row + down, column + across) for down in range(rows) for across in range(columns)]
                        text = "".join(map(str, cell.itertext())).strip()
                        if kind == "percentage":
                            marks[name].percents += positions
                        elif text.startswith(("#", "Err:")) or not (kind or len(cell)):
                            marks[name].replaced |= dict.fromkeys(positions, text or NOT_COMPUTED)
                column += columns
            row += rows
            element.clear()
    return marks
