"""Whether the system libraries that WeasyPrint needs are here, and how to get them."""

import contextlib
import io
import shutil
import sys
import threading

from fatiguebook.record.problems import FatiguebookError

#: Commands by package manager, to be run in order as an administrator (Homebrew: as the user).
INSTALL = {
    "apt-get": ("apt-get update", "apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"),
    "dnf": ("dnf install -y pango",),
    "pacman": ("pacman -S --noconfirm pango",),
    "zypper": ("zypper install -y libpango-1_0-0 libharfbuzz-subset0",),
    "apk": ("apk add pango harfbuzz-subset",),
    "brew": ("brew install pango",),
}
#: Threads that silenced the output at once would each put back what another had set.
_LOADING = threading.Lock()


def is_available() -> bool:
    try:
        # WeasyPrint prints its own advice when it cannot load a library.
        with _LOADING, contextlib.redirect_stdout(sys.stdout if "weasyprint" in sys.modules else io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


def package_manager() -> str | None:
    if sys.platform == "darwin":
        return "brew"
    return next((name for name in INSTALL if shutil.which(name)), None) if sys.platform == "linux" else None


def install_advice() -> str:
    if sys.platform == "win32":
        return "Install MSYS2, then run in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango"
    manager = package_manager()
    if manager is None:
        return "Install Pango and HarfBuzz with your system's package manager."
    return "Run: " + " && ".join(command if manager == "brew" else f"sudo {command}" for command in INSTALL[manager])


def require() -> None:
    if not is_available():
        raise FatiguebookError(
            f"A PDF needs the Pango library, which is not installed.\n    {install_advice()}\n"
            "    Or write the HTML and JSON alone, with --no-pdf."
        )
