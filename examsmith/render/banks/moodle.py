"""Moodle XML: a category for each place on the paper, and in it a cloze question for each variant."""

from base64 import b64encode
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from examsmith.model.numbers import plain_number
from examsmith.render.banks import cloze
from examsmith.render.banks.bank import Bank, Group, add, as_xml
from examsmith.render.banks.images import Images
from examsmith.render.banks.numbers import decimal, whole_weights
from examsmith.render.banks.slips import known_slips
from examsmith.render.banks.variants import Source
from examsmith.render.content.problems import ProblemView
from examsmith.render.html import problem_html, solution_html
from examsmith.render.phrases import phrases

# A question's problems, each with the known mistakes of its answers by label.
Problems = Sequence[tuple[ProblemView, dict[str, list[cloze.Slip]]]]


def moodle_bank(source: Source) -> Bank:
    return _Writer(source).write()


class _Writer:
    def __init__(self, source: Source) -> None:
        self._source, self._language = source, source.exam.heading.language
        self._images = Images("@@PLUGINFILE@@", self._language)
        self._markup, self._say = self._images.markup, phrases(self._language)
        self._quiz = Element("quiz")
        self._groups: list[Group] = []
        self._warnings = source.warnings()
        asked = [group for group in source.exam.groups if any(part.answers for part in group)]
        self._total = sum(len(source.draws([part.id for part in group])) for group in asked)

    def write(self) -> Bank:
        # Moodle draws from each category by itself. So a pool is dealt among its places, and none is drawn twice.
        places = [
            self._source.drawn(slot)[k :: slot.pick] for slot in self._source.exam.slots for k in range(slot.pick)
        ]
        numbers = {id: number for number, ids in enumerate(places, start=1) for id in ids}
        # For the same reason, problems that share their data are one question.
        sharing = {group[0].id: [part.id for part in group] for group in self._source.exam.groups}
        for ids in places:
            if sets := [self._variants({each: numbers[each] for each in sharing[id]}) for id in ids if id in sharing]:
                self._place([numbers[id] for id in sharing[ids[0]]], sets)
        return Bank(as_xml(self._quiz), self._groups, self._warnings)

    def _variants(self, numbers: dict[str, int]) -> list[Problems]:
        columns = []
        for (id, number), draws in zip(
            numbers.items(), zip(*self._source.draws(list(numbers)), strict=True), strict=True
        ):
            views = self._source.views(id, number, draws, self._markup)
            columns.append(zip(views, known_slips(self._source.exam.parts[id], draws, views), strict=True))
        return list(zip(*columns, strict=True))

    def _place(self, numbers: list[int], sets: list[list[Problems]]) -> None:
        """Each set is the variants of one problem, or of the problems of one mechanism. Several sets are a pool."""
        keys = [key for view, _ in sets[0][0] for key in view.keys]
        if len(sets) == 1:
            essays = [(k, key) for k, (view, _) in enumerate(sets[0][0]) for key in view.keys if key.kind == "open"]
        else:
            essays = []
            self._warnings += [
                f"The open part {key.column} is left out: Moodle cannot tie it to the problem that a student draws "
                "from a pool. The problem's other questions share its points."
                for variants in sets
                for key in variants[0][0][0].keys
                if key.kind == "open"
            ]
        sets_asked = [each for each in sets if any(key.kind != "open" for view, _ in each[0] for key in view.keys)]
        if sets_asked:
            titles = [" + ".join(view.title for view, _ in variants[0]) for variants in sets_asked]
            points = sum(key.points for key in keys) - sum(key.points for _, key in essays)
            self._category(f"{'+'.join(map(str, numbers))}. {' | '.join(titles)}", points, sum(map(len, sets_asked)))
            for title, variants in zip(titles, sets_asked, strict=True):
                for index, problems in enumerate(variants, start=1):
                    self._cloze(f"{title} {index:03}", problems)
                    self._source.advance(self._total)
        for k, key in essays:
            title = sets[0][0][k][0].title
            self._category(f"{key.label}. {title}", key.points, len(sets[0]))
            for index, problems in enumerate(sets[0], start=1):
                self._essay(f"{title} {key.label} {index:03}", problems[k][0].asking([key]))

    def _category(self, name: str, points: float, variants: int) -> None:
        """A random question takes no mark from its category, so the name says which to set."""
        names = [
            _plain(self._source.exam.heading.title),
            f"{_plain(name)} ({plain_number(points, self._language, 6)} {self._say['pt']})",
        ]
        escaped = (each.replace("/", "//") for each in names)
        path = "/".join(f" {each} " if "/" in (each[:1], each[-1:]) else each for each in escaped)
        add(add(self._quiz, "question", type="category"), "category/text", f"$course$/top/{path}")
        self._groups.append(Group(names[1], round(points, 9), variants))

    def _cloze(self, name: str, problems: Problems) -> None:
        views = [view.asking([key for key in view.keys if key.kind != "open"]) for view, _ in problems]
        views = [view for view in views if view.keys]
        slips = {label: each for _, by_label in problems for label, each in by_label.items()}
        keys = [key for view in views for key in view.keys]
        # The boxes go in last, so that nothing else in the text can be taken for one.
        text = "".join(self._titled(view, problem_html(view, self._markup, lambda row: "\0")) for view in views)
        if any(key.kind == "number" for key in keys):
            text += f"<p {self._markup.style('faint')}>{self._markup.text(self._say['moodle_note'])}</p>"
        text, *after = cloze.inert(text).split("\0")
        for key, weight, rest in zip(keys, whole_weights([key.points for key in keys]), after, strict=True):
            text += cloze.box(key, weight, slips.get(key.label, ())) + rest
        solutions = [solution_html(view, self._markup) for view in views]
        solution = "".join(map(self._titled, views, solutions)) if len(views) > 1 else solutions[0]
        self._question("cloze", name, questiontext=text, generalfeedback=solution)

    def _essay(self, name: str, view: ProblemView) -> None:
        text, model = self._titled(view, problem_html(view, self._markup)), solution_html(view, self._markup)
        question = self._question("essay", name, questiontext=text, generalfeedback=model, graderinfo=model)
        # A derivation or a sketch may come as a photograph, with no text.
        settings = {"defaultgrade": decimal(view.points), "responserequired": 0, "attachments": 3}
        for tag, value in settings.items():
            add(question, tag, value)

    def _question(self, kind: str, name: str, **fields: str) -> Element:
        question = add(self._quiz, "question", type=kind)
        add(question, "name/text", _plain(name))
        for tag, text in fields.items():
            field = add(question, tag, format="html")
            add(field, "text", text)
            for file, content in self._images.cited(text).items():
                add(field, "file", b64encode(content).decode(), name=file, path="/", encoding="base64")
        return question

    def _titled(self, view: ProblemView, body: str) -> str:
        return f"<h3>{self._markup.text(view.title)}</h3>\n{body}"


def _plain(name: str) -> str:
    """Moodle strips from a name what looks like a tag, and holds 255 characters."""
    return " ".join(name.replace("<", "‹").replace(">", "›").split())[:200]
