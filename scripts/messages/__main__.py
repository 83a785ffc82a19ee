"""Bring the French catalogue up to date with the source, and list what is left to translate."""

import io
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from fatiguebook.record.language import catalogue_paths
from scripts.messages.extract import ROOT, SOURCE, messages

# Written here, because Babel's own header has dates that would make every update a conflict.
HEADER = rb"""# Canadian French for fatiguebook's packages. The translation is model-made.
# `make messages` updates this file. docs/french-and-us-units.md has the glossary.
msgid ""
msgstr ""
"Language: fr_CA\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"

"""


def home_of(files: list[str]) -> Path:
    """A message that one edition alone uses is kept in that edition's folder."""
    folders = {"/".join(file.split("/")[:2]) for file in files}
    is_own = len(folders) == 1 and files[0].startswith("standards/")
    return SOURCE / folders.pop() / "fr_CA.po" if is_own else catalogue_paths("fr")[0]


def main() -> None:
    catalogues = {path: Catalog(locale="fr_CA") for path in catalogue_paths("fr")}
    known = {
        each.id: each.string for path in catalogues for each in read_po(io.BytesIO(path.read_bytes())) if each.string
    }
    for message, files in messages().items():
        home = catalogues.setdefault(home_of(files), Catalog(locale="fr_CA"))
        home.add(message, known.get(message, ""), locations=[(files[0], None)]).flags.clear()
    for path, updated in catalogues.items():
        with path.open("wb") as file:
            file.write(HEADER)
            write_po(file, updated, width=0, omit_header=True, sort_output=True, include_lineno=False)
        missing = [message.id for message in updated if message.id and not message.string]
        print(
            f"{path.relative_to(ROOT)}: {len(updated)} messages, {len(missing)} to translate.", *missing, sep="\n    "
        )


main()
