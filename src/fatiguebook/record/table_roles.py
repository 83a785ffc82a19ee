"""What a table is, where its result does not say. This is the only code that reads a caption for its meaning."""

from fatiguebook.record.blocks import Table
from fatiguebook.record.prose import as_text

#: How the releases that stored no role ended the caption of a Miner table. Today's wording has no bearing on them.
_MINER_ENDINGS = ("Miner sum", "Somme de Miner")


def with_role(table: Table) -> Table:
    caption = as_text(table.caption)
    for ending in _MINER_ENDINGS:
        if not table.role and caption.endswith(ending):
            part = caption.removesuffix(ending).removesuffix(": ").rstrip()
            return table.model_copy(update={"role": "miner", "part": part})
    return table


def short_caption(table: Table) -> str:
    """The caption without the formula or the numbers that follow its name, which may differ between revisions."""
    return as_text(table.caption).partition(", ")[0]
