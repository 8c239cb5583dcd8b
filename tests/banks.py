"""Small readers of the two bank formats, which know nothing of the code that writes them."""

import html
import re
from base64 import b64decode
from dataclasses import dataclass, field
from decimal import Decimal
from xml.etree import ElementTree
from zipfile import ZipFile


@dataclass
class Box:
    weight: int
    kind: str
    alternatives: list  # (share, answer, feedback)

    def mark(self, typed):
        """The share and the feedback of the first alternative that matches."""
        for share, answer, feedback in self.alternatives:
            if self.kind == "NUMERICAL":
                centre, margin = map(Decimal, re.fullmatch(r"(-?[\d.]+):([\d.]+)", answer).groups())
                if abs(Decimal(f"{typed:.12g}") - centre) <= margin:
                    return share, feedback
            elif html.unescape(answer) == typed:
                return share, feedback
        return 0, ""


@dataclass
class Question:
    element: ElementTree.Element
    boxes: list = field(default_factory=list)

    def __getitem__(self, tag):
        return self.element.findtext(f"{tag}/text")

    def files(self, tag):
        return {file.get("name"): b64decode(file.text) for file in self.element.findall(f"{tag}/file")}


def _decoded(text):
    return html.unescape(text).replace("\\}", "}").replace("\\#", "#")


def read_moodle(path):
    """The questions of each category, by the names on its path."""
    categories = {}
    for element in ElementTree.parse(path).getroot():
        question = Question(element)
        if element.get("type") == "category":
            names = tuple(name.replace("//", "/").strip() for name in re.split("(?<!/)/(?!/)", question["category"]))
            assert names not in categories
            questions = categories[names] = []
            continue
        for weight, kind, body in re.findall(r"\{(\d*):([A-Z_]+):(.*?)(?<!\\)\}", question["questiontext"], re.S):
            parts = [re.fullmatch(r"(?:=|%(\d+)%)(.+?)(?:(?<![&\\])#(.*))?", x, re.S) for x in body.split("~")]
            alternatives = [(int(x[1] or 100) / 100, _decoded(x[2]), _decoded(x[3] or "")) for x in parts]
            question.boxes.append(Box(int(weight), kind, alternatives))
        questions.append(question)
    return categories


@dataclass
class Item:
    element: ElementTree.Element

    def __post_init__(self):
        self.text = self.element.findtext("{*}presentation/{*}material/{*}mattext")
        self.feedback = self.element.findtext("{*}itemfeedback//{*}mattext")
        self.fields = {each[0].text: each[1].text for each in self.element.findall(".//{*}qtimetadatafield")}
        self.choices = {
            x.get("ident"): x.findtext(".//{*}mattext") for x in self.element.findall(".//{*}response_label")
        }

    def accepts(self, typed):
        [rule] = [x for x in self.element.findall(".//{*}respcondition") if x.findtext("{*}setvar") == "100"]
        exact = rule.findtext(".//{*}varequal")
        if isinstance(typed, str):
            return self.choices[exact] == typed
        low, high = (Decimal(rule.findtext(f".//{{*}}{tag}")) for tag in ("vargte", "varlte"))
        assert "." in exact
        assert low + high == 2 * Decimal(exact)
        return low <= Decimal(f"{typed:.4f}") <= high


def read_qti(path):
    """Each quiz that the manifest lists, as its groups' points and items by title; then all the files."""
    with ZipFile(path) as package:
        files = {name: package.read(name) for name in package.namelist()}
    manifest = ElementTree.fromstring(files["imsmanifest.xml"])
    assert {file.get("href") for file in manifest.findall(".//{*}file")} == files.keys() - {"imsmanifest.xml"}
    quizzes = {}
    for resource in manifest.findall(".//{*}resource[@type='imsqti_xmlv1p2']"):
        [assessment] = ElementTree.fromstring(files[resource.find("{*}file").get("href")])
        groups = quizzes[assessment.get("title")] = {}
        for group in assessment.findall("{*}section/{*}section"):
            assert group.findtext(".//{*}selection_number") == "1"
            items = [Item(item) for item in group.findall("{*}item")]
            groups[group.get("title")] = float(group.findtext(".//{*}points_per_item")), items
        settings = ElementTree.fromstring(files[f"{assessment.get('ident')}/assessment_meta.xml"])
        assert float(settings.findtext("{*}points_possible")) == round(sum(x for x, _ in groups.values()), 9)
    return quizzes, files
