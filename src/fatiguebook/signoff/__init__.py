"""Keys, signing, verification, revision diff and archive."""

import logging
import warnings

# These libraries log what this package reports in its own words, some of it with tracebacks.
for _name in ("bagit", "pyhanko", "pyhanko_certvalidator", "pypdf"):
    logging.getLogger(_name).addHandler(logging.NullHandler())
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
