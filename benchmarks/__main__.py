import importlib
import os
import platform
import sys
import tempfile
from pathlib import Path

BENCHMARKS = (
    "checking",
    "building",
    "rebuilding",
    "equations",
    "signing",
    "tagging",
    "counting",
    "serving",
    "previewing",
    "sizing",
    "screening",
)

print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
for name in sys.argv[1:] or BENCHMARKS:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FATIGUEBOOK_CACHE"] = str(Path(folder, "cache"))
        importlib.import_module(f"benchmarks.{name}").main(Path(folder))
