"""Checks that between them use every key of every kind. Values lie near the limits at which they matter."""

import io
from dataclasses import replace

import openpyxl

from tests.support import results
from tests.support.jobs import ALUMINIUM
from tests.support.perturbing import Base
from tests.support.runways import CAPPED, CRANE, FACTORS, RAIL, detail, runway
from tests.support.static import girder

SPECIMENS = [
    (80, 2.1e6, "no"),
    (80, 5e6, "yes"),
    (120, 65e4, "no"),
    (120, 9e5, "no"),
    (160, 24e4, "no"),
    (160, 39e4, "no"),
]


def _workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "One"
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def _tests(heading, word):
    rows = [f"S{at};{stress},5;{cycles:.0f};{word[runout]}" for at, (stress, cycles, runout) in enumerate(SPECIMENS)]
    return "\n".join([f"mark;first;second;{heading}", *rows]).encode()


FILES = {
    "levels.csv": b"first;second\n80,125;1000\n60,125;9000\n",
    "peaks.csv": b"first,second,third\n90,10,1000\n70,20,9000\n",
    "levels.xlsx": _workbook(["Stress range (MPa)", "Cycles"], [80, 1000], [60, 9000]),
    "record.csv": b"first;second\n0,125;0\n400,125;1\n-777;2\n100,125;3\n150,125;4\n-100,125;5\n0,125;6\n",
    "record.xlsx": _workbook(["Stress (MPa)"], [0], [80], [-20], [0]),
    "runouts.csv": _tests("third", {"yes": "yes", "no": "no"}),
    "failures.csv": _tests("third", {"yes": "no", "no": "yes"}),
    "outcomes.csv": _tests("third", {"yes": "run-out", "no": "failure"}),
    "tests.xlsx": _workbook(["Stress range (MPa)", "Cycles"], *(row[:2] for row in SPECIMENS)),
}
_FORCES = [["Member", "Station (m)", "Case", "Step", "P (kN)", "M2 (kN·m)", "M3 (kN·m)"]]
_FORCES += [[name, 2, *row] for name in ("G1", "G2") for row in (["Lift", 1, 40, 4.5, 150], ["Dead", 1, 5, 1.5, 90])]
_NODES = ["Node,Case,Surface,X (mm),Y (mm),Z (mm)," + ",".join(f"S{key} (MPa)" for key in results.STRESSES)]
_NODES += [
    f"N{at + 1},Lift,{side},{4 * at},0,0,{top * (90 - at * at)},9,0,7,0,0"
    for at in range(5)
    for side, top in (("top", 1), ("bottom", 0.5))
]
FILES |= {
    "forces.csv": "\n".join(",".join(map(str, row)) for row in _FORCES).encode(),
    "forces.xlsx": _workbook(*_FORCES),
    "forces.out": b"".join(b"0 0 0 0 0 0 %d 0 0 0 %d %d " % (m, m // 9, m) * 2 + b"\n" for m in (0, 90, 40, 150, 20)),
    "nodes.csv": "\n".join(_NODES).encode(),
    "points.dat": results.dat([{7: (90, 0, 0, 0, 0, 0)}, {7: (10, 0, 0, 0, 0, 0)}]).encode(),
}
CONSTANT = {"kind": "constant", "stress_range": "80 MPa", "cycles": 1e6}
SPECTRUM = {"kind": "spectrum", "levels": [{"stress_range": "80 MPa", "cycles": 1e5}]}
HISTORY = {"kind": "history", "values": [0, 80, -20, 0], "unit": "MPa", "repeats": 1e6}
MOVING = {"kind": "moving", "spans": ["9 m"], "at": "4 m", "wheels": ["125 kN", "100 kN"], "spacings": ["3 m"]}
MOVING_STRESS = MOVING | {"section_modulus": "4000e3 mm^3", "passes": 1e6}
UNKNOWN = {"kind": "unknown", "stress_range": "25 MPa"}
NAMED = {"constant": CONSTANT, "spectrum": SPECTRUM, "history": HISTORY, "moving": MOVING_STRESS}
OTHERS = {name: f"no-{name}" for name in (*FILES, *NAMED, "unknown")}
OTHERS |= {"W610x125": "W610x140", "C380x50.4": "C380x60", "A": "B", "B": "A", "C": "D", "E": "D", "T1": "T2"}
OTHERS |= {"E1": "A", "AISC 360-22": "AASHTO LRFD"}
OTHERS |= dict.fromkeys(("AASHTO LRFD", "EN 1993-1-9:2005"), "CSA S16-14")
OTHERS |= {"One": "Two", "first": "second", "second": "first", "third": "mark", "MPa": "ksi", "microstrain": "MPa"}
OTHERS |= {"bottom": "top", "0 mm": "200 mm", "Hammer peening": "Painting", "-45 °C": "35 °C", "27 J": "12 J"}
OTHERS |= {name: f"no-{name}" for name in ("G1", "N1", "Lift", "Dead", "unloaded", "Node", "Member", "Station", "Case")}
OTHERS |= {name: f"no-{name}" for name in ("Step", "P", "M2", "M3", *"XYZ", *(f"S{key}" for key in results.STRESSES))}
OTHERS |= {"G2": "G1", "kN": "kip", "m": "ft", "mm": "in", "end": "start", "7": "8", "0": "5"}
STEEL, ALLOY = "CSA S16-14", "CSA S157-17"
OTHERS |= {STEEL: ALLOY, ALLOY: STEEL, "W360x64": "W360x72", "W460x74": "W460x82"}


def base(kind, standard=STEEL, idle=None, **keys):
    header = {"files": FILES, **(ALUMINIUM if standard == ALLOY else {})}
    return Base({"kind": kind, "standard": standard, **keys}, header=header, idle=idle or {}, others=OTHERS)


def _named(start, name, loading):
    """The same loading, from the job's list."""
    return replace(start.but(loading={"use": name}), header=start.header | {"loadings": {name: loading}})


FIT = base("sn-fit", tests=[{"stress_range": f"{s} MPa", "cycles": n, "runout": r == "yes"} for s, n, r in SPECIMENS])
_FITTED = (FIT.check | {"id": "T1", "slope": 3},)


def _loadings(start):
    rate = {"per_day": 100, "days_per_year": 250, "years": 30, "per_application": 2}
    counted = {"kind": "constant", "cycles": 1e6}
    table = {"kind": "spectrum", "file": "levels.csv", "columns": {"stress_range": "first", "cycles": "second"}}
    peaks = {"stress_max": "first", "stress_min": "second", "cycles": "third"}
    record = {"kind": "history", "file": "record.csv", "column": "first", "decimal": "comma", "unit": "microstrain"}
    for loading in (
        CONSTANT | {"cycles": rate, "scale": 1.1},
        counted | {"stress_max": "90 MPa", "stress_min": "10 MPa"},
        counted | {"moment_range": "300 kN·m", "section_modulus": "3220e3 mm^3"},
        counted | {"force_range": "200 kN", "area": "4000 mm^2"},
        SPECTRUM | {"repeats": 10, "scale": 1.1},
        table | {"unit": "MPa", "decimal": "comma", "amplitude": False, "duration": "1 year"},
        {"kind": "spectrum", "file": "levels.xlsx", "sheet": "One", "multiple": 1000},
        table | {"file": "peaks.csv", "unit": "MPa", "columns": peaks, "repeats": 100},
        HISTORY | {"scale": 1.1, "residue": "repeat"},
        record
        | {"elastic_modulus": "200 GPa", "gate": "9 MPa", "gaps": "skip", "missing_values": [-777], "repeats": 1e6},
        {"kind": "history", "file": "record.xlsx", "sheet": "One", "duration": "1 day"},
        MOVING_STRESS | {"scale": 1.1},
        MOVING | {"spans": ["9 m", "6 m"], "at": "9 m", "side": "left", "shear_area": "7000 mm^2", "passes": 1e6},
        MOVING | {"section_modulus": "4000e3 mm^3", "duty": [{"factor": 0.6, "passes": 1e6}]},
        MOVING | {"section_modulus": "4000e3 mm^3", "duty": [{"wheels": ["90 kN", "70 kN"], "passes": 1e6}]},
    ):
        idle = {"loading.wheels": "its one level has its own"} if "wheels" in loading.get("duty", [{}])[0] else {}
        yield start.but(loading=loading, idle=idle)
    yield from (_named(start, name, loading) for name, loading in NAMED.items())


def _details(start):
    taper = {"transition": "taper", "taper": 2.5, "reinforcement_removed": True, "quenched_and_tempered": False}
    curve = {"gamma": 2e12, "slope": 3, "threshold": "70 MPa", "second_slope": 5, "source": "Test"}
    flush = {"attached_to": "flange", "equal_thickness": True, "reinforcement_removed": True}
    treated = {"treatment": "Hammer peening", "reference": "Test"}
    for keys in (
        {"type": "plain-member", "unpainted_weathering_steel": False},
        {"type": "longitudinal-weld", "weld": "full-penetration", "backing_bar": False},
        {"type": "cover-plate-end", "wider_than_flange": False, "flange_thickness": "19 mm"},
        {"type": "cover-plate-end", "wider_than_flange": True, "end_welds": True, "flange_thickness": "19 mm"},
        {"type": "groove-splice", "inspected": True, **taper},
        {"type": "weld-access-hole", "inspected": True, "built_up": True},
        {"type": "groove-attachment", "radius": "0 mm", "length": "110 mm", "thickness": "22 mm"},
        {"type": "groove-attachment", "radius": "160 mm", "ground": True},
        {"category": "C", "cruciform": {"weld_leg": "8 mm", "plate_thickness": "25 mm"}},
        {"category": "C", "improvement": treated | {"category": "B"}},
        {"category": "C", "improvement": treated | {"factor": 1.3}},
        {"type": "transverse-groove-attachment", "radius": "650 mm", "ground": True, "inspected": True, **flush},
        {"type": "transverse-fillet", "load_carrying": False},
        {"type": "bolted-joint", "connection": "slip-critical", "out_of_plane_bending": False},
    ):
        idle = {"detail.wider_than_flange": "a welded end is alike either way"} if "end_welds" in keys else {}
        yield start.but(detail=keys, idle=idle)
    levels = [{"stress_range": f"{stress} MPa", "cycles": 1e6} for stress in (80, 45)]
    yield start.but(detail={"curve": curve | {"cutoff": "40 MPa"}}, loading=SPECTRUM | {"levels": levels})
    few = CONSTANT | {"stress_range": "500 MPa", "cycles": 18_000}
    yield replace(start.but(detail={"category": "E", "fatigue_sensitive": False}, loading=few), tested=("detail",))
    yield replace(start.but(detail={"fit": "T1"}), before=_FITTED)


def _fatigue():
    yield (start := base("fatigue", detail={"category": "C"}, loading=CONSTANT))
    yield from _loadings(start)
    yield from _details(start)
    yield (alloy := base("fatigue", ALLOY, detail={"category": "C"}, loading=UNKNOWN))
    yield _named(alloy, "unknown", UNKNOWN)
    yield alloy.but(detail={"category": "C", "hot_spot": {"reference_scf": 1.2, "assessed_scf": 1.5}})
    yield alloy.but(detail={"category": "A", "notch_factor": 1.3})
    yield alloy.but(detail={"type": "riveted-joint", "out_of_plane_bending": False, "stress_ratio": 0.45})
    curve = {"gamma": 2e11, "slope": 3.5, "threshold": "30 MPa", "source": "Test"}
    hot_spot = {"curve": curve, "hot_spot": {"scf": 1.3}}
    yield replace(alloy.but(detail=hot_spot, loading=CONSTANT | {"stress_range": "30 MPa"}), tested=("detail",))
    life = {"age": "40 years", "further_life": "25 years"}
    daily = CONSTANT | {"cycles": {"per_day": 50}}
    yield base("remaining-life", detail={"category": "C"}, past=daily, future=daily, **life)
    yield base("edition-comparison", detail={"category": "C"}, original_detail={"category": "C"}, loading=CONSTANT)


def _fits():
    yield FIT.but(standard=STEEL, method="max-likelihood", slope=3)
    yield FIT.but(survival="75%", confidence="75%", category="C")
    left_out = dict.fromkeys(("tests[1].stress_range", "tests[1].cycles"), "least squares leaves a run-out out")
    yield FIT.but(tests=FIT.check["tests"], idle=left_out)
    for file, key in (("runouts.csv", "runout"), ("failures.csv", "failed"), ("outcomes.csv", "outcome")):
        columns = {"stress_range": "first", "cycles": "second", key: "third"}
        yield FIT.but(tests=None, file=file, columns=columns, unit="MPa", decimal="comma")
    yield FIT.but(tests=None, file="tests.xlsx", sheet="One")


def _cracks():
    paris = {"coefficient": 3.6e-10, "exponent": 3, "units": "in-ksi"}
    depths = {"initial_depth": "1 mm", "final_depth": "12 mm", "geometry_factor": 1.12}
    inspection = {"detectable_depth": "3 mm", "safety_factor": 2}
    yield (
        start := base("crack-growth", stress_range="60 MPa", cycles=1e6, paris=paris, inspection=inspection, **depths)
    )
    yield start.but(stress_range=None, cycles=None, loading=SPECTRUM)
    yield start.but(final_depth=None, toughness="60 MPa√m", peak_stress="250 MPa", threshold="3.5 MPa√m")
    yield start.but(stress_magnification=[{"depth": "0.7 mm", "factor": 2}, {"depth": "16 mm", "factor": 1}])
    yield replace(start.but(sn_lines={"initial_depths": ["0.5 mm"], "tests": "T1"}), before=_FITTED)


def _runways():
    plain = runway(
        spans=["6 m"],
        section=CAPPED,
        unbraced_length="6 m",
        length_factor=1.2,
        details=[detail(at="2 m")],
        bearing={"wheel": "150 mm", "support": "200 mm", "stiffeners": True},
        cranes=[CRANE | {"capacity": "200 kN"}],
    )
    start = base(plain.pop("kind"), **plain)
    yield start
    toughness = {"grade": "350WT", "service_temperature": "-28 °C", "member": "primary", "strain_rate": "dynamic"}
    metal = {"energy": "27 J", "temperature": "-45 °C"}
    yield start.but(toughness=toughness | {"base_metal": metal, "weld_metal": metal}, tensile_strength="400 MPa")
    yield start.but(stiffener_spacing="1 m", deflection_limits={"vertical": 800, "lateral": 600})
    duty = [{"crane": 1, "wheels": ["90 kN", "80 kN"], "per_day": 50}]
    two = start.but(cranes=[CRANE, CRANE | {"wheels": ["100 kN"] * 2, "spacings": ["2 m"]}], crane_gap="1 m", duty=duty)
    yield replace(two, tested=("crane_gap", "duty"))
    yield from _runways_on_a_rail(start, two)


def _runways_on_a_rail(start, two):
    fillet = {"size": "6 mm", "electrode_strength": "490 MPa"}
    row = {"dead": 1.25, "live": 1.5, "impact": 1.25, "side_thrust": 1.5, "traction": 1.5, "bumper": 1, "cranes": "one"}
    crane = CRANE | {"capacity": "200 kN", "traction": "10 kN", "bumper": "50 kN", "bumper_height": "300 mm"}
    yield replace(two.but(rail=RAIL, cranes=[crane, CRANE], combinations=[row]), tested=("combinations",))
    thrusting = {"factors": FACTORS | {"fatigue_side_thrust": 0.5}, "details": [detail(at="2 m") | {"offset": "50 mm"}]}
    pushed = start.but(rail=RAIL, cranes=[crane], combinations=[row], cap_weld=fillet, **thrusting)
    idle = dict.fromkeys(("factors.dead", "factors.live", "factors.side_thrust"), "the combinations replace it")
    yield replace(pushed, tested=("cranes", "cap_weld", "factors", "details"), idle=idle)
    yield start.but(section={"shape": "W610x125", "cap_plate": {"width": "340 mm", "thickness": "16 mm"}})
    plates = {"width": "100 mm", "thickness": "12 mm"}
    welded = start.but(
        section=girder((300, 20), (600, 12)),
        stiffener_spacing="1 m",
        intermediate_stiffeners=plates | {"sides": 2},
        flange_weld=fillet,
        rail=RAIL | {"inertia": "21e6 mm^4"},
        bearing={"wheel": "150 mm", "support": "200 mm", "stiffeners": plates | {"clip": "25 mm"}},
        details=[detail("E", "2 m", "top-of-web") | {"stress": "wheel"}],
    )
    others = {"top-of-web": "bottom", "E": "E1"}
    yield replace(welded, tested=("intermediate_stiffeners", "flange_weld", "rail", "details"), others=others)


def _sections():
    """Every typed value of every form must reach the numbers of some limit state."""
    dimensions = {
        "depth": "612 mm",
        "flange_width": "229 mm",
        "flange_thickness": "19.6 mm",
        "web_thickness": "11.9 mm",
    }
    major = {"inertia_x": "986e6 mm^4", "plastic_modulus_x": "3670e3 mm^3"}
    minor = {"inertia_y": "39.3e6 mm^4", "torsion_constant": "1540e3 mm^4", "warping_constant": "3440e9 mm^6"}
    channel = {"shape": "C380x50.4", "area": "6450 mm^2", "inertia_x": "131e6 mm^4", "inertia_y": "3.36e6 mm^4"}
    channel |= {"plastic_modulus_x": "832e3 mm^3", "torsion_constant": "420e3 mm^4"}
    channel_size = {"depth": "381 mm", "flange_width": "86.4 mm", "flange_thickness": "16.5 mm"}
    moments = {"moment": "500 kN·m", "lateral_moment": "20 kN·m", "lateral_load_on": "top-flange"}
    keys = {"yield_strength": "350 MPa", "unbraced_length": "4 m", "length_factor": 1.2, **moments}
    start = base("biaxial-bending", section="W610x125", **keys)
    class_3 = start.but(yield_strength="1000 MPa")
    shape, plates = {"shape": "W610x125"}, girder((229, 19.6), (573, 11.9))
    unequal = girder((240, 19.6), (573, 11.9), (220, 19.6))
    lateral = {"plastic_modulus_y": "534e3 mm^3"}
    for form in (shape, dimensions, plates):
        yield start.but(section=form | minor | lateral | {"plastic_modulus_x": "3670e3 mm^3"}, strict=True)
        elastic = {"modulus_x": "3220e3 mm^3", "modulus_y": "343e3 mm^3"}
        yield class_3.but(section=form | elastic, strict=True)
    yield start.but(section=unequal | major | minor | lateral, strict=True)
    yield start.but(section=CAPPED | major | minor | lateral | {"area": "15900 mm^2"}, strict=True)
    yield start.but(section=CAPPED | {"modulus_x": "3220e3 mm^3", "modulus_y": "343e3 mm^3"}, strict=True)
    yield start.but(section=CAPPED | dimensions, strict=True, idle={"section.shape": "every dimension is typed"})
    yield start.but(section=shape | {"cap": channel | {"centroid": "20 mm"}}, strict=True)
    yield start.but(section=shape | {"cap": channel | channel_size | {"web_thickness": "10.2 mm"}}, strict=True)
    crane = next(_runways())
    yield crane.but(
        section=shape | {"mass": "125 kg/m", "cap": {"shape": "C380x50.4", "mass": "50.4 kg/m"}}, strict=True
    )
    yield crane.but(section=shape | {"inertia_x": "986e6 mm^4", "inertia_y": "39.3e6 mm^4"}, strict=True)


def _beams():
    capped = {"section": CAPPED, "yield_strength": "350 MPa"}
    moments = capped | {"moment": "500 kN·m", "hogging_moment": "200 kN·m", "service_moment": "350 kN·m"}
    yield base("section-class", required_class=2, compression_flange="top", **capped)
    yield base("bending", **moments)
    lateral = {"lateral_moment": "20 kN·m", "service_lateral_moment": "14 kN·m", "lateral_load_on": "top-flange"}
    for kind, keys in (("lateral-torsional-buckling", {}), ("biaxial-bending", lateral)):
        yield (start := base(kind, unbraced_length="8 m", pin_ended=True, **moments, **keys))
        yield start.but(pin_ended=None, length_factor=1.5)
        centre = start.but(pin_ended=None, load_height="shear-centre")
        yield centre.but(load_height="shear-centre", quarter_moments=["350 kN·m", "300 kN·m", "100 kN·m"])
        yield centre.but(hogging_moment=None, end_moment_ratio=-0.5)
    web = {"section": girder((400, 30), (1500, 10)), "yield_strength": "350 MPa"}
    field = {"tension_field": True, "moment": "3000 kN·m", "moment_resistance": "5000 kN·m"}
    idle = dict.fromkeys(("section.flanges.width", "section.flanges.thickness"), "a girder's web takes the shear")
    yield base("shear", shear="1000 kN", stiffener_spacing="1500 mm", idle=idle, **web, **field)
    web["section"] = girder((400, 30), (1500, 10), (300, 20))
    end = {"position": "end", "flange": "bottom", "framed": True, "load": "300 kN", "bearing_length": "150 mm"}
    start = base("web-bearing", **web, **end)
    yield replace(start, tested=("standard", "yield_strength", *end))
    yield start.but(section="W610x125")
    yield (start := base("deflection", span="9 m", deflection="12 mm", span_ratio=600))
    loads = {"inertia": "1200e6 mm^4", "point_load": "200 kN", "uniform_load": "2 kN/m"}
    yield start.but(deflection=None, span_ratio=None, application="crane-vertical", crane_capacity="200 kN", **loads)


def _connections():
    metal = {"energy": "27 J", "temperature": "-45 °C"}
    service = {"service_temperature": "-28 °C", "member": "primary", "strain_rate": "dynamic"}
    yield base("toughness", grade="350WT", base_metal=metal, weld_metal=metal, **service)
    steel = {"yield_strength": "350 MPa", "tensile_strength": "450 MPa"}
    block = {"tension_area": "1000 mm^2", "shear_area": "3000 mm^2", "efficiency": 0.6}
    areas = {"gross_area": "4000 mm^2", "effective_net_area": "3000 mm^2", "block_shear": block}
    yield (start := base("tension", tension="900 kN", **areas, **steel))
    pin = {"diameter": "50 mm", "thickness": "20 mm", "side_distance": "60 mm", "end_distance": "80 mm"}
    yield start.but(effective_net_area=None, pin=pin)
    bolt = {"grade": "A325M", "diameter": "24 mm", "tension": "60 kN", "prying": "12 kN"}
    lap = {"shear_planes": 4, "threads_intercepted": False, "long_slots": True, "lap": "700 mm"}
    yield base("bolts", count=4, shear="300 kN", plate_thickness="12 mm", tensile_strength="450 MPa", **bolt, **lap)
    yield base("bolt-fatigue", **bolt)
    welds = [{"size": "8 mm", "length": "200 mm", "angle": 45}]
    yield (
        start := base(
            "fillet-weld", force="200 kN", welds=welds, electrode_strength="490 MPa", tensile_strength="450 MPa"
        )
    )
    yield start.but(tensile_strength=None, matching_electrode=True)


def _members():
    column = {"section": "W360x64", "yield_strength": "350 MPa", "compression": "600 kN"}
    lengths = {"x": "9 m", "y": "3 m", "torsion": "6 m"}
    yield (start := base("compression", **column, effective_length="4 m", class_4_method="yield"))
    yield start.but(effective_length=lengths)
    yield start.but(section=girder((350, 20), (300, 12)), flame_cut=True, class_4_method=None)
    moments = {"moment": "100 kN·m", "lateral_moment": "10 kN·m", "length": "4 m", "frame": "braced"}
    yield (start := base("beam-column", **column, **moments, end_moment_ratio=-0.5, lateral_end_moment_ratio=-0.5))
    loaded = {"transverse_load": "concentrated", "load_height": "shear-centre", "unbraced_length": "3 m"}
    yield start.but(end_moment_ratio=None, lateral_end_moment_ratio=None, **loaded)
    steel = {"yield_strength": "350 MPa", "tensile_strength": "450 MPa"}
    tie = {"tension": "500 kN", "moment": "100 kN·m", "effective_net_area": "7000 mm^2"}
    yield base("tension-bending", section="W360x64", **tie, **steel)
    web = {"section": "W610x125", "yield_strength": "350 MPa"}
    weld = {"size": "6 mm", "electrode_strength": "490 MPa"}
    plates = {"width": "100 mm", "thickness": "12 mm", "yield_strength": "300 MPa", "weld": weld}
    yield base("bearing-stiffener", **web, load="500 kN", position="end", stiffeners=plates | {"clip": "25 mm"})
    web["section"], panel = girder((450, 30), (1500, 10)), {"stiffener_spacing": "1500 mm", "tension_field": True}
    start = base("intermediate-stiffener", **web, shear="1200 kN", stiffeners=plates | {"sides": 2}, **panel)
    yield replace(start, tested=("standard", "yield_strength", "shear", "stiffeners", *panel))
    slab = {"width": "1500 mm", "thickness": "110 mm", "strength": "25 MPa", "density": "2200 kg/m^3"}
    studs = {"diameter": "19 mm", "height": "90 mm", "count": 20}
    beam = {"section": "W460x74", "yield_strength": "350 MPa", "moment": "600 kN·m", "span": "6 m"}
    yield base("composite-beam", **beam, slab=slab, studs=studs)
    plate = {"length": "500 mm", "width": "400 mm", "thickness": "30 mm"}
    concrete = {"concrete_strength": "25 MPa", "support_area": "400000 mm^2"}
    yield base("base-plate", **column, moment="20 kN·m", plate=plate, **concrete)
    forces = {"shear": "120 kN", "tension": "200 kN", "diameter": "24 mm", "count": 4}
    yield base("anchor-rod", **forces, tensile_strength="400 MPa", threads_intercepted=False)
    joint = {"grade": "A325M", "surface": "A", "installation": "turn-of-nut", "shear_planes": 2, "long_slots": True}
    yield base("slip-critical", **forces, **joint)
    groove = {"length": "300 mm", "thickness": "16 mm", "electrode_strength": "490 MPa", **steel}
    yield (start := base("groove-weld", penetration="complete", tension="900 kN", **groove))
    partial = {"penetration": "partial", "throat": "14 mm", "fusion_face": "15 mm"}
    yield start.but(**partial, fillet="6 mm")
    yield start.but(**partial, tension=None, shear="500 kN")


def _others():
    yield base("web-slenderness", height="1800 mm", thickness="12 mm", yield_strength="350 MPa")
    idle = {"standard": "It has no numbers, and both standards take the declaration."}
    yield base("distortion-statement", idle=idle, statement="As drawn.", all_components_fastened=True)
    yield (start := base("low-cycle-limit", ALLOY, stress_max="100 MPa", tensile_resistance="150 MPa"))
    yield start.but(stress_max=None, force="180 kN", net_area="2400 mm^2")
    strengths = {"specified_strength": "240 MPa", "measured_strength": "280 MPa"}
    areas = strengths | {"failure": "gross-area", "nominal_area": "500 mm^2", "measured_area": "520 mm^2"}
    yield (start := base("test-resistance", ALLOY, loads=["101 kN", "104 kN", "99 kN"], required="60 kN"))
    yield start.but(adjustment=areas)
    yield start.but(required=None, test="confirmatory", factored_load="50 kN", resistance_factor=0.75)
    buckled = strengths | {"failure": "buckling", "slenderness": 0.6}
    thin = {"thickness": "1 mm", "moments": ["2.0 kN·m", "2.1 kN·m", "2.05 kN·m"], "adjustment": buckled}
    panels = {"thickness": "2 mm", "thinnest": thin, "thickest": {"thickness": "4 mm", "resistance": "8 kN·m"}}
    yield start.but(loads=None, required=None, panels=panels | {"required": "3 kN·m"})


def _aisc():
    totals = {"kind": "constant", "stress_max": "30 ksi", "stress_min": "25 ksi", "cycles": 1e6}
    yield (
        start := base("fatigue", "AISC 360-22", detail={"category": "C", "yield_strength": "50 ksi"}, loading=totals)
    )
    root = {"weld_leg": "0.25 in", "plate_thickness": "1 in", "root_face": "0.5 in"}
    yield start.but(detail={"category": "C", "cruciform": root})
    yield start.but(detail={"type": "drilled-hole", "pretensioned_bolt": True})
    yield start.but(detail={"type": "backed-splice", "tacks_in_groove": True})
    few = {"kind": "constant", "stress_range": "30 ksi", "cycles": 19_000}
    yield start.but(detail={"category": "E1", "fatigue_sensitive": False}, loading=few)
    bolt = {"diameter": "1 in", "tension": "20 kip", "prying": "2 kip", "pretensioned": True, "cycles": 1e6}
    yield (start := base("bolt-fatigue", "AISC 360-22", threads_per_inch=8, **bolt))
    yield start.but(threads_per_inch=None, pitch="3 mm")


def _aashto():
    totals = {"stress_max": "-2 ksi", "stress_min": "-8 ksi", "permanent_stress": "-4 ksi"}
    stated = {"kind": "constant", "cycles": {"per_day": 400, "truck_lanes": 2}}
    detail = {"category": "E", "fracture_critical": False}
    yield (start := base("fatigue", "AASHTO LRFD", detail=detail, loading=stated | {"stress_range": "3 ksi"}))
    yield start.but(loading=stated | totals)
    truck = {"vehicle": "fatigue-truck", "distribution_factor": 0.5, "passes": 1e7, "section_modulus": "900 in^3"}
    only = {"loading.vehicle": "there is one"}
    yield start.but(loading={"kind": "moving", "spans": ["90 ft"], "at": "40 ft"} | truck, idle=only)
    traffic = {"per_day": 1500, "growth": 0.02, "limit": 2000, "per_application": 1.5}
    bridge = {"span": "140 ft", "trucks_per_day": 3500, "striped_lanes": 2}
    life = {"detail": {"category": "E"}, "age": "58 years", "further_life": "25 years", "life_level": "mean"}
    life |= {"stress_range": "3 ksi", "multiple_presence": bridge, "traffic": traffic | {"first_year": 475}}
    yield (start := base("remaining-life", "AASHTO LRFD", **life))
    yield start.but(traffic=traffic | {"cycles_to_date": 1e7})


def _eurocode():
    totals = {"kind": "constant", "stress_max": "45 MPa", "stress_min": "-35 MPa", "cycles": 2e6}
    detail = {"category": 90, "stress": "direct", "yield_strength": "355 MPa", "weld_state": "stress-relieved"}
    detail |= {"size_effect": {"thickness": "40 mm"}, "hot_spot": {"scf": 1.4}}
    keys = {"partial_factors": {"load": 1.3, "strength": 1.35, "source": "Test"}, "loading": totals}
    yield (
        start := base("fatigue", "EN 1993-1-9:2005", detail=detail, shear={"category": 80, "loading": CONSTANT}, **keys)
    )
    yield start.but(detail={"category": 50, "size_effect": {"bolt_diameter": "48 mm"}})


def _compared():
    start = base("fatigue", detail={"category": "C"}, loading=CONSTANT)
    yield start.but(compare=[{"standard": "AISC 360-22", "detail": {"category": "C"}}])


def _analyses():
    section = {"area": "8000 mm^2", "section_modulus": "2e6 mm^3", "minor_section_modulus": "4e5 mm^3"}
    forces = {"kind": "member", "file": "forces.csv", "cases": ["unloaded", "Lift"], "cycles": 1e6, **section}
    stresses = {"kind": "node", "file": "nodes.csv", "cases": ["unloaded", "Lift"], "cycles": 1e6}
    member = forces | {"member": "G1", "at": "2 m"}
    start = base("fatigue", detail={"category": "C"}, loading=member)
    named = {"member": "Member", "station": "Station", "case": "Case", "step": "Step"}
    named |= {"axial": "P", "moment_2": "M2", "moment_3": "M3"}
    of_nodes = {"node": "Node", "x": "X", "y": "Y", "z": "Z"} | {key: f"S{key}" for key in results.STRESSES}
    recorded = {"file": "forces.out", "elements": ["G1", "G2"], "units": {"force": "kN", "length": "m"}, "at": "end"}
    recorded |= {"kind": "member", "member": "G1", "repeats": 1e6, "residue": "repeat", **section}
    for loading in (
        member | {"fibre": "top-left", "permanent": "Dead", "columns": named, "decimal": "point"},
        member | {"file": "forces.xlsx", "sheet": "One"},
        recorded,
        stresses | {"node": "N1", "stress": "xx", "surface": "top", "units": {"stress": "MPa", "length": "mm"}},
        stresses | {"node": "N1", "direction": ["1", "1", "0"], "columns": of_nodes},
        stresses | {"file": "points.dat", "cases": [1, 2], "element": "7", "stress": "xx", "units": {"stress": "MPa"}},
    ):
        yield start.but(loading=loading)
    toe = {"kind": "hot-spot", "toe": "N1", "direction": ["1", "0", "0"], "rule": "a-linear", "thickness": "10 mm"}
    yield start.but(detail={"curve": {"gamma": 2e12, "slope": 3, "source": "Test"}}, loading=stresses | toe)
    yield (start := base("screening", detail={"category": "C"}, loading=forces, sheets=1))
    yield start.but(groups=[{"members": ["G1"], "detail": {"category": "E"}, "fibre": "top-left", **section}])
    yield start.but(loading=stresses | {"stress": "xx"}, groups=[{"nodes": ["N1"]}])
    factors = {"load": 1.3, "strength": 1.35, "source": "Test"}
    yield start.but(standard="EN 1993-1-9:2005", detail={"category": 90}, partial_factors=factors)
    points = {"file": "points.dat", "cases": [1, 2], "stress": "xx", "units": {"stress": "MPa"}}
    yield start.but(loading=stresses | points, groups=[{"elements": ["7"]}])


_GROUPS = (_fatigue, _fits, _cracks, _runways, _sections, _beams, _connections, _members, _others, _analyses)
_GROUPS += (_aisc, _aashto, _eurocode, _compared)
BASES = [each for group in _GROUPS for each in group()]
