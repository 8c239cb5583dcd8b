"""The files that an exam names: a logo, a page template, new words for a problem. A run keeps them whole."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path

from pydantic import BaseModel, Field

from examsmith.errors import InputError
from examsmith.model.images import Image, as_image, image_files, read_image
from examsmith.model.template import Template
from examsmith.model.texts import reworded
from examsmith.tables import read_text


class Attachment(BaseModel, frozen=True, ser_json_bytes="base64", val_json_bytes="base64"):
    data: bytes
    source: str = Field(default="the run's copy", exclude=True)  # for messages

    def __eq__(self, other: object) -> bool:
        """A file that has only moved has not changed."""
        return isinstance(other, Attachment) and self.data == other.data

    def __hash__(self) -> int:
        return hash(self.data)

    @property
    def text(self) -> str:
        return self.data.decode()

    @cached_property
    def image(self) -> Image:
        return as_image(self.data)


def attach_text(path: Path) -> Attachment:
    return Attachment(data=read_text(path).encode(), source=str(path))


def attach_image(path: Path) -> Attachment:
    return Attachment(data=read_image(path).data, source=str(path))


class Rewording(BaseModel, frozen=True):
    """Words that take the place of some of a problem's own, and the images that they show."""

    language: str
    markdown: Attachment
    images: dict[str, Attachment] = {}

    def applied(self, template: Template) -> Template:
        language = self.language
        texts = reworded(template.texts(language), self.markdown.text, self.markdown.source, template.problem)
        images = {name: each.image for name, each in self.images.items()}
        return replace(
            template, languages={**template.languages, language: texts}, images={**template.images, **images}
        )


def read_rewording(text: str, folder: Path, place: str, language: str) -> Rewording:
    """`text` is the name of a Markdown file, or the Markdown itself."""
    if "\n" in text or text.startswith("#"):
        markdown = Attachment(data=text.encode(), source=f"{place}, 'text'")
    elif text.lower().endswith(".md"):
        markdown, folder = attach_text(folder / text), (folder / text).parent
    else:
        raise InputError("'text' must name a Markdown file, like text = \"hoist.md\", or start with a heading.")
    images = {name: attach_image(path) for name, path in image_files(markdown.text, folder).items()}
    return Rewording(language=language, markdown=markdown, images=images)
