"""Reading what was rendered."""

import html
import io
import re

import pikepdf.pdfa
import pypdf


def squeeze(text):
    return " ".join(text.split())


def pdf_sheets(pdf):
    data = pdf if isinstance(pdf, bytes) else pdf.read_bytes()
    return [squeeze(page.extract_text()) for page in pypdf.PdfReader(io.BytesIO(data)).pages]


def html_text(page):
    page = re.sub(r"(?s)<script>.*</script>", "", page, count=1)
    body = re.sub(r"</(td|th|p|div|h\d|li|text)>", " ", page[page.find("<body>") + 1 :] if "<body>" in page else page)
    return squeeze(html.unescape(re.sub(r"<[^>]*>", "", body)))


def pdfa_findings(path):
    """What pikepdf's validator holds against PDF/A-3b. It cannot read the schema of the PDF/UA claim; veraPDF does."""
    claim = re.compile(r"XMP (namespace|property) (pdfuaid|pdfaExtension|pdfaSchema|pdfaProperty)\b")
    return [each for each in pikepdf.pdfa.validate_written(path, "3b").findings if not claim.match(each.message)]
