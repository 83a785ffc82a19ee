"""Plain members, and details with bolts, rivets and pins."""

from scripts.sketches.drawing import arc
from scripts.sketches.welded import beam, plate


def _hexagon(x, y, radius):
    return arc(x, y, radius)[::5]


def _bolt(d, x, y, z):
    d.prism("z", arc(x, y, 8.5), z, z + 1)
    d.prism("z", _hexagon(x, y, 6.5), z + 1, z + 6)


def _rivet(d, x, y, z):
    d.prism("z", arc(x, y, 7.5), z, z + 1.5)
    d.face(
        [(x + 0.84 * u, y + 0.54 * u, z + 1.5 + 0.9 * v) for u, v in arc(0, 0, 7.5, 0, 180)], "#eff3f8", "#eff3f8", 0.3
    )
    d.line(*((x + 0.84 * u, y + 0.54 * u, z + 1.5 + 0.9 * v) for u, v in arc(0, 0, 7.5, 0, 180)))


def _threads(d, x, radius, low, high):
    for z in range(low, high, 4):
        d.line(*((u, v, z + step / 8) for step, (u, v) in enumerate(arc(x, 0, radius, -147, 33))), width=0.4)


def plain_member(d):
    plate(d, thickness=12)
    d.crack((85, -36, -12), (85, -36, 0), (85, -8, 0), label=(30, -52))


def cope(d):
    d.box((0, 160), (-30, 30), (-8, 0))
    d.prism("y", [(0, 0), (160, 0), (160, 48), *arc(112, 64, 16, 270, 180), (96, 84), (0, 84)], -3, 3)
    d.box((0, 90), (-30, 30), (84, 92))
    d.arrow((118, -3, 36), (32, 0, 0))
    d.arrow((78, -3, 36), (-32, 0, 0))
    d.crack((100.5, -3, 52.5), (88, -3, 32), label=(-30, 74))
    d.note((104, 0, 51), (26, -30), "R")


def drilled_hole(d):
    plate(d)
    d.face([(x, y, 0) for x, y in arc(85, 0, 13)], "#8d96a1")
    d.crack((85, -14, 0), (85, -36, 0), (85, -36, -9), label=(-14, 34))


def eyebar(d):
    d.arrow((-5, 0, -5), (-28, 0, 0))
    d.prism("z", [(0, -20), (72, -20), *arc(125, 0, 46, -140, 140), (72, 20), (0, 20)], -10, 0)
    d.face([(x, y, 0) for x, y in arc(125, 0, 18)], "#8d96a1")
    d.prism("z", arc(126, 0, 16), 0, 16)
    d.arrow((128, 0, 16), (62, 0, 0))
    d.crack((125, -19, 0), (125, -42, 0), label=(-16, 34))


def _double_lap(d, fastener):
    d.arrow((-5, 0, -4), (-28, 0, 0))
    d.box((48, 152), (-36, 36), (-15, -9))
    d.box((0, 98), (-36, 36), (-9, 0))
    d.box((102, 200), (-36, 36), (-9, 0))
    d.box((48, 152), (-36, 36), (0, 6))
    d.arrow((205, 0, -4), (28, 0, 0))
    for y in (18, -18):
        for x in (62, 85, 115, 138):
            fastener(d, x, y, 6)


def bolted_joint(d):
    _double_lap(d, _bolt)
    d.crack((115, -27, 6), (115, -36, 6), (115, -36, 0), label=(-6, 38))


def riveted_joint(d):
    _double_lap(d, _rivet)
    d.crack((115, -26, 6), (115, -36, 6), (115, -36, 0), label=(-6, 38))


def bolted_cover_plate_end(d):
    beam(d)
    d.box((0, 125), (-28, 28), (0, 6))
    d.fillet((0, -28, 0), (48, -28, 0), (0, 0, 5), (0, -5, 0))
    for y in (15, -15):
        for x in (66, 88, 110):
            _bolt(d, x, y, 6)
    d.crack((130, -26, 0), (130, 6, 0), label=(34, -40))


def threaded_rod(d):
    d.prism("z", arc(0, 0, 11), -52, -12)
    d.box((-55, 55), (-34, 34), (-12, 0))
    d.prism("z", arc(0, 0, 24), 0, 3)
    d.prism("z", _hexagon(0, 0, 19), 3, 20)
    d.prism("z", arc(0, 0, 11), 20, 42)
    _threads(d, 0, 11, 22, 40)
    _threads(d, 0, 11, -50, -34)
    d.arrow((0, 0, -62), (0, 0, -26))
    for x in (-42, 42):
        d.arrow((x, 0, 3), (0, 0, 30))
    d.crack(*((x, y, -40) for x, y in arc(0, 0, 11, -147, 33)[::5]), label=(52, 14))


def bolt_in_tension(d):
    """Cut through its bolts, since the crack is at the first thread within the nut."""

    def cut(x, z, fill):
        d.face([(x[0], 0, z[0]), (x[1], 0, z[0]), (x[1], 0, z[1]), (x[0], 0, z[1])], fill)

    d.box((-5, 5), (0, 40), (-46, -20))
    d.arrow((0, 0, -50), (0, 0, -26))
    d.box((-72, 72), (0, 40), (-20, -10))
    d.box((-72, 72), (0, 40), (-10, 0))
    for x in (-44, 44):
        d.prism("z", arc(x, 0, 15, 0, 180)[::5], 0, 9)
        cut((x - 15, x + 15), (-35, -20), "#b9c0c8")
        cut((x - 8, x + 8), (-44, 0), "#ffffff")
        cut((x - 15, x + 15), (0, 9), "#ffffff")
        for z in range(-42, -11, 4):
            d.line((x - 8, 0, z), (x + 8, 0, z + 2), width=0.3)
        if x < 0:
            d.box((-5, 5), (0, 40), (0, 36))
    d.arrow((0, 20, 38), (0, 0, 30))
    d.crack((35, 0, -21), (53, 0, -21), label=(46, 26))
    d.note((72, 24, -10), (20, -26), "prying")


SKETCHES = (
    plain_member,
    cope,
    drilled_hole,
    eyebar,
    bolted_joint,
    riveted_joint,
    bolted_cover_plate_end,
    threaded_rod,
    bolt_in_tension,
)
