"""Static checks for the tests. Every one that is run has each of its printed lines repeated on the calculator."""

from tests.support.calculator import assert_check_repeats
from tests.support.jobs import job, one, refusal


def girder(top, web, bottom=None):
    def plate(first, size):
        return {first: f"{size[0]} mm", "thickness": f"{size[1]} mm"}

    if bottom is None:
        return {"flanges": plate("width", top), "web": plate("height", web)}
    return {"top_flange": plate("width", top), "web": plate("height", web), "bottom_flange": plate("width", bottom)}


def entry(kind, section=None, fy=350, **keys):
    return {"kind": kind, **({"section": section, "yield_strength": f"{fy} MPa"} if section else {}), **keys}


def worked(*arguments, **keys):
    check = one(entry(*arguments, **keys))
    assert_check_repeats(check)
    return check


def refused(*arguments, **keys):
    return refusal(entry(*arguments, **keys))


def section(keys):
    return job(entry("section-class", keys))._checks[0].section.build()


def step(check, symbol):
    (found,) = (block for block in check.blocks if block.block == "step" and block.symbol == symbol)
    return found.result.number


def cited(check, symbol):
    return next(block.cite.part for block in check.blocks if block.block == "step" and block.symbol == symbol)
