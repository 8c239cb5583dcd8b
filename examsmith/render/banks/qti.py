"""A QTI 1.2 package for Canvas: a quiz with a group of variants for each question."""

import hashlib
import math
from io import BytesIO
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from examsmith.render.banks.bank import Bank, Group, add, as_xml
from examsmith.render.banks.images import Images
from examsmith.render.banks.numbers import canvas_scale, decimal
from examsmith.render.banks.qti_items import add_item
from examsmith.render.banks.variants import Source
from examsmith.render.phrases import phrases

_FIGURES = "figures"


def qti_bank(source: Source) -> Bank:
    heading, say = source.exam.heading, phrases(source.exam.heading.language)
    images, papers = Images(f"$IMS-CC-FILEBASE$/{_FIGURES}", heading.language), _papers(source)
    manifest = Element("manifest", identifier="manifest", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
    metadata = add(manifest, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(manifest, "organizations")
    resources = add(manifest, "resources")
    files, groups, warnings = {}, [], source.warnings()
    total = sum(len(source.draws([id])) * len(source.exam.parts[id].points) for paper in papers for id in paper)
    for version, problems in enumerate(papers, start=1):
        suffix = f" ({say['version']} {version})" if len(papers) > 1 else ""
        title = heading.title[:200] + suffix
        # Canvas updates what it has under the same identifier, so other data must get another.
        content = [title, [[draw.data for [draw] in source.draws([id])] for id in problems]]
        ident = "g" + hashlib.sha256(repr(content).encode()).hexdigest()[:24]
        assessment, asked = _assessment(source, ident, title, problems, images, total)
        groups += [Group(group.name + suffix, group.points, group.variants) for group in asked]
        quiz, settings = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
        files[quiz] = as_xml(assessment)
        files[settings] = as_xml(_settings(ident, title, sum(group.points for group in asked), say["canvas_intro"]))
        add(_resource(resources, ident, "imsqti_xmlv1p2", quiz), "dependency", identifierref=f"{ident}_meta")
        kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
        _resource(resources, f"{ident}_meta", kind, settings).set("href", settings)
    for name, image in images.files.items():
        path = f"{_FIGURES}/{name}"
        files[path] = image
        _resource(resources, name.removesuffix(".png"), "webcontent", path).set("href", path)
    if len(papers) > 1:
        warnings.append(
            f"Canvas cannot draw a whole problem from a pool, so the package has {len(papers)} quizzes with "
            "different problems. Assign each to a part of the class."
        )
    return Bank(_zipped({"imsmanifest.xml": as_xml(manifest), **files}), groups, warnings)


def _papers(source: Source) -> list[list[str]]:
    """The fewest selections from the pools that use every problem."""
    pools = [(source.drawn(slot), slot.pick) for slot in source.exam.slots]
    return [
        [ids[k] for ids, pick in pools for k in sorted((version * pick + k) % len(ids) for k in range(pick))]
        for version in range(max(math.ceil(len(ids) / pick) for ids, pick in pools))
    ]


def _assessment(
    source: Source, ident: str, title: str, problems: list[str], images: Images, total: int
) -> tuple[Element, list[Group]]:
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    section = add(add(root, "assessment", ident=ident, title=title), "section", ident="root_section")
    groups = []
    for number, id in enumerate(problems, start=1):
        views = source.views(id, number, [draw for [draw] in source.draws([id])], images.markup)
        questions = source.exam.parts[id].template.problem.questions
        for keys in zip(*(view.keys for view in views), strict=True):
            first, scale = keys[0], canvas_scale(keys)
            name, group_id = f"{first.label}. {views[0].title[:200]}", f"{ident}_{first.label}"
            group = add(section, "section", ident=group_id, title=name)
            selection = add(group, "selection_ordering/selection")
            add(selection, "selection_number", 1)
            add(selection, "selection_extension/points_per_item", decimal(first.points))
            symbol = "" if first.kind == "open" else questions[first.answer].variable.tex
            for k, (view, key) in enumerate(zip(views, keys, strict=True), start=1):
                add_item(group, f"{group_id}_{k}", f"{name} {k:03}", view.asking([key]), symbol, scale, images.markup)
                source.advance(total)
            groups.append(Group(name, first.points, len(views)))
    return root, groups


def _settings(ident: str, title: str, points: float, introduction: str) -> Element:
    """Results stay hidden until the teacher shows them: the first to finish would else read the solutions."""
    quiz = Element("quiz", identifier=ident, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    settings = {
        "title": title,
        "description": f"<p>{introduction}</p>",
        "quiz_type": "assignment",
        "points_possible": decimal(points),
        "allowed_attempts": 1,
        "shuffle_answers": "false",
        "hide_results": "always",
        "available": "false",
    }
    for tag, value in settings.items():
        add(quiz, tag, value)
    return quiz


def _resource(resources: Element, ident: str, kind: str, path: str) -> Element:
    resource = add(resources, "resource", identifier=ident, type=kind)
    add(resource, "file", href=path)
    return resource


def _zipped(files: dict[str, bytes]) -> bytes:
    """With no dates, so that the same run gives the same file."""
    buffer = BytesIO()
    with ZipFile(buffer, "w") as package:
        for name, content in files.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            package.writestr(entry, content, ZIP_DEFLATED)
    return buffer.getvalue()
