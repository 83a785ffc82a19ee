"""The release that some ratios are taken against, installed with its own libraries in `.tools/`."""

import subprocess
import sys
import tempfile
from pathlib import Path

COMMIT = "db80c00"

_ROOT = Path(__file__).resolve().parents[1]
_HOME = _ROOT / ".tools" / f"release-{COMMIT}"


def sample(name: str, folder: Path) -> Path:
    """One of its own samples, which both it and today's version read. They are all put in `folder`."""
    tree = subprocess.run(["git", "-C", _ROOT, "archive", COMMIT, "samples"], capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=tree, check=True)
    return folder / "samples" / name


def interpreter() -> Path:
    """Its Python. The first call installs it."""
    python, done = _HOME / "bin" / "python", _HOME / ".installed"
    if not done.exists():
        with tempfile.TemporaryDirectory() as source:
            tree = subprocess.run(["git", "-C", _ROOT, "archive", COMMIT], capture_output=True, check=True).stdout
            subprocess.run(["tar", "-x", "-C", source], input=tree, check=True)
            subprocess.run([sys.executable, "-m", "venv", _HOME], check=True)
            pip = [python, "-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
            subprocess.run([*pip, "-c", Path(source, "constraints.txt"), source], check=True)
        done.touch()
    return python
