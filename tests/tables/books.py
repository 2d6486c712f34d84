"""Writing made-up workbooks. A cell is a value, or (value, number format)."""

import io
import zipfile
from datetime import date
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt


def _cells(rows):
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            value, code = (
                cell if isinstance(cell, tuple) else (cell, "yyyy-mm-dd" if isinstance(cell, date) else "General")
            )
            if value is not None:
                yield r, c, value, code


def xlsx(sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, c, value, code in _cells(rows):
                if str(value).startswith("="):
                    sheet.write_formula(r, c, value, None, "" if code == "General" else code)
                else:
                    sheet.write(r, c, value, book.add_format({"num_format": code}))
    return buffer.getvalue()


def xls(sheets):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    styles = {}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, c, value, code in _cells(rows):
            sheet.write(r, c, value, styles.setdefault(code, xlwt.easyxf(num_format_str=code)))
    book.save(buffer)
    return buffer.getvalue()


def ods(sheets, repeat=1):
    def cell(content):
        value, code = content if isinstance(content, tuple) else (content, "")
        if value is None:
            return "<table:table-cell/>"
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        if isinstance(value, date):
            return f'<table:table-cell office:value-type="date" office:date-value="{value}"/>'
        return (
            f'<table:table-cell office:value-type="{"percentage" if "%" in code else "float"}" office:value="{value}"/>'
        )

    def table(name, rows):
        opening = f'<table:table-row table:number-rows-repeated="{repeat}">'
        body = "".join(f"{opening}{''.join(map(cell, row))}</table:table-row>" for row in rows)
        return f'<table:table table:name="{name}">{body}</table:table>'

    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    tables = "".join(table(*item) for item in sheets.items())
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return archive({"mimetype": kind, "content.xml": content, "META-INF/manifest.xml": "<manifest/>"})


def archive(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return buffer.getvalue()
