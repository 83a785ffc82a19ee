"""The static checks that Clause 26.1 of CSA S16-14 also demands. Each is a kind, and a part of a crane runway."""

from fatiguebook.checks.check import Check
from fatiguebook.checks.static.connections import BoltsCheck, FilletWeldCheck
from fatiguebook.checks.static.deflection import DeflectionCheck
from fatiguebook.checks.static.flexure import BendingCheck, BiaxialCheck, BucklingCheck
from fatiguebook.checks.static.section_class import SectionClassCheck
from fatiguebook.checks.static.tension import TensionCheck
from fatiguebook.checks.static.toughness import ToughnessCheck
from fatiguebook.checks.static.webs import ShearCheck, WebBearingCheck

STATIC_KINDS: dict[str, type[Check]] = {
    "section-class": SectionClassCheck,
    "bending": BendingCheck,
    "lateral-torsional-buckling": BucklingCheck,
    "biaxial-bending": BiaxialCheck,
    "shear": ShearCheck,
    "web-bearing": WebBearingCheck,
    "deflection": DeflectionCheck,
    "toughness": ToughnessCheck,
    "tension": TensionCheck,
    "bolts": BoltsCheck,
    "fillet-weld": FilletWeldCheck,
}
