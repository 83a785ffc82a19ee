"""Install the system packages that are named as arguments, where that needs no password; otherwise say how."""

import os
import platform
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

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


#: Chromium without its windows, which halves the work of the browser tests. Debian packages it; any Chromium will do.
HEADLESS_SHELL = "chromium-headless-shell"
CHROMIUMS = (HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome")

#: Programs that the tests run, and never link or ship: what shows that each is here, and its Debian package.
TEST_TOOLS = {
    "pdfsig": (lambda: shutil.which("pdfsig"), "poppler-utils"),
    "chromium": (
        lambda: any(map(shutil.which, CHROMIUMS)),
        "chromium",
    ),
    "postgresql": (
        lambda: shutil.which("initdb") or any(Path("/usr/lib/postgresql").glob("*/bin/initdb")),
        "postgresql",
    ),
    "redis": (lambda: shutil.which("redis-server"), "redis-server"),
    "calculix": (lambda: bool(shutil.which("ccx")), "calculix-ccx"),
    "libreoffice": (
        lambda: (
            all(Path(f"/usr/lib/libreoffice/program/lib{part}lo.so").exists() for part in ("sc", "sw", "sm"))
            if Path("/usr/lib/libreoffice").is_dir()
            else shutil.which("soffice")
        ),
        "libreoffice-calc-nogui libreoffice-writer-nogui libreoffice-math-nogui",
    ),
}


def apt_install(*packages: str) -> None:
    install = f"apt-get install -y -qq --no-install-recommends {' '.join(packages)}"
    run_as_administrator(("apt-get update -qq", install), "apt-get")


def is_debian() -> bool:
    try:
        return platform.freedesktop_os_release()["ID"] == "debian"
    except OSError:
        return False


def install_test_tools(names: Sequence[str]) -> None:
    def missing() -> list[str]:
        return [package for name in names for present, package in [TEST_TOOLS[name]] if not present()]

    if "chromium" in names and is_debian() and not shutil.which(HEADLESS_SHELL):
        apt_install(HEADLESS_SHELL)
    if packages := missing():
        apt_install(*packages)
    if packages := missing():
        print(f"Some tests need these, which could not be installed from here: {', '.join(packages)}")
        sys.exit(bool(os.environ.get("CI")))


if __name__ == "__main__":
    if sys.argv[1:] == ["pango"]:
        install_pango()
    else:
        install_test_tools(sys.argv[1:])
