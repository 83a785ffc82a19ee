"""A drawing's geometry to inline SVG, at one scale both ways. Symbols and text keep their size, in points."""

from markupsafe import Markup

from fatiguebook.record.drawing import Drawing, Item, Side
from fatiguebook.render import fonts
from fatiguebook.render.figures.ink import Point
from fatiguebook.render.figures.plot_scale import spread
from fatiguebook.render.outline.inline import shortened
from fatiguebook.render.palette import FONT, GREY, INK, NAVY, RED, WIDTH

_FILLS = {"steel": "#d5d9de", "cap": "#9fb0c6"}
_TALLEST, _TEXT, _ROW, _MARGIN, _WHEEL = 150.0, 7.5, 15.0, 14.0, 4.5
_CHARACTER = 0.52 * _TEXT
_LONGEST_LABEL = 24


def drawing_svg(drawing: Drawing) -> Markup:
    canvas = _Canvas(drawing.items)
    for item in drawing.items:
        getattr(canvas, item.role)(item)
    canvas.label_marks()
    frame = '<svg viewBox="0 0 {:g} {:.1f}" font-family="{}" font-size="{:g}" stroke-linejoin="round">{}</svg>'
    return Markup(frame).format(WIDTH, canvas.height, FONT, _TEXT, Markup().join(canvas.elements))


