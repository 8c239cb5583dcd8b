"""Who can reach what. The route tests walk the app's own routes, so a new route is tested without being listed."""

import html
import re
import socket
import threading
from contextlib import closing

import pytest

import examsmith
from examsmith.web import throttle
from examsmith.web.app import create_app
from examsmith.web.guard import MAX_BODY, MAX_TEACHER_BODY, MAX_UPLOAD
from examsmith.web.site import Site
from examsmith.web.throttle import FREE_FAILURES, LONGEST_WAIT, Throttle

# Every other route must refuse a stranger.
PUBLIC = {"/", "/a/{code}", "/read", "/assets/{name}", "/health", "/practice", "/practice/{problem}"}
MARKUP = "\"'><script>alert(1)</script><b onclick=x>{{7*7}}"


def routes(exam, about="S2"):
    """Each method of each route, with its address filled in for the student `about`."""
    with closing(Site(exam.run, practice=True)) as site:
        found = create_app(site).routes
    assert len(found) > 25
    paper = exam.paper(about)
    for route in found:
        name = "site.js" if route.path.startswith("/assets") else "keys.json"
        path = route.path_format.format(number=1, paper=paper, code=paper, key=paper, name=name, problem="test-drum")
        for method in sorted(route.methods - {"HEAD"}):
            yield route.path, method, path


def call(client, method, path, fields=None, **options):
    if method == "GET":
        return client.get(path, params=fields, **options)
    files = {"table": ("t.csv", b"student,1a\nS2,1\n")} if path.endswith("upload") else None
    return client.submit(path, fields, files=files, **options)


def words(page):
    return html.unescape(re.sub(r"<[^>]*>", " ", page))


def keys_in(page, exam, student):
    page = re.sub(r"<code.*?</code>", "", page)  # a random code may hold any digits
    numbers = {f"{float(each):.4g}" for each in re.findall(r"\d+\.?\d*", words(page))}
    return numbers & {each.lstrip("-") for each in exam.right(student).values()}


def test_no_route_gives_away_a_key_a_solution_or_another_student(unserved):
    exam = unserved.serve(practice=True)
    about = {"student": "S2", "paper": exam.paper("S2"), "saved": exam.paper("S2"), "code": "S2", "unit": "N*m"}
    exam.teacher.submit(f"/teacher/type/{exam.paper('S2')}", {"test-drum.T": "other-answer"})
    exam.teacher.submit(f"/teacher/type/{exam.paper('S1')}", {"test-drum.T": "1", "test-drum.C": "1"})
    others = [
        "Sample Beta",
        "other-answer",
        exam.access("S2"),
        exam.access("S2").replace("-", ""),
        exam.teacher_link[-32:],
    ]
    marked = ["Worked solution", "Model answer", "the key is", "Wrong", "Right"]
    found = list(routes(exam))
    for moves in ([], ["open"], ["close"], ["release"], ["withdraw"]):
        exam.move(*moves)
        for pattern, method, path in found:
            for client in (exam.client(), exam.student("S1")):
                signed_in = bool(client.cookies)
                response = call(client, method, path, about | {"test-drum.T": "1"})
                place, page = (moves, method, pattern, signed_in), response.text
                assert response.status_code < 500, place
                if pattern.startswith(("/teacher", "/t/")) or not (signed_in or pattern in PUBLIC):
                    assert response.status_code == 403 and not response.history, place
                assert not [each for each in others if each in page], place
                if not pattern.startswith(("/assets", "/practice")):  # practice has other data, and tests of its own
                    assert not keys_in(page, exam, "S2"), place
                    if moves != ["release"] or not signed_in:
                        assert not keys_in(page, exam, "S1"), place
                        assert not [each for each in marked if each in page], place
                client.close()
    assert [each.source for each in exam.stored("S2")] == ["teacher"]

    # The same searches do find what is there.
    exam.move("release")
    results = "".join(exam.student("S1").get(path).text for path in ("/results", "/solution/1"))
    assert len(keys_in(results, exam, "S1")) == 3 and all(each in results for each in marked[:4])
    assert all(each in exam.teacher.get(f"/teacher/paper/{exam.paper('S2')}").text for each in others[:3])


