"""Welded details."""

from scripts.sketches.drawing import WELD, arc

UP, FRONT, RIGHT, LEFT = (0, 0, 5), (0, -5, 0), (5, 0, 0), (-5, 0, 0)


def plate(d, half_width=36, length=170, thickness=9):
    """Its top is at z = 0."""
    d.arrow((-5, 0, -thickness / 2), (-28, 0, 0))
    d.box((0, length), (-half_width, half_width), (-thickness, 0))
    d.arrow((length + 5, 0, -thickness / 2), (28, 0, 0))


def tee(d, height=55, welds=((0, 170),)):
    """A flange with its web."""
    plate(d, 42)
    if len(welds) == 1:
        d.fillet((0, 3, 0), (170, 3, 0), UP, (0, 5, 0))
    d.box((0, 170), (-3, 3), (0, height))
    for start, end in welds:
        d.fillet((start, -3, 0), (end, -3, 0), UP, FRONT)


def beam(d, depth=52, half_width=34):
    """Its top is at z = 0."""
    d.box((0, 170), (-half_width, half_width), (-depth - 7, -depth))
    d.box((0, 170), (-2.5, 2.5), (-depth, -7))
    plate(d, half_width, thickness=7)


def longitudinal_weld(d):
    tee(d)
    d.crack((92, -24, 0), (92, -8, 0), (92, -3, 5), (92, -3, 20), label=(-22, 40))


def intermittent_fillet(d):
    tee(d, welds=((8, 40), (70, 102), (132, 164)))
    d.crack((105, -26, 0), (105, -4, 0), label=(-16, 32))


def attachment_seam(d):
    beam(d)
    d.box((0, 170), (-21, 21), (0, 6))
    d.fillet((0, -21, 0), (170, -21, 0), UP, FRONT)
    d.crack((85, -34, 0), (85, -21, 5), (85, -10, 6), label=(22, -40))


def cover_plate_end(d):
    beam(d)
    d.box((0, 100), (-22, 22), (0, 6))
    d.bead([(0, -27, 0), (106, -27, 0), (106, 26, 0)], [(0, -22, 5.5), (100, -22, 5.5), (100, 22, 5.5)])
    d.crack((109, -22, 0), (109, 22, 0), label=(26, -32))
    d.note((40, 0, 6), (0, -28), "cover plate")


def _butt(d, x, half_width, top, bottom):
    d.bead([(x - 7, -half_width, top), (x - 7, half_width, top)], [(x + 7, -half_width, top), (x + 7, half_width, top)])
    d.face([(x + dx, -half_width, z) for dx, z in ((-7, top), (7, top), (2, bottom), (-2, bottom))], WELD)


def groove_splice(d):
    plate(d, thickness=14)
    _butt(d, 85, 36, 0, -14)
    d.crack((95, -26, 0), (95, 22, 0), label=(28, -34))


def backed_splice(d):
    d.box((69, 101), (-36, 36), (-21, -14))
    groove_splice(d)
    d.note((76, -36, -19), (-22, 16), "backing")


def end_welded_member(d):
    d.arrow((-5, 0, -4), (-28, 0, 0))
    d.box((0, 105), (-44, 44), (-8, 0))
    d.box((35, 185), (-19, 19), (0, 8))
    d.fillet((35, -19, 0), (100, -19, 0), (0, 0, 7), (0, -7, 0))
    d.arrow((190, 0, 4), (28, 0, 0))
    d.crack((103, -19, 2), (103, -19, 8), (103, 4, 8), label=(16, -40))
    d.note((150, -19, 4), (-4, 20), "t")


def _plugged_lap(d):
    d.arrow((-5, 0, -4), (-28, 0, 0))
    d.box((0, 125), (-32, 32), (-9, 0))
    d.box((50, 180), (-32, 32), (0, 9))
    d.face([(x, y, 9) for x, y in (*arc(78, 0, 11, 90, 270), *arc(98, 0, 11, -90, 90))], WELD)
    d.arrow((185, 0, 4), (28, 0, 0))


