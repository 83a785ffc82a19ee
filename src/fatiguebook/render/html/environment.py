"""The Jinja settings that the packages and the service's pages share."""

import jinja2

from fatiguebook.render.assets import TEMPLATES


def environment_for(folder: str) -> jinja2.Environment:
    """For a folder of the shipped templates. Values are escaped, and an undefined name is an error."""
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES / folder),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
