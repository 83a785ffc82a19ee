"""Install the system packages that are named as arguments, where that needs no password; otherwise say how."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence

from fatiguebook.render.pdf import pango


def run_as_administrator(commands: Sequence[str], manager: str) -> None:
    if not shutil.which(manager):
        return
    prefix = [] if manager == "brew" or os.geteuid() == 0 else ["sudo", "-n"]
    if prefix and not shutil.which("sudo"):
        return
    for command in commands:
        subprocess.run(
            [*prefix, *shlex.split(command)], check=False, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        )


def pango_loads() -> bool:
    # In a process of its own, because a failed import is remembered.
    probe = "import sys; from fatiguebook.render.pdf import pango; sys.exit(not pango.is_available())"
    return subprocess.run([sys.executable, "-c", probe], check=False, stderr=subprocess.DEVNULL).returncode == 0


def install_pango() -> None:
    if pango_loads():
        return
    if manager := pango.package_manager():
        run_as_administrator(pango.INSTALL[manager], manager)
    if not pango_loads():
        sys.exit(f"Pango is needed for PDFs and could not be installed from here.\n{pango.install_advice()}")


def install_pdfsig() -> None:
    """Poppler's pdfsig gives the tests a second opinion on signatures. It is run, never linked or shipped."""
    if not shutil.which("pdfsig"):
        run_as_administrator(("apt-get update", "apt-get install -y poppler-utils"), "apt-get")
    if not shutil.which("pdfsig"):
        print("pdfsig is not installed, so the test that uses it is skipped. It comes with poppler-utils.")


INSTALLERS = {"pango": install_pango, "pdfsig": install_pdfsig}

if __name__ == "__main__":
    for name in sys.argv[1:]:
        INSTALLERS[name]()
