"""One question of one variant as a QTI 1.2 item. Canvas draws each by itself, so it carries its statement and data."""

from decimal import Decimal
from xml.etree.ElementTree import Element

from examsmith.answer_keys.keys import Key
from examsmith.errors import InputError
from examsmith.model.numbers import tex_number
from examsmith.render.banks.bank import add
from examsmith.render.banks.numbers import CANVAS_STEP, Scale, band, decimal
from examsmith.render.content.problems import ProblemView
from examsmith.render.content.quantities import with_unit
from examsmith.render.html import Html, problem_html, solution_html
from examsmith.render.phrases import phrases

_TYPES = {"verdict": "multiple_choice_question", "open": "essay_question"}
_RESPONSE = "response1"
_LONGEST = 16_000  # Canvas puts an apology in place of a text of over 16 KiB, counted once it has rewritten the links


def add_item(
    group: Element, ident: str, title: str, view: ProblemView, symbol: str, scale: Scale, markup: Html
) -> None:
    """`view` asks one question, and `symbol` is the LaTeX of its answer."""
    [key] = view.keys
    say = phrases(view.language)
    text = f"<h3>{markup.text(view.title)}</h3>\n{problem_html(view, markup)}"
    solution = str(solution_html(view, markup, answers=False, checks=False))
    if not isinstance(key.value, str):
        asked = f"10^{{{scale.power}}} \\cdot {symbol}" if scale.power else symbol
        request = say["give_in" if scale.unit.text else "give"].format(markup.maths(asked), view.unit(scale.unit))
        note = markup.text(say["canvas_note"]) if key.kind == "number" else ""
        text += f"<p><strong>{request}</strong> {note}</p>"
        value = with_unit(tex_number(scale.typed(key.value), view.language), scale.unit)
        solution = f"<p>{markup.maths(f'{asked} = {value}')}</p>\n{solution}"
    if len(text) > _LONGEST:
        raise InputError(
            f"{key.column}: with its statement and data, this question has {len(text)} characters of HTML, and "
            f"Canvas drops one of over {_LONGEST}. Shorten the statement."
        )

    item = add(group, "item", ident=ident, title=title)
    metadata = add(item, "itemmetadata/qtimetadata")
    fields = {"question_type": _TYPES.get(key.kind, "numerical_question"), "points_possible": decimal(key.points)}
    for label, entry in fields.items():
        field = add(metadata, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", entry)
    presentation = add(item, "presentation")
    add(presentation, "material/mattext", f"<div>{text}</div>", texttype="text/html")
    processing = add(item, "resprocessing")
    add(processing, "outcomes/decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    always = add(processing, "respcondition", **{"continue": "Yes"})
    add(always, "conditionvar/other")
    add(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    if key.kind == "verdict":
        _choices(presentation, processing, key)
    else:
        box = add(add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single"), "render_fib")
        add(box, "response_label", ident="answer1")
        if not isinstance(key.value, str):
            box.set("fibtype", "Decimal")
            _number(processing, scale.typed(key.value), scale.typed(key.allowed))
    feedback = add(item, "itemfeedback", ident="general_fb")
    add(feedback, "flow_mat/material/mattext", f"<div>{solution}</div>", texttype="text/html")


def _choices(presentation: Element, processing: Element, key: Key) -> None:
    choices = add(add(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice")
    for number, (outcome, words) in enumerate(key.words.items(), start=1):
        add(add(choices, "response_label", ident=str(number)), "material/mattext", words[0], texttype="text/plain")
        if outcome == key.value:
            add(_full_marks(processing), "varequal", number, respident=_RESPONSE)


def _number(processing: Element, value: float, allowed: float) -> None:
    """Canvas takes the margin from the upper bound alone, so the bounds are symmetric."""
    centre, margin = band(value, allowed, CANVAS_STEP)
    either = add(_full_marks(processing), "or")
    add(either, "varequal", _pointed(centre), respident=_RESPONSE)
    both = add(either, "and")
    add(both, "vargte", _pointed(centre - margin), respident=_RESPONSE)
    add(both, "varlte", _pointed(centre + margin), respident=_RESPONSE)


def _pointed(value: Decimal) -> str:
    """Canvas itself writes 4.0, and its New Quizzes are reported to hide a question that has 4."""
    return decimal(value) + ".0" * (value == int(value))


def _full_marks(processing: Element) -> Element:
    """The place for the condition that earns them."""
    rule = add(processing, "respcondition", **{"continue": "No"})
    condition = add(rule, "conditionvar")
    add(rule, "setvar", 100, action="Set", varname="SCORE")
    return condition
