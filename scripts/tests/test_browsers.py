"""One visit to the page in Firefox, and in WebKit where that is installed and has a display."""

import os
import shutil

import drivers
import pytest
from drivers import eventually
from tabs import PAGE

PROBLEM = "domain = 'triangle'\nrobots = [{ speed = 1.7 }, { speed = 1 }]\n"


@pytest.fixture(params=["firefox", "webkit"])
def session(request, tmp_path):
    if request.param == "firefox":
        program = shutil.which("firefox-esr") or shutil.which("firefox")
        assert program, "install Firefox"
    elif not ((program := shutil.which("WebKitWebDriver")) and os.environ.get("DISPLAY")):
        pytest.skip("it needs WebKitWebDriver and a display")
    with getattr(drivers, request.param)(program, tmp_path) as session:
        yield session


def test_open_edit_solve_share_and_reload(session, tmp_path):
    session.go(PAGE.as_uri())
    session.wait_for("#worst-case", "3.874471286")
    session.click("#show-replay")
    session.wait_for("#exact", "3.874471")

    (tmp_path / "mine.toml").write_text(PROBLEM)
    session.run("document.querySelector('#file').hidden = false")
    session.type("#file", str(tmp_path / "mine.toml"))
    session.wait_for("#problem", "speeds 1.7 and 1")
    session.click(".cm-line:last-child")
    session.press("crashes = 0")
    session.wait_for(".cm-line:last-child", "crashes = 0")

    session.wait_for("#job-text", "Press Solve")
    session.click("#solve")
    session.wait_for("#job-text", "found a faster strategy, and raised the lower bound")
    session.click("#stop")
    eventually(lambda: session.read("#result", "ariaBusy") == "false")
    bounds, text = session.read("#worst-case"), session.read(".cm-content")

    session.click("#share")
    link = eventually(lambda: session.read("#link", "value"))
    session.reload()
    session.wait_for("#worst-case", bounds)
    assert session.read(".cm-content") == text

    # The last bytes of a link are its checksum, without which some browsers would still unpack it.
    session.go(link[:-3])
    session.wait_for("#notice", "cut short")
    session.go(link)
    session.wait_for("#worst-case", bounds)
    assert (session.read("#name", "value"), session.read(".cm-content")) == ("linked", text)
