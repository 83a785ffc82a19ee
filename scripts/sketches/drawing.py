"""Solids in a parallel projection, as plain SVG. Later strokes cover earlier ones, so draw from back to front.

x runs along the member to the right, y away from the viewer, and z up.
"""

import math
from itertools import pairwise

WIDTH, HEIGHT, MARGIN = 200, 132, 5
INK, STRESS, CRACK, WELD = "#1b1f24", "#16365c", "#a3231b", "#737c88"
TOWARDS_VIEWER = (0.642, -1.0, 0.68)
_SMOOTH = math.cos(math.radians(25))


def project(point):
    x, y, z = point
    return 0.966 * x + 0.62 * y, 0.22 * x - 0.54 * y - z


def add(point, offset, times=1.0):
    return tuple(a + times * b for a, b in zip(point, offset, strict=True))


def between(start, end, share):
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


def dot(first, second):
    return sum(a * b for a, b in zip(first, second, strict=True))


def arc(u, v, radius, start=0, end=360):
    steps = max(2, round(abs(end - start) / 12))
    angles = (math.radians(start + (end - start) * step / steps) for step in range(steps + 1))
    points = [(u + radius * math.cos(angle), v + radius * math.sin(angle)) for angle in angles]
    return points[:-1] if end - start == 360 else points


def _shade(normal):
    light = round(207 + 36 * normal[2] - 12 * normal[1] - 18 * normal[0])
    return f"#{light - 4:02x}{light:02x}{min(255, light + 5):02x}"


