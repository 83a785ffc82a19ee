"""Reading what was rendered."""

import html
import io
import re

import pypdf


def squeeze(text):
    return " ".join(text.split())


def pdf_sheets(pdf):
    data = pdf if isinstance(pdf, bytes) else pdf.read_bytes()
    return [squeeze(page.extract_text()) for page in pypdf.PdfReader(io.BytesIO(data)).pages]


def html_text(page):
    body = re.sub(r"</(td|th|p|div|h\d|li|text)>", " ", page[page.find("<body>") + 1 :] if "<body>" in page else page)
    return squeeze(html.unescape(re.sub(r"<[^>]*>", "", body)))