class _Canvas:
    """In points from the top left."""

    def __init__(self, items: tuple[Item, ...]) -> None:
        self.items = items
        self.elements: list[Markup] = []
        self.written: list[tuple[float, float, float]] = []
        xs, ys = zip(*(point for item in items for point in item.points), strict=True)
        self.origin, across, up = (min(xs), max(ys)), max(xs) - min(xs), max(ys) - min(ys)
        self.scale = min((WIDTH - self.room("left") - self.room("right")) / across, _TALLEST / up)
        self.left, self.top = (WIDTH - across * self.scale) / 2, self.room("above")
        self.right, self.bottom = self.left + across * self.scale, self.top + up * self.scale
        self.height = self.bottom + self.room("below")

    def room(self, side: Side) -> float:
        outside = [item for item in self.items if item.role in ("dimension", "mark") and item.side == side]
        labels = [len(item.label) for item in outside if item.role == "mark" and side == "right"]
        rows = max((item.tier + 1 for item in outside), default=0)
        return _MARGIN + _ROW * rows + _CHARACTER * min(max(labels, default=0), _LONGEST_LABEL) * 2

    def place(self, point: Point) -> Point:
        return self.left + (point[0] - self.origin[0]) * self.scale, self.top + (self.origin[1] - point[1]) * self.scale

    def row(self, item: Item) -> float:
        out = _ROW * (item.tier + 1)
        rows: dict[Side, float] = {
            "left": self.left - out,
            "right": self.right + out,
            "above": self.top - out,
            "below": self.bottom + out,
        }
        return rows[item.side]

    def line(self, *points: Point, colour: str = GREY, width: float = 0.4, fill: str = "none", dash: str = "") -> None:
        path = "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points) + ("" if fill == "none" else "Z")
        element = Markup('<path d="{}" fill="{}" stroke="{}" stroke-width="{}" stroke-dasharray="{}"/>')
        self.elements.append(element.format(path, fill, colour, width, dash or "none"))

    def circle(self, x: float, y: float, radius: float, fill: str, colour: str) -> None:
        element = Markup('<circle cx="{:.2f}" cy="{:.2f}" r="{}" fill="{}" stroke="{}" stroke-width="0.7"/>')
        self.elements.append(element.format(x, y, radius, fill, colour))

    def text(self, x: float, y: float, text: str, anchor: str = "middle", colour: str = INK, turn: int = 0) -> None:
        element = Markup('<text transform="translate({:.2f} {:.2f}) rotate({})" text-anchor="{}" fill="{}">{}</text>')
        self.elements.append(element.format(x, y, turn, anchor, colour, fonts.spell_out(text)))

    def text_if_clear(self, x: float, y: float, text: str) -> None:
        """Crowded values are left out: the inputs list them all."""
        half = (len(text) + 0.5) * _CHARACTER / 2
        if all(abs(y - row) > _TEXT or abs(x - middle) > half + reach for middle, row, reach in self.written):
            self.written.append((x, y, half))
            self.text(x, y, text)

    def steel(self, item: Item) -> None:
        self.line(*map(self.place, item.points), colour=INK, width=0.6, fill=_FILLS[item.role])

    cap = steel

    def edge(self, item: Item) -> None:
        self.line(*map(self.place, item.points), colour=INK)

    def axis(self, item: Item) -> None:
        (start, y), (end, _) = map(self.place, item.points)
        self.line((start, y), (end, y), colour=NAVY, width=0.5, dash="7 2 1.5 2")
        self.text(start, y - 2.5, item.label, "start", NAVY)

    def dimension(self, item: Item) -> None:
        ends, row, level = [self.place(point) for point in item.points], self.row(item), item.side in ("above", "below")
        feet = [(x, row) if level else (row, y) for x, y in ends]
        self.line(*feet)
        outward = 3 if item.side in ("right", "below") else -3
        for (x, y), (foot_x, foot_y) in zip(ends, feet, strict=True):
            if level:
                self.line((x, row - 2 * outward), (x, row + outward), width=0.3)
            else:
                self.line((x + outward, y), (row + outward, y), width=0.3)
            self.line((foot_x - 1.8, foot_y + 1.8), (foot_x + 1.8, foot_y - 1.8), colour=INK, width=0.7)
        x, y = (feet[0][0] + feet[1][0]) / 2, (feet[0][1] + feet[1][1]) / 2
        if level:
            self.text_if_clear(x, y - 2.5, item.label)
        else:
            self.text(x - 2.5, y, item.label, turn=-90)

    def support(self, item: Item) -> None:
        x, y = self.place(item.points[0])
        self.line((x, y), (x - 5, y + 8), (x + 5, y + 8), colour=INK, width=0.7, fill="white")

    def wheel(self, item: Item) -> None:
        x, y = self.place(item.points[0])
        self.circle(x, y - _WHEEL, _WHEEL, "white", NAVY)
        tip = y - 2 * _WHEEL - 1
        self.line((x, tip - 12), (x, tip - 2), colour=NAVY, width=0.9)
        self.line((x, tip), (x - 2, tip - 5), (x + 2, tip - 5), colour=NAVY, fill=NAVY)
        self.text_if_clear(x, tip - 15, item.label)

    def mark(self, item: Item) -> None:
        self.circle(*self.place(item.points[0]), 2.2, RED, "white")

    def label_marks(self) -> None:
        """Marks at one place share a label, and labels move apart on their leaders."""
        names: dict[Point, list[Item]] = {}
        for item in self.items:
            if item.role == "mark":
                x, y = self.place(item.points[0])
                names.setdefault((round(x, 1), round(y, 1)), []).append(item)
        if not names:
            return
        first = next(iter(names.values()))[0]
        row = self.row(first)
        labels = [shortened(", ".join(item.label for item in items), _LONGEST_LABEL) for items in names.values()]
        if first.side == "right":
            gap = min(_TEXT + 2, _TALLEST / len(names))
            moved = _within(spread([y for _, y in names], gap), _TEXT, self.height - _TEXT, gap)
            for point, y, label in zip(names, moved, labels, strict=True):
                self.line(point, (row - 8, y), (row, y), colour=RED)
                self.text(row + 2, y + 2.5, label, "start", RED)
            return
        gap = min(max(map(len, labels)) * _CHARACTER + 6, WIDTH / (len(names) + 1))
        moved = _within(spread([x for x, _ in names], gap), gap / 2, WIDTH - gap / 2, gap)
        for point, x, label in zip(names, moved, labels, strict=True):
            self.line(point, (x, row - 3), colour=RED)
            self.text(x, row + 4, shortened(label, max(int(gap / _CHARACTER), 3)), colour=RED)


def _within(positions: list[float], low: float, high: float, gap: float) -> list[float]:
    """`positions`, pushed in from both ends with their order and their `gap` kept."""
    rank = {index: place for place, index in enumerate(sorted(range(len(positions)), key=positions.__getitem__))}
    last = len(positions) - 1
    return [
        min(max(at, low + gap * rank[index]), high - gap * (last - rank[index])) for index, at in enumerate(positions)
    ]
