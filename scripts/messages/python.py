"""The messages in a module: the literals that reach a call which translates them."""

import ast
import re
from collections.abc import Iterator

#: The calls that translate an argument, with its position or keyword.
TRANSLATED: dict[str, tuple[int | str, ...]] = {
    **dict.fromkeys(("say", "translate"), (0,)),
    **dict.fromkeys(("stated", "finding", "warn", "part", "finish", "linear_axis", "log_axis", "method"), (0,)),
    "Outcome": (0, "description"),
    "Symbol": ("meaning",),
    "Axis": ("label",),
    "Series": ("label",),
    **dict.fromkeys(("sketch", "decide", "because"), (1,)),
    "step": ("title",),
}

_NOT_WORDS = re.compile(r"\{\w*\}|\$[^$]+\$|\blog\b")


def needs_translation(text: str) -> bool:
    """French spaces its colons, and quotes and parts its lists differently, so those count as well as words."""
    return bool(re.search(r"[A-Za-z:,“]", _NOT_WORDS.sub("", text)))


def called(call: ast.Call) -> str:
    return getattr(call.func, "id", None) or getattr(call.func, "attr", "")


class Module:
    def __init__(self, source: str) -> None:
        self.tree = ast.parse(source)
        self._parents = {child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)}

    def ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self._parents:
            yield (node := self._parents[node])

    def calls(self) -> Iterator[ast.Call]:
        return (node for node in ast.walk(self.tree) if isinstance(node, ast.Call))

    def literals(self) -> Iterator[ast.Constant | ast.JoinedStr]:
        """Each literal that is translated. An f-string among them is a mistake: no catalogue can hold it."""
        for call in self.calls():
            arguments = dict(enumerate(call.args)) | {keyword.arg: keyword.value for keyword in call.keywords}
            if called(call) == "part" and len(arguments) == 1:  # a runway's, not a worksheet's
                continue
            for place in TRANSLATED.get(called(call), ()):
                if place in arguments:
                    yield from self._sources(arguments[place], set())
            if called(call) == "map" and getattr(call.args[0], "id", "") in TRANSLATED:
                yield from self._sources(call.args[1], set())

    def messages(self) -> Iterator[str]:
        yield from (node.value for node in self.literals() if isinstance(node, ast.Constant))
        # A list of changes names a value by its key.
        for call in self.calls():
            if called(call) == "report" and call.args:
                keys = (node for node in self._sources(call.args[0], set()) if isinstance(node, ast.Constant))
                yield from (key.value.replace("_", " ").capitalize() for key in keys)

    def _sources(self, node: ast.AST, seen: set[ast.AST]) -> Iterator[ast.Constant | ast.JoinedStr]:
        """The literals that `node` can be, through conditions, collections and the module's own names."""
        if node in seen:
            return
        seen.add(node)
        match node:
            case ast.Constant(value=str()) | ast.JoinedStr():
                yield node
                return
            case ast.IfExp():
                choices = [node.body, node.orelse]
            case ast.BoolOp() | ast.Dict():
                choices = node.values
            case ast.Tuple() | ast.List():
                choices = node.elts
            case ast.Subscript() | ast.Starred():
                choices = [node.value]
            case ast.BinOp(op=ast.Mult()):
                choices = [node.left]
            case ast.Name():
                choices = self._assigned(node)
            case _:
                return
        for choice in choices:
            yield from self._sources(choice, seen)

    def _assigned(self, name: ast.Name) -> list[ast.expr]:
        for scope in self.ancestors(name):
            if isinstance(scope, ast.FunctionDef | ast.DictComp | ast.ListComp | ast.Module):
                statements = scope.body if isinstance(scope, ast.Module) else ast.walk(scope)
                if values := [value for each in statements for key, value in _bindings(each) if key == name.id]:
                    return values
        return []


def _bindings(node: ast.AST) -> Iterator[tuple[str, ast.expr]]:
    match node:
        case ast.Assign(targets=[ast.Tuple(elts=names)], value=ast.Tuple(elts=values)):
            yield from ((getattr(name, "id", ""), value) for name, value in zip(names, values, strict=False))
        case ast.Assign(targets=[ast.Name(id=name)], value=value):
            yield name, value
        case ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value):
            yield name, value
        case ast.For(target=ast.Name(id=name), iter=value) | ast.comprehension(target=ast.Name(id=name), iter=value):
            yield name, value