def plug_weld(d):
    _plugged_lap(d)
    d.crack((113, -22, 9), (113, 22, 9), label=(24, -34))


def plug_weld_shear(d):
    _plugged_lap(d)
    d.face([(x, -32, z) for x, z in ((67, 9), (109, 9), (109, 0), (67, 0))], WELD)
    d.crack((67, -32, 0), (109, -32, 0), label=(-10, 32))


def tapered_splice(d):
    d.arrow((-12, 0, 2), (-28, 0, 0))
    d.prism("y", [(0, -12), (170, -12), (170, 0), (92, 0), (57, 13), (0, 13)], -36, 36)
    d.line((92, -36, 0), (92, 36, 0))
    d.line((57, -36, 13), (57, 36, 13))
    d.arrow((175, 0, -6), (28, 0, 0))
    _butt(d, 99, 36, 0, -12)
    d.crack((109, -26, 0), (109, 22, 0), label=(28, -34))
    d.note((74, 10, 6.5), (0, -38), "taper")


def radius_splice(d):
    d.pull(0, 180, z=-5)
    near = arc(110, -135, 110, 126, 90)
    d.prism(
        "z",
        [(0, near[0][1]), *near, (180, -25), (180, 25), *((x, -y) for x, y in reversed(near)), (0, -near[0][1])],
        -10,
        0,
    )
    d.arrow((185, 0, -5), (28, 0, 0))
    _butt(d, 117, 25, 0, -10)
    d.crack((127, -25, 0), (127, 8, 0), label=(34, -38))
    d.note((80, -29.5, -10), (-6, 22), "R")


def weld_access_hole(d):
    plate(d, 42)
    _butt(d, 85, 42, 0, -9)
    d.prism("y", [(0, 0), (63, 0), *arc(85, 2, 22, 180, 0), (107, 0), (170, 0), (170, 62), (0, 62)], -3, 3)
    d.face([(x, -3, z) for x, z in ((81, 24), (89, 24), (89, 62), (81, 62))], WELD)
    d.crack((108, -24, 0), (108, -3, 0), (110, -3, 12), label=(4, 42))


def groove_attachment(d):
    plate(d, 30)
    d.box((55, 120), (-76, -30), (-9, 0))
    d.bead([(55, -35, 0), (120, -35, 0)], [(55, -27, 0), (120, -27, 0)])
    d.crack((123, -30, 0), (123, 2, 0), label=(24, -42))
    d.dimension((55, -76, -9), (120, -76, -9), (0, 0, -13), "L")
    d.dimension((55, -76, -9), (55, -76, 0), (-11, 0, 0), "t")


def _gusset(d):
    plate(d, 30)
    outline = [*arc(30, -62, 32, 90, 0), (62, -88), (112, -88), *arc(144, -62, 32, 180, 90)]
    d.prism("z", outline, -9, 0)
    d.bead([(30, -30, 0), (50, -34, 0), (124, -34, 0), (144, -30, 0)], [(x, -26, 0) for x in (32, 50, 124, 142)])
    d.note((120, -41, -9), (14, 24), "R")


def radius_attachment(d):
    _gusset(d)
    d.crack((146, -30, 0), (146, 2, 0), label=(10, -44))


def transverse_attachment(d):
    _gusset(d)
    d.arrow((87, -96, -4.5), (0, -36, 0))
    d.crack((56, -38, 0), (118, -38, 0), label=(-16, -52))


def fillet_attachment(d):
    plate(d, 40)
    d.box((50, 115), (-4, 4), (0, 40))
    d.bead([(46, -9, 0), (120, -9, 0), (120, 9, 0)], [(50, -4, 5), (115, -4, 5), (115, 4, 5)])
    d.crack((123.5, -20, 0), (123.5, 20, 0), label=(30, -30))
    d.dimension((50, 4, 40), (115, 4, 40), (0, 0, 12), "L")
    d.note((50, 0, 40), (-20, -3), "t")


