"""English in the source that would reach a package without passing through the catalogue."""

import ast
import re
from collections.abc import Iterator

from scripts.messages.python import Module, called, needs_translation

_PROSE = re.compile(r"(?:^\W*|, )[A-Z][a-z]{2,}\b|(?:^| )(?:the|of|and|is|are|with|for|at|or|a|by) ")
# Refusals and help stay in English.
_ENGLISH_CALLS = re.compile(
    r"Fault|Unreadable|Problem|problem|refusal|NoCategory|"
    r"\w+Error|Field|one_way|compile|Wanted|Dimension|TypeVar|_flag|within|_measure|Judged"
)
_ENGLISH_NAMES = re.compile(r"(?i)(?<!de)faults?$|^_?(?:message|fix|hint)$|help$|refus|lacks|scope_note|^_?title$")
_MARK = "# English"


def loose_english(module: Module, source: str) -> Iterator[ast.Constant | ast.JoinedStr]:
    """A statement is let off by a comment that begins "# English", on its first line or the one before."""
    translated, lines = set(module.literals()), source.split("\n")
    for node in ast.walk(module.tree):
        if not isinstance(node, ast.JoinedStr) and not (isinstance(node, ast.Constant) and isinstance(node.value, str)):
            continue
        text, ancestors = text_of(node), list(module.ancestors(node))
        if node in translated:
            if isinstance(node, ast.JoinedStr) and needs_translation(text):
                yield node
        elif _PROSE.search(text) and not _is_code(node, ancestors[0]):
            marked = (
                line
                for each in ancestors
                if isinstance(each, ast.stmt)
                for line in lines[max(each.lineno - 2, 0) : each.lineno]
            )
            if not any(map(_stays_english, ancestors)) and not any(_MARK in line for line in marked):
                yield node


def text_of(node: ast.Constant | ast.JoinedStr) -> str:
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    return "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in parts)


def _is_code(node: ast.AST, parent: ast.AST) -> bool:
    """A docstring, a piece of an f-string, or a type in quotes."""
    annotations = getattr(parent, "returns", None), getattr(parent, "annotation", None)
    is_alias = getattr(annotations[1], "id", "") == "TypeAlias"
    return isinstance(parent, ast.JoinedStr | ast.Expr | ast.Assert) or node in annotations or is_alias


def _stays_english(node: ast.AST) -> bool:
    match node:
        case ast.Call():
            return bool(_ENGLISH_CALLS.fullmatch(called(node)))
        case ast.FunctionDef(name=name, returns=returns):
            refuses = any(isinstance(each, ast.Raise) for each in ast.walk(node))
            return refuses or bool(_ENGLISH_NAMES.search(name) or (returns and "Fault" in ast.unparse(returns)))
        case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
            return bool(_ENGLISH_NAMES.search(name)) and name != "title"
    return False


def writes_on_sheets(path: str) -> bool:
    """Whether a module's words are, refusals apart, for the package."""
    only_reads = path.endswith(
        (
            "inputs/model.py",
            "inputs/fields.py",
            "runway/inputs.py",
            "runway/combinations.py",
            "runway/fittings.py",
            "runway/sizing.py",
        )
    )
    only_reads |= path.startswith("inputs/formula")
    return path.startswith(("checks/", "standards/", "sections/", "inputs/", "job/run.py")) and not only_reads
