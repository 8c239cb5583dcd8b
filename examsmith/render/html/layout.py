"""What all HTML layouts are filled by."""

import jinja2

from examsmith.model.numbers import plain_number
from examsmith.render.phrases import phrases


def html_environment(package: str, language: str) -> jinja2.Environment:
    """For the `layouts` folder of a package. Whatever is not marked as HTML is text."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(package, "layouts"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        auto_reload=False,
    )
    environment.globals["say"] = phrases(language)
    environment.filters["number"] = lambda value: plain_number(value, language, 6)
    return environment
