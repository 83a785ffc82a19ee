"""What the template of a form asks about each node: its words, its choices, and where it stands."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from fatiguebook.checks.catalogue.types import DetailType
from fatiguebook.inputs import steel
from fatiguebook.readers import units
from fatiguebook.record.language import speaking, translate
from fatiguebook.sections import symbols, table
from fatiguebook.service.forms import labels, nodes, offers
from fatiguebook.service.forms.nodes import Node, Switch
from fatiguebook.service.forms.shapes import Keys, Rows, Value
from fatiguebook.service.forms.subjects import Filled
from fatiguebook.service.wording import Words

#: Optional keys that stay under "More" while they are empty. Any other is in view, so a new key is never hidden.
_SELDOM = {
    *("standard", "notes", "figures", "scale", "improvement", "fatigue_sensitive", "cruciform", "hot_spot"),
    *("file", "sheet", "columns", "decimal", "amplitude", "multiple", "residue", "gate", "gaps", "missing_values"),
    *("history", "open_items", "confirmations", "schedules", "loadings", "appendices", "templates", "paper", "colour"),
}
_SELDOM_OF_A_SECTION = {*symbols.DIMENSIONS, *symbols.PROPERTIES, "centroid"}
#: A build refuses any but those of the register.
_READ_ONLY = ("project.number", "document.number")
_DIMENSIONS = {
    each.unit: each for module in (units, steel) for each in vars(module).values() if isinstance(each, units.Dimension)
}
_OF_A_TABLE = ("MPa", "ksi", "psi")
_OF_A_RECORD = ("MPa", "ksi", "microstrain", "strain")
_FORMULAS = ("formula", "demand", "resistance")
#: Typed, and never a formula.
_WORDS_ONLY = ("unit", "colour", "templates", "date", "kind")


@dataclass(frozen=True)
class Option:
    value: str
    text: str
    chosen: bool


def _is_a_list(node: Node) -> bool:
    """As against a row that is itself a list."""
    return isinstance(node.shape, Rows) and not (node.parent and isinstance(node.parent.shape, Rows))


class Display:
    def __init__(self, filled: Filled, words: Words) -> None:
        self.filled, self.words = filled, words

    def widget(self, node: Node) -> str:
        shape = node.shape
        if isinstance(shape, Keys):
            return "group"
        if isinstance(shape, Rows):
            if nodes.is_lines(shape):
                return "lines"
            return "series" if isinstance(shape.item, Value) else "grid" if nodes.columns(shape) else "cards"
        if node.is_pasted:
            return "pasted"
        if node.key == "type" and self.types(node):
            return "sketches"
        if self.filled.offers.choices(node) is not None:
            return "file" if node.key in offers.FILE_KEYS else "select"
        return "text" if shape.longest > nodes.ONE_LINE else "line"

    def label(self, node: Node) -> str:
        holder = node.parent
        if holder and isinstance(holder.shape, Rows):
            return f"{self.row_label(holder)} {holder.children.index(node) + 1}"
        if holder and (edition := offers.detail_edition(holder.shape, self.filled.offers.edition)):
            asked = edition.catalogue.vocabulary
            if node.key in asked.measures:
                return self.of_packages(asked.measures[node.key].meaning)
            if question := asked.flags.get(node.key) or asked.choices.get(node.key):
                return self.of_packages(question[0])
        return self.key_label(nodes.PASTED if node.is_pasted else node.key, holder)

    def row_label(self, listing: Node) -> str:
        if listing.parent and isinstance(listing.parent.shape, Rows):
            return self.words("Cell")
        return self.words(labels.row_label(listing.key))

    def key_label(self, key: str, holder: Node | None) -> str:
        if holder and holder.parent and isinstance(holder.parent.shape, Rows):
            holder = holder.parent
        return self.words(labels.label(key, holder.key if holder else ""))

    def place(self, node: Node) -> str:
        """Its label after those of what holds it. A list is named by its row."""
        path = [node]
        while (holder := path[0].parent) and holder.parent:
            path.insert(0, holder)
        return " › ".join(self.label(each) for each in path if each is node or not _is_a_list(each))

    def of_packages(self, message: str) -> str:
        """Words that the sheets print too."""
        with speaking("fr" if self.words.language == "fr" else ""):
            return translate(str(message))

    def help(self, node: Node) -> str:
        holder = node.parent.shape if node.parent else None
        return self.words(labels.help_for(node.key, holder)) if isinstance(holder, Keys) else ""

    def columns(self, grid: Node) -> list[str]:
        assert isinstance(grid.shape, Rows)
        return nodes.columns(grid.shape)

    def is_open(self, node: Node) -> bool:
        """Whether an optional part starts unfolded."""
        is_usual = node.key == "firm" or (isinstance(node.shape, Rows) and node.key not in _SELDOM)
        return is_usual or not node.is_blank or (self.widget(node) == "cards" and bool(node.children))

    def column_help(self, grid: Node, key: str) -> str:
        assert isinstance(grid.shape, Rows)
        assert isinstance(grid.shape.item, Keys)
        return self.words(labels.help_for(key, grid.shape.item))

    def kind(self, kind: str) -> str:
        return self.words(labels.kind_label(kind))

    def summary(self, folded: list[Node]) -> str:
        names = [name[:1].lower() + name[1:] for name in map(self.label, folded)]
        return ", ".join(names[:6]) + "…" * (len(names) > 6)

    def options(self, node: Node) -> list[Option]:
        """With the job's own spelling of the one that is chosen; or its value, if that is none of them."""
        choices, typed = self.filled.offers.choices(node) or (), node.typed.strip()
        assert isinstance(node.shape, Value)
        meant = {"yes": "true", "no": "false"}.get(typed.lower(), typed) if node.shape.is_flag else typed
        is_worded = bool(node.shape.choices or node.shape.is_flag)
        chosen = meant if meant in choices else offers.spelt(meant, choices) if is_worded else ""
        options = [
            Option(typed if each == chosen else each, self.choice(each) if is_worded else each, each == chosen)
            for each in choices
            if each == chosen or not re.fullmatch("[a-z]{2}-CA", each)  # another spelling of a language
        ]
        return [*options, Option(typed, typed, True)] if typed and not chosen else options

    def choice(self, choice: str) -> str:
        return self.words(labels.choice_label(choice))

    def blank(self, node: Node) -> str:
        if node.spec.required:
            return self.words("Choose…")
        if node.spec.default:
            return self.words("Default: {value}", value=self.choice(node.spec.default))
        return self.words("The package’s") if node.key == "standard" else self.words("Not stated")

    def switch(self, node: Node, switch: Switch) -> list[Option]:
        def text(option: str) -> str:
            if switch.what:
                keys = switch.options[option]
                if option == nodes.PASTED or (node.parent and isinstance(node.parent.shape, Rows)):
                    keys = ("formula",) if "formula" in keys else (option,)  # a row has little room
                return " + ".join(self.key_label(key, node) for key in keys)
            is_kind = not switch.name.endswith(":as")
            return self.words(labels.kind_label(option) if is_kind else labels.option_label(option, node.key))

        return [Option(option, text(option), option == switch.chosen) for option in switch.options]

    def types(self, node: Node) -> dict[str, DetailType]:
        edition = offers.detail_edition(node.parent and node.parent.shape, self.filled.offers.edition)
        types = edition.catalogue.vocabulary.types if edition else {}
        return {name: each for name, each in types.items() if edition and name in edition.catalogue.rules}

    def chosen_type(self, node: Node) -> str:
        return offers.spelt(node.typed, self.types(node))

    def units(self, node: Node) -> list[str]:
        """Those that a measure can have, known by the unit of its example."""
        examples = node.shape.examples if isinstance(node.shape, Value) else ()
        unit = examples[0].partition(" ")[2] if examples else ""
        return re.split(", | or ", _DIMENSIONS[unit].examples) if unit in _DIMENSIONS else []

    def suggestions(self, node: Node) -> tuple[str, ...]:
        assert isinstance(node.shape, Value)
        assert node.parent
        if node.key == "unit" and isinstance(holder := node.parent.shape, Keys):
            return _OF_A_RECORD if holder.kind == "history" else _OF_A_TABLE if "file" in holder.keys else ()
        return tuple(each for each in node.shape.examples if re.fullmatch("[a-z-]+", each))

    def family(self, node: Node) -> str:
        return offers.family_of(node) or ""

    def shapes(self) -> dict[str, tuple[table.Shape, ...]]:
        used = {offers.family_of(node) for node in self.filled.root.walk()}
        return {family: table.shapes(family) for family in sorted(filter(None, used))}

    def is_linkable(self, node: Node) -> bool:
        """Whether it takes a number or a measure, or is itself a formula."""
        assert isinstance(node.shape, Value)
        is_text = node.shape.longest or node.key in _WORDS_ONLY or self.family(node)
        return self.is_formula(node) or not is_text

    def is_formula(self, node: Node) -> bool:
        return node.key in _FORMULAS and isinstance(node.shape, Value) and node.shape.longest > 0

    def is_read_only(self, node: Node) -> bool:
        return node.name in _READ_ONLY and not node.is_blank

    def is_seldom(self, node: Node) -> bool:
        holder = node.parent.shape if node.parent else None
        of_section = isinstance(holder, Keys) and "shape" in holder.keys and node.key in _SELDOM_OF_A_SECTION
        return node.is_blank and not node.spec.required and (node.key in _SELDOM or of_section)

    def arranged(self, node: Node) -> tuple[list[Node | Switch], list[Node]]:
        """What is in view, and what is under "More". Each choice of ways comes with its keys."""
        rest = [child for child in node.children if self.is_seldom(child)]
        shown = [child for child in node.children if not self.is_seldom(child)]
        last = [child for child in shown if child.key in ("source", "notes", "figures") and not child.spec.required]
        ordered: list[Node | Switch] = [child for child in shown if child not in last]
        for way in node.ways:
            own = [each for each in ordered if isinstance(each, Node) and each.key in way.options[way.chosen]]
            ordered = [each for each in ordered if each not in own]
            keys = list(node.shape.keys) if isinstance(node.shape, Keys) else []
            start = min(keys.index(key) for each in way.options.values() for key in each)
            before = [
                place
                for place, each in enumerate(ordered, 1)
                if isinstance(each, Node) and keys.index(each.key) < start and (each.spec.required or not node.parent)
            ]
            at = max(before, default=0)
            ordered[at:at] = [way, *own]
        return [*ordered, *last], rest

    def carried(self) -> Iterator[tuple[str, str]]:
        """What was typed under the options that are not chosen."""
        shown = set[str]()
        for node in self.filled.root.walk():
            shown.update(each.name for each in (node.switch, *node.ways) if each)
            shown.update(f"{node.name}:kept:{key}" for key in node.kept)
            shown.add(f"{node.name}:row")
            if self.widget(node) not in ("group", "series", "grid", "cards"):
                shown.add(node.name)
        fields = self.filled.fields.items()
        return ((name, text) for name, text in fields if name not in shown and (text or name.endswith(":row")))