def test_a_students_session_is_no_teachers(exam):
    student = exam.student("S1")
    [(name, value)] = student.cookies.items()
    stranger = exam.client()
    assert stranger.get("/paper", headers={"cookie": f"{name}={value}"}).status_code == 200
    for session in (value, "", "%C3%A9", exam.teacher_link[-32:]):
        cookie = f"{name.replace('student', 'teacher')}={session}"
        assert stranger.get("/teacher/class", headers={"cookie": cookie}).status_code == 403
    for guess in ("S1", exam.paper("S1"), exam.access("S1").replace("-", "")):
        assert stranger.get("/paper", headers={"cookie": f"{name}={guess}"}).status_code == 403


def test_every_change_refuses_a_cross_site_request(exam):
    student, other = exam.student("S2"), exam.student("S1")
    fields = {"move": "close", "test-drum.T": "1", "verdict::": "void", "question": "1a"}
    found = [(pattern, path) for pattern, method, path in routes(exam) if method == "POST"]
    before = (exam.run / "run.sqlite").read_bytes()
    for pattern, path in found:
        client = exam.teacher if pattern.startswith("/teacher") else student
        for headers in (
            {"sec-fetch-site": "cross-site"},
            {"sec-fetch-site": "same-site"},
            {"origin": "http://x.invalid"},
        ):
            assert "another site" in call(client, "POST", path, fields, headers=headers).text, pattern
        for token in () if pattern in PUBLIC else ("", other.token, "é"):
            assert call(client, "POST", path, fields | {"token": token}).status_code == 403, pattern
    for pattern, method, path in routes(exam):
        if method == "GET":
            call(exam.teacher if pattern.startswith("/teacher") else student, method, path, fields)
    assert (exam.run / "run.sqlite").read_bytes() == before


