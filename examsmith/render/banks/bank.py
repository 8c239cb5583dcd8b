"""A finished bank, whatever its format."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, indent, tostring


@dataclass(frozen=True)
class Group:
    """Variants of which the learning system gives each student one."""

    name: str
    points: float
    variants: int


@dataclass(frozen=True)
class Bank:
    content: bytes
    groups: list[Group]
    warnings: list[str]


def add(parent: Element, path: str, text: object = None, /, **attributes: str) -> Element:
    """Nest new elements along a path like 'name/text'. The innermost gets the text and the attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text, parent.attrib = None if text is None else str(text), attributes
    return parent


def as_xml(root: Element) -> bytes:
    """XML has no way to write a control character, and one would fail the whole import."""
    indent(root)
    text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()
