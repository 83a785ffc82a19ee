"""Bring the French catalogue up to date with the source, and list what is left to translate."""

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from fatiguebook.record.language import catalogue_path
from scripts.messages.extract import ROOT, messages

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


def main() -> None:
    path = catalogue_path("fr")
    with path.open("rb") as file:
        known = {message.id: message.string for message in read_po(file)}
    updated = Catalog(locale="fr_CA")
    for message, files in messages().items():
        updated.add(message, known.get(message, ""), locations=[(files[0], None)]).flags.clear()
    with path.open("wb") as file:
        file.write(HEADER)
        write_po(file, updated, width=0, omit_header=True, sort_output=True, include_lineno=False)
    missing = [message.id for message in updated if message.id and not message.string]
    print(f"{path.relative_to(ROOT)}: {len(updated)} messages, {len(missing)} to translate.", *missing, sep="\n    ")


main()