class Drawing:
    def __init__(self):
        self._items = []

    def flat(self, points, fill="none", stroke=INK, width=0.6, closed=False):
        """A path in the plane of the paper."""
        self._items.append(("path", points, (fill, stroke, width, closed)))

    def face(self, points, fill, stroke=INK, width=0.6):
        self.flat([project(point) for point in points], fill, stroke, width, closed=True)

    def line(self, *points, stroke=INK, width=0.6):
        self.flat([project(point) for point in points], stroke=stroke, width=width)

    def prism(self, axis, outline, low, high, fill=None):
        """`outline` holds the other two coordinates, in order."""
        index = "xyz".index(axis)

        def lift(point, along):
            return (*point[:index], along, *point[index:])

        edges = list(pairwise([*outline, outline[0]]))
        turn = math.copysign(1, sum(a[0] * b[1] - b[0] * a[1] for a, b in edges))
        normals = [
            lift((turn * (b[1] - a[1]) / math.dist(a, b), turn * (a[0] - b[0]) / math.dist(a, b)), 0) for a, b in edges
        ]
        seen = [dot(normal, TOWARDS_VIEWER) > 0 for normal in normals]
        for side in sorted(range(len(edges)), key=lambda i: dot(lift(between(*edges[i], 0.5), 0), TOWARDS_VIEWER)):
            if not seen[side]:
                continue
            (a, b), tone = edges[side], fill or _shade(normals[side])
            self.face([lift(a, low), lift(b, low), lift(b, high), lift(a, high)], tone, tone, 0.3)
            self.line(lift(a, low), lift(b, low))
            self.line(lift(a, high), lift(b, high))
            for corner, other in ((a, side - 1), (b, (side + 1) % len(edges))):
                if not seen[other] or dot(normals[side], normals[other]) < _SMOOTH:
                    self.line(lift(corner, low), lift(corner, high))
        cap, normal = (low, -1) if axis == "y" else (high, 1)
        self.face([lift(point, cap) for point in outline], fill or _shade(lift((0, 0), normal)))

    def box(self, x, y, z):
        self.prism("z", [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])], *z)

    def fillet(self, start, end, first_leg, second_leg, *, capped=True):
        """A fillet weld along its root. `end` is the end that faces the viewer."""
        self.bead([add(start, first_leg), add(end, first_leg)], [add(start, second_leg), add(end, second_leg)])
        if capped:
            self.face([end, add(end, first_leg), add(end, second_leg)], "#4d5561")

    def bead(self, one_toe, other_toe):
        """The face of a weld between its two toes, with ripples."""
        self.face([*one_toe, *reversed(other_toe)], WELD)
        for (a, b), (c, d) in zip(pairwise(one_toe), pairwise(other_toe), strict=True):
            count = max(1, round(math.dist(a, b) / 6))
            for share in ((step + 0.5) / count for step in range(count)):
                near, far = between(a, b, share), between(c, d, share)
                self.line(between(near, far, 0.15), between(near, far, 0.85), stroke="#c9ced5", width=0.35)

    def crack(self, *points, label):
        """A zigzag through `points`. `label` is where its name goes on the paper, from its middle."""
        path, zigzag = [project(point) for point in points], []
        for a, b in pairwise(path):
            length = math.dist(a, b)
            across, count = ((a[1] - b[1]) / length, (b[0] - a[0]) / length), max(2, round(length / 4))
            zigzag += [a, *(add(between(a, b, step / count), across, 1.3 * (-1) ** step) for step in range(1, count))]
        zigzag.append(path[-1])
        self.flat(zigzag, stroke="#fff", width=2.6)
        self.flat(zigzag, stroke=CRACK, width=1.3)
        if label:
            self._name(zigzag[len(zigzag) // 2], label, "crack", CRACK)

    def note(self, point, offset, text):
        self._name(project(point), offset, text, INK)

    def _name(self, at, offset, text, colour):
        end = add(at, offset)
        self.flat([at, end], stroke=colour, width=0.4)
        self._items.append(("text", [end], (text, colour, offset)))

    def arrow(self, start, offset):
        """The direction of the stress or the force."""
        tail, tip = project(start), project(add(start, offset))
        self.flat([tail, between(tail, tip, 0.75)], stroke=STRESS, width=1.8)
        self._head(tail, tip, 10, 3.8, STRESS)

    def pull(self, left, right, y=0, z=0):
        self.arrow((left - 5, y, z), (-28, 0, 0))
        self.arrow((right + 5, y, z), (28, 0, 0))

    def dimension(self, start, end, offset, text):
        for point in (start, end):
            self.line(add(point, offset, 0.15), add(point, offset, 1.15), width=0.3)
        a, b = project(add(start, offset)), project(add(end, offset))
        self.flat([a, b], width=0.35)
        size = min(4.5, math.dist(a, b) / 2.4)
        self._head(a, b, size, 1.1, INK)
        self._head(b, a, size, 1.1, INK)
        self._items.append(("text", [between(a, b, 0.5)], (text, INK, project(offset))))

    def _head(self, tail, tip, length, half_width, colour):
        along = tuple((b - a) / math.dist(tail, tip) for a, b in zip(tail, tip, strict=True))
        base, across = add(tip, along, -length), (-along[1], along[0])
        self.flat([tip, add(base, across, half_width), add(base, across, -half_width)], colour, colour, 0.2, True)

    def svg(self):
        spots = [point for kind, points, _ in self._items if kind == "path" for point in points]
        for kind, points, style in self._items:
            if kind == "text":
                spots += [add(points[0], (side * 3.6 * len(style[0]), rise)) for side in (-1, 1) for rise in (-13, 13)]
        (left, right), (top, bottom) = ((min(values), max(values)) for values in zip(*spots, strict=True))
        scale = min((WIDTH - 2 * MARGIN) / (right - left), (HEIGHT - 2 * MARGIN) / (bottom - top))

        def place(point):
            return WIDTH / 2 + scale * (point[0] - (left + right) / 2), HEIGHT / 2 + scale * (
                point[1] - (top + bottom) / 2
            )

        elements = [
            (_path if kind == "path" else _text)([place(point) for point in points], *style)
            for kind, points, style in self._items
        ]
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" stroke-linejoin="round" '
                'stroke-linecap="round" font-family="\'Package Sans\', sans-serif" font-size="9">',
                f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
                *elements,
                "</svg>\n",
            ]
        )


def _path(points, fill, stroke, width, closed):
    data = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) + "Z" * closed
    return f'<path d="{data}" fill="{fill}" stroke="{stroke}" stroke-width="{width}"/>'


def _text(points, text, colour, away):
    """Text that stands clear of its point, on the side that `away` points to."""
    (x, y), size = points[0], math.hypot(*away)
    if abs(away[1]) >= 0.45 * size:
        anchor, y = "middle", y + (8.5 if away[1] > 0 else -2.5)
    else:
        anchor, x, y = "start" if away[0] > 0 else "end", x + math.copysign(3, away[0]), y + 3
    style = ' font-style="italic"' if len(text) == 1 else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}"{style}>{text}</text>'
