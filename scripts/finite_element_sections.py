"""Writes the reference values of section properties for the verification manual, by finite elements.

sectionproperties is MIT-licensed, but it meshes with Triangle, which is not free for commercial use. So it is no
dependency of this project: run this script in an environment of its own, with `pip install sectionproperties`.
"""

import json
from importlib.metadata import version
from pathlib import Path

from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from sectionproperties.pre.library import i_section, mono_i_section, tapered_flange_channel

TARGET = Path(__file__).resolve().parents[1] / "src/fatiguebook/validation/data/sectionproperties.json"


def plates(top: tuple[float, float], web: tuple[float, float], bottom: tuple[float, float]) -> tuple[dict, Geometry]:
    def plate(first: str, size: tuple[float, float]) -> dict[str, str]:
        return {first: f"{size[0]} mm", "thickness": f"{size[1]} mm"}

    keys = {"top_flange": plate("width", top), "web": plate("height", web), "bottom_flange": plate("width", bottom)}
    depth = top[1] + web[0] + bottom[1]
    return keys, mono_i_section(depth, top[0], bottom[0], top[1], bottom[1], web[1], r=0, n_r=1)


def capped(beam: Geometry, channel: Geometry, web: float) -> Geometry:
    """Toes down, and fused to the whole flange, which overstates the torsional constant."""
    lying = channel.rotate_section(-90)
    _, _, right, top = beam.geom.bounds
    left, _, far, back = lying.geom.bounds
    return beam | lying.shift_section(right / 2 - (left + far) / 2, top + web - back - 1e-3)


def properties(geometry: Geometry) -> dict[str, float]:
    section = Section(geometry.create_mesh(mesh_sizes=40))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    section.calculate_plastic_properties()
    (ix, iy, _), (top, bottom, sy, _), (zx, zy) = section.get_ic(), section.get_z(), section.get_s()
    values = {
        "A": section.get_area(),
        "y_e": section.get_c()[1],
        "y_p": section.get_pc()[1],
        "I_x": ix,
        "S_x1": top,
        "S_x2": bottom,
        "Z_x": zx,
        "I_y": iy,
        "S_y": sy,
        "Z_y": zy,
        "J": section.get_j(),
        "C_w": section.get_gamma(),
        "beta_x": abs(section.get_beta()[0]),
    }
    return {name: float(f"{value:.7g}") for name, value in values.items()}


def main() -> None:
    w610, w360 = i_section(612, 229, 19.6, 11.9, 12.7, 8), i_section(351, 171, 9.78, 6.86, 10.2, 8)
    # American standard channels slope at 1 in 6.
    c380 = tapered_flange_channel(381, 86.4, 16.5, 10.2, r_r=12.7, r_f=5, alpha=9.46, n_r=8)
    c250 = tapered_flange_channel(254, 66, 11.1, 6.1, r_r=8.6, r_f=3, alpha=9.46, n_r=8)
    cases = {
        "equal plates": plates((400, 25), (1200, 14), (400, 25)),
        "wide top flange": plates((500, 30), (1000, 12), (300, 20)),
        "plastic axis in a flange": plates((600, 40), (500, 10), (250, 16)),
        "wide bottom flange": plates((250, 20), (800, 12), (400, 25)),
        "rolled": ({"shape": "W610x125"}, w610),
        "capped": ({"shape": "W610x125", "cap": "C380x50.4"}, capped(w610, c380, 10.2)),
        "capped, light": ({"shape": "W360x44", "cap": "C250x22.8"}, capped(w360, c250, 6.1)),
    }
    results = {name: {"section": keys, "expected": properties(geometry)} for name, (keys, geometry) in cases.items()}
    TARGET.write_text(
        json.dumps({"sectionproperties": version("sectionproperties"), "cases": results}, indent=1) + "\n"
    )


if __name__ == "__main__":
    main()
