"""The libraries log what sign-off reports in its own words, some of it with tracebacks."""

import logging
import warnings


def silence() -> None:
    for name in ("bagit", "pyhanko", "pyhanko_certvalidator", "pypdf"):
        logging.getLogger(name).addHandler(logging.NullHandler())
    warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
