from pathlib import Path

from scripts.sketches import fastened, welded
from scripts.sketches.drawing import Drawing

FOLDER = Path(__file__).resolve().parents[2] / "templates" / "sketches"


def drawn() -> dict[str, str]:
    """Each sketch as SVG, by its id."""
    sketches = {}
    for draw in (*welded.SKETCHES, *fastened.SKETCHES):
        draw(drawing := Drawing())
        sketches[draw.__name__.replace("_", "-")] = drawing.svg()
    return sketches


if __name__ == "__main__":
    for name, svg in drawn().items():
        (FOLDER / f"{name}.svg").write_text(svg, encoding="utf-8", newline="\n")