def tapered_gusset(d):
    plate(d, 40)
    d.prism("y", [(30, 0), (140, 0), (100, 36), (70, 36)], -4, 4)
    d.bead([(26, -9, 0), (145, -9, 0), (145, 9, 0)], [(35, -4, 5), (135, -4, 5), (135, 4, 5)])
    d.crack((148.5, -20, 0), (148.5, 20, 0), label=(12, -40))


def plate_through_web(d):
    d.box((55, 115), (4, 50), (22, 30))
    d.box((0, 170), (-4, 4), (0, 70))
    d.box((55, 115), (-45, -4), (22, 30))
    d.fillet((55, -4, 30), (115, -4, 30), (0, -6, 0), (0, 0, 6))
    d.crack((120, -4, 10), (120, -4, 44), label=(26, -38))
    d.arrow((-5, 0, 20), (-28, 0, 0))
    d.arrow((175, 0, 20), (28, 0, 0))


def transverse_plate(d):
    plate(d)
    d.fillet((80, 36, 0), (80, -36, 0), UP, LEFT)
    d.box((80, 90), (-36, 36), (0, 38))
    d.fillet((90, 36, 0), (90, -36, 0), UP, RIGHT)
    d.crack((98.5, -26, 0), (98.5, 24, 0), label=(42, -28))


def cruciform_joint(d):
    d.arrow((-5, 0, 0), (-28, 0, 0))
    d.box((0, 79), (-30, 30), (-7, 7))
    for sign in (1, -1):
        d.face([(79, -30, 7 * sign), (68, -30, 7 * sign), (79, -30, 18 * sign)], "#4d5561")
    d.fillet((79, 30, 7), (79, -30, 7), (0, 0, 11), (-11, 0, 0))
    d.box((79, 92), (-30, 30), (-45, 45))
    d.face([(92, -30, -7), (103, -30, -7), (92, -30, -18)], "#4d5561")
    d.box((92, 170), (-30, 30), (-7, 7))
    d.fillet((92, 30, 7), (92, -30, 7), (0, 0, 11), (11, 0, 0))
    d.arrow((175, 0, 0), (28, 0, 0))
    d.crack((106.5, -22, 7), (106.5, 22, 7), label=(40, -30))
    d.crack((92, -30, -5), (98, -30, -14), label=(30, 30))
    d.dimension((68, -30, -7), (68, -30, -18), (-12, 0, 0), "H")


def transverse_stiffener(d):
    tee(d, 70)
    d.prism("x", [(-36, 0), (-12, 0), (-3, 10), (-3, 70), (-36, 70)], 78, 85)
    d.fillet((85, -12, 0), (85, -36, 0), UP, RIGHT)
    d.fillet((85, -3, 11), (85, -3, 70), FRONT, RIGHT)
    d.crack((93.5, -37, 0), (93.5, -12, 0), label=(4, 32))
    d.crack((93.5, -3, 9), (93.5, -3, 27), label=None)


def longitudinal_stiffener_end(d):
    d.pull(0, 170, z=40)
    d.box((0, 170), (-30, 30), (-8, 0))
    d.box((0, 170), (-3, 3), (0, 80))
    d.arrow((175, 0, 40), (28, 0, 0))
    d.box((0, 105), (-34, -3), (37, 43))
    d.bead([(0, -3, 48), (110, -3, 48), (110, -3, 33)], [(0, -8, 43), (105, -8, 43), (105, -8, 37)])
    d.crack((114, -3, 25), (114, -3, 57), label=(34, -48))


def fillet_weld_throat(d):
    d.arrow((-5, 0, -4), (-28, 0, 0))
    d.box((0, 115), (-42, 42), (-9, 0))
    d.box((45, 180), (-20, 20), (0, 10))
    d.fillet((45, -20, 0), (112, -20, 0), (0, 0, 9), (0, -10, 0))
    d.arrow((185, 0, 5), (28, 0, 0))
    d.crack((68, -25, 4.5), (110, -25, 4.5), label=(-4, 38))