def test_every_body_has_a_limit(exam):
    student = exam.student("S2")
    for pattern, method, path in routes(exam):
        if method == "POST":
            client = exam.teacher if pattern.startswith("/teacher") else student
            upload = pattern.endswith("upload")
            limit = MAX_UPLOAD if upload else MAX_TEACHER_BODY if client is exam.teacher else MAX_BODY
            if upload:
                head = b'--b\r\nContent-Disposition: form-data; name="table"; filename="t.csv"\r\n\r\n'
                body, kind = head + b"x" * limit, "multipart/form-data; boundary=b"
            else:
                body, kind = (b"a=" + b"x" * 1021 + b"&") * (limit // 1024) + b"b", "application/x-www-form-urlencoded"
            for content in (body, iter([body])):  # with a length, and without
                assert client.post(path, content=content, headers={"content-type": kind}).status_code == 413, pattern
    assert "NOT received" in student.submit("/paper", {"test-drum.T": "1" * 201}).text
    assert not exam.stored()


def test_typed_text_stays_text_on_every_page(unserved):
    text = unserved.file.read_text().replace('"Sample exam"', f"'''{MARKUP}'''")
    exam = unserved.build({"S1": "Sample", "S2": MARKUP, MARKUP: "Sample"}, text, replace=True).serve(practice=True)
    exam.move("open")
    student, paper = exam.student("S2"), exam.paper("S2")
    typed = dict.fromkeys(exam.right("S2"), MARKUP)
    name = re.search(r'name="exercise" value="(\w+)"', student.get("/practice/test-drum").text)[1]
    pages = [
        student.submit("/paper", typed),
        student.submit("/practice/test-drum", typed | {"exercise": name}),
        student.submit("/", {"code": MARKUP}),
        exam.teacher.decide("/teacher/review", {f"{paper}:test-drum.T": MARKUP}),
        exam.teacher.decide(
            "/teacher/review", {f"{paper}:test-drum.T": "1"}, **{f"comment:{paper}:test-drum.T": MARKUP}
        ),
        exam.teacher.submit("/teacher/upload", {"columns": MARKUP}, files={"table": (MARKUP, MARKUP.encode())}),
    ]
    query = dict.fromkeys(["code", "address", "question", "saved", "after"], MARKUP)
    for moves in ([], ["close", "release"]):
        exam.move(*moves)
        for pattern, method, path in routes(exam):
            client = exam.teacher if pattern.startswith("/teacher") else student
            pages += [client.get(path), client.get(path, params=query)] if method == "GET" else []
    pages = [page for page in pages if page.headers.get("content-type", "").startswith("text/html")]
    for page in pages:
        assert "<script>" not in page.text and "<b onclick" not in page.text, page.url
        assert MARKUP in html.unescape(page.text), page.url
        assert "default-src 'none'" in page.headers["content-security-policy"]
        assert not re.search(r'(?:src|href|action)="(?:\w+:)?/', page.text), page.url  # nothing from another host
    assert words(student.get("/results").text).count(MARKUP) >= 7


def test_a_secret_leaves_the_address_and_is_never_referred_to(exam):
    for link in (f"/a/{exam.access('S1')}", exam.teacher_link):
        response = exam.client().get(link, follow_redirects=False, headers={"x-forwarded-proto": "https"})
        assert response.status_code == 303 and link[-12:] not in str(response.headers)
        assert (response.headers["referrer-policy"], response.headers["cache-control"]) == ("no-referrer", "no-store")
        assert all(each in response.headers["set-cookie"] for each in ("HttpOnly", "SameSite=lax", "Secure"))


def test_a_download_is_only_ever_a_listed_file(exam):
    assert exam.teacher.get("/teacher/files/keys.json").content == (exam.run / "keys.json").read_bytes()
    for name in ("run.sqlite", "..%2Fexam.toml", "%2e%2e", "problems.zip", "%00"):
        assert exam.teacher.get(f"/teacher/files/{name}").status_code == 404
        assert exam.client().get(f"/assets/{name}").status_code == 404


def test_guessing_is_slowed_and_the_room_still_gets_in(exam, monkeypatch):
    monkeypatch.setattr(throttle, "LONGEST_WAIT", 0.01)
    waits, wait = [], Throttle.wait
    monkeypatch.setattr(Throttle, "wait", lambda self, address: waits.append(wait(self, address)) or waits[-1])
    guesser = exam.client()
    statuses = [guesser.post("/", data={"code": f"CCCC-CCCC-CC{k:02}"}).status_code for k in range(30)]
    assert set(statuses[:FREE_FAILURES]) == {403} and statuses[-1] == 429 and waits[-1] == 0.01
    typed = exam.access("S1").lower().replace("-", " ")
    assert "Sample Alpha" in exam.client().post("/", data={"code": typed}).text
    assert exam.client().post("/", data={"code": "x"}, headers={"x-forwarded-for": "192.0.2.1"}).status_code == 403


def test_the_wait_grows_is_bounded_and_fades():
    now = [0.0]
    slowed, waits = Throttle(lambda: now[0]), []
    for _ in range(100):
        waits.append(slowed.wait("room"))
        slowed.failed("room")
    assert waits == sorted(waits) and waits[FREE_FAILURES] == 0 < waits[FREE_FAILURES + 1]
    assert (waits[-1], slowed.wait("elsewhere")) == (LONGEST_WAIT, 0)
    now[0] = 300
    assert slowed.wait("room") == 0


def test_it_listens_on_loopback_and_refuses_a_bad_start(exam, monkeypatch, tmp_path):
    port = int(exam.address.rpartition(":")[2])
    for options, message in [
        ({"port": port}, "Choose another --port"),
        ({"port": 70000}, "65535"),
        ({"host": ""}, "empty"),
    ]:
        with pytest.raises(examsmith.InputError, match=message):
            examsmith.serve(exam.run, **options)
    bound, create = [], socket.create_server
    monkeypatch.setattr(socket, "create_server", lambda place, **more: bound.append(place) or create(place, **more))
    with pytest.raises(examsmith.InputError, match="there is no run here"):
        examsmith.serve(tmp_path / "none", port=0)
    assert bound == [("127.0.0.1", 0)] and not (tmp_path / "none").exists()


def test_marking_holds_up_no_submission_and_is_done_once(exam, monkeypatch):
    from examsmith.web import site

    calls, started, finish, mark_run = [], threading.Event(), threading.Event(), site.mark_run

    def slow(*arguments):
        calls.append(started.set())
        finish.wait(60)
        return mark_run(*arguments)

    monkeypatch.setattr(site, "mark_run", slow)
    teacher = threading.Thread(target=exam.teacher.get, args=["/teacher/marks"])
    teacher.start()
    try:
        assert started.wait(60)
        assert "Your answers are in" in exam.student("S1").submit("/paper", exam.right("S1")).text
        assert teacher.is_alive()
    finally:
        finish.set()
        teacher.join()
    for path in ("marks", "review", "report", "marks"):
        exam.teacher.get(f"/teacher/{path}")
    assert len(calls) == 2
