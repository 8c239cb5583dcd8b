"""A student's and a teacher's way through the pages, in headless Chromium."""

import io
import os
import shutil

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect, sync_playwright

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]

# What would trouble a screen reader or a narrow screen.
FLAWS = """() => [
  ...[...document.querySelectorAll("input:not([type=hidden]), select, textarea")].filter((each) => !each.labels.length),
  ...[...document.querySelectorAll("a, button, summary")].filter((each) => !each.textContent.trim()),
  ...document.querySelectorAll("svg[role=img]:not([aria-label]), th:not([scope])"),
  ...[...document.querySelectorAll("[id]")].filter((each) => document.getElementById(each.id) !== each),
  ...[...document.querySelectorAll("[aria-describedby]")].filter((each) =>
    each.getAttribute("aria-describedby").split(" ").some((id) => !document.getElementById(id))),
].map((each) => each.outerHTML).concat(
  document.documentElement.scrollWidth > innerWidth ? ["too wide"] : [],
  document.querySelectorAll("h1").length === 1 && document.documentElement.lang ? [] : ["no heading or language"],
)"""

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium on PATH. Run: scripts/setup dev")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def phone(browser):
    """Opens tabs 360 px wide, none of which may break the content policy or raise."""
    contexts, faults = [], []

    def tab(**options):
        contexts.append(browser.new_context(viewport={"width": 360, "height": 740}, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        return page

    yield tab
    for context in contexts:
        context.close()
    assert not faults


def shows(page, text):
    expect(page.locator("main")).to_contain_text(text)
    page.wait_for_load_state()
    assert page.evaluate(FLAWS) == [], page.url


def test_a_student_answers_on_a_phone_and_reads_the_results(exam, phone):
    page, right = phone(), exam.right("S1")
    page.goto(exam.address)
    page.get_by_label("Access code").fill(exam.paper("S1"))
    page.keyboard.press("Enter")
    shows(page, "That looks like the paper code")
    page.get_by_label("Access code").fill(exam.access("S1").lower())
    page.get_by_role("button", name="Sign in").click()
    shows(page, "Sample Alpha")
    torque = page.get_by_label("The torque on the drum")
    torque.fill("3 kg")
    expect(torque).to_have_accessible_description("N·m This unit cannot be converted to N·m.")
    torque.fill("3,19 Nm")
    expect(torque).to_have_accessible_description("N·m Read as 3.19 N·m")
    page.get_by_label("The tension").fill(right["test-drum.T"])
    page.keyboard.press("Enter")
    expect(torque).to_be_focused()
    page.get_by_role("radio", name=right["test-drum.motor"]).check()
    page.get_by_role("button", name="Send my answers").click()
    shows(page, "Your answers are in")
    page.get_by_role("link", name="Change my answers").click()
    torque.fill(right["test-drum.C"])
    page.get_by_role("button", name="Send my answers").click()
    shows(page, "Version2")
    exam.move("close", "release")
    page.goto(f"{exam.address}/a/{exam.access('S1')}")
    shows(page, "8 / 14 points")
    page.get_by_role("link", name="Worked solution").click()
    shows(page, "A light drum")
    expect(page.get_by_role("heading", name="Model answer")).to_be_visible()
    page.get_by_role("button", name="Sign out").click()
    page.get_by_role("link", name="Choose a problem").click()
    page.get_by_role("link", name="Test drum").click()
    shows(page, "A light drum")
    page.get_by_role("button", name="Mark my answers").click()
    shows(page, "Try with fresh data")
    assert page.goto(f"{exam.address}/results").status == 403


def test_an_italian_student_needs_no_script(unserved, phone):
    exam = unserved.build(text='language = "it"\n' + unserved.file.read_text(), replace=True).serve()
    exam.move("open")
    page = phone(java_script_enabled=False)
    page.goto(f"{exam.address}/a/{exam.access('S1')}")
    page.get_by_label("1b").fill("1,234 kNm")
    page.get_by_role("button", name="Invia le risposte").click()
    expect(page.locator("main")).to_contain_text("Letto come 1234 N·m")


def test_a_teacher_runs_the_sitting(unserved, phone):
    exam, page = unserved.serve(), phone(device_scale_factor=2)

    def go(name):
        page.get_by_role("navigation").get_by_role("link", name=name).click()

    page.goto(exam.teacher_link)
    page.get_by_role("button", name="Open the exam").click()
    shows(page, "Students can send their answers")
    page.get_by_role("link", name="Access slips").click()
    shows(page, "a phone cannot reach it")
    [scanned] = zxingcpp.read_barcodes(Image.open(io.BytesIO(page.locator(".slip").first.screenshot())))
    student = exam.client()
    assert scanned.text.startswith(exam.address) and "Sample Alpha" in student.get(scanned.text).text
    student.submit("/paper", exam.right("S1") | {"test-drum.T": "seven or so"})
    go("Class")
    shows(page, "1 / 4 have handed in")
    page.get_by_role("button", name="Close the exam").click()
    shows(page, "Students can see their receipt")

    go("Type in")
    for id, name in (("S2", exam.paper("S2").lower()), ("S3", "S3")):  # by the keyboard alone
        expect(page.get_by_label("Paper code, student id")).to_be_focused()
        page.keyboard.type(name + "\n")
        expect(page.get_by_label("1a")).to_be_focused()
        shows(page, exam.paper(id))
        page.keyboard.type("".join(text + "\n" for text in exam.right(id).values()))
        shows(page, "Saved.")
        assert exam.stored(id)[-1].typed == exam.right(id)

    go("Upload")
    table = {"name": "room.csv", "mimeType": "text/csv", "buffer": b"student,1a\nS4,1\n"}
    page.get_by_label("A table of responses").set_input_files(table)
    page.get_by_role("button", name="Upload and mark").click()
    shows(page, "Students with answers: 4")
    go("Review")
    shows(page, "seven or so")
    case = page.get_by_role("group", name="The tension")
    case.get_by_label("Points").fill("1.5")
    case.get_by_label("Comment").fill("Write one number")
    page.get_by_role("button", name="Save the decisions").click()
    shows(page, "Decisions saved: 1")
    go("Marks")
    shows(page, "9.5 / 14")
    page.get_by_role("link", name="Sample Alpha").click()
    shows(page, "Every version")
    go("Downloads")
    page.get_by_role("button", name="Make the files").click()
    shows(page, "the gradebook")
    with page.expect_download() as download:
        page.get_by_role("link", name="marks.csv").click()
    assert "9.5" in download.value.path().read_text()
    go("Class")
    page.get_by_text("Release the results").click()
    page.get_by_role("button", name="Release now").click()
    shows(page, "Those who answered can see")
    assert "Write one number" in student.read("/results")