def _stud(d):
    d.prism("z", arc(85, 0, 12), 0, 4, WELD)
    d.prism("z", arc(85, 0, 8), 4, 48)
    d.prism("z", arc(85, 0, 14), 48, 56)


def stud(d):
    plate(d, 40)
    _stud(d)
    d.crack((99, -20, 0), (102, 0, 0), (99, 20, 0), label=(36, -28))


def stud_shear(d):
    d.box((0, 170), (-40, 40), (-9, 0))
    _stud(d)
    d.arrow((36, 0, 22), (36, 0, 0))
    d.arrow((120, -40, -19), (-36, 0, 0))
    d.crack(*((x, y, 7) for x, y in arc(85, 0, 8.5, -150, 30)[::5]), label=(46, -30))


def _tube(d, axis, centre, half, low, high):
    """A square hollow section, open towards the viewer."""

    def square(size):
        return [(centre[0] + u * size, centre[1] + v * size) for u, v in ((-1, -1), (1, -1), (1, 1), (-1, 1))]

    d.prism(axis, square(half), low, high)
    d.face([(u, v, high) if axis == "z" else (high, u, v) for u, v in square(half - 3)], "#8d96a1")


def hss_base_plate(d):
    d.box((-55, 55), (-55, 55), (-11, 0))
    for x, y in ((-42, -42), (42, -42), (42, 42), (-42, 42)):
        d.face([(u, v, 0) for u, v in arc(x, y, 5)], "#8d96a1")
    _tube(d, "z", (0, 0), 22, 0, 68)
    d.bead([(-29, -29, 0), (29, -29, 0), (29, 29, 0)], [(-22, -22, 8), (22, -22, 8), (22, 22, 8)])
    d.arrow((0, 0, 72), (0, 0, 32))
    d.crack((2, -25.5, 4), (25.5, -25.5, 4), (25.5, -4, 4), label=(62, 22))


def hss_truss_joint(d):
    d.arrow((-5, 0, -18), (-28, 0, 0))
    _tube(d, "x", (0, -18), 18, 0, 180)
    d.arrow((185, 0, -18), (28, 0, 0))
    d.prism("y", [(48, 0), (80, 0), (26, 64), (7.3, 48.2)], -12, 12)
    d.bead([(44, -16, 0), (85, -16, 0), (85, 15, 0)], [(44.6, -12, 4), (76.6, -12, 4), (76.6, 12, 4)])
    d.prism("y", [(104, 0), (136, 0), (176.7, 48.2), (158, 64)], -12, 12)
    d.bead([(99, -16, 0), (141, -16, 0)], [(107.4, -12, 4), (139.4, -12, 4)])
    d.arrow((171, 0, 60), (18, 0, 21))
    d.arrow((-7, 0, 84), (18, 0, -21))
    d.crack((96, 12, 0), (96, -18, 0), (108, -18, -3), label=(-8, 52))


def girder_web(d):
    d.box((0, 130), (-26, 26), (-8, 0))
    d.box((0, 130), (-2.5, 2.5), (0, 100))
    d.box((0, 130), (-26, 26), (100, 108))
    d.dimension((130, 26, 0), (130, 26, 100), (16, 0, 0), "h")
    d.note((130, 0, 52), (-24, 3), "w")
    d.pull(0, 130, z=-4)
    d.crack((40, -2.5, 4), (85, -2.5, 4), label=(-22, 32))


SKETCHES = (
    tapered_gusset,
    plate_through_web,
    longitudinal_weld,
    intermittent_fillet,
    attachment_seam,
    cover_plate_end,
    groove_splice,
    backed_splice,
    end_welded_member,
    plug_weld,
    plug_weld_shear,
    tapered_splice,
    radius_splice,
    weld_access_hole,
    groove_attachment,
    radius_attachment,
    transverse_attachment,
    fillet_attachment,
    transverse_plate,
    cruciform_joint,
    transverse_stiffener,
    longitudinal_stiffener_end,
    fillet_weld_throat,
    stud,
    stud_shear,
    hss_base_plate,
    hss_truss_joint,
    girder_web,
)
