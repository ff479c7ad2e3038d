"""A few WebDriver commands, for Debian's Firefox and WebKit, which Playwright cannot drive."""

import json
import socket
import subprocess
import time
from contextlib import contextmanager
from http.client import HTTPConnection

PATIENCE = 90
ELEMENT = "element-6066-11e4-a52e-4f735466cecf"


def eventually(attempt):
    """The first true result."""
    deadline = time.monotonic() + PATIENCE
    while not (result := attempt()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.05)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextmanager
def running(command, port):
    """A program of ours, once it listens on its `port`."""

    def listens():
        assert process.poll() is None, f"{command[0]} has ended"
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        eventually(listens)
        yield
    finally:
        process.terminate()
        process.wait()


class Session:
    """`send` takes a command's name in Marionette, its path in WebDriver, and its arguments."""

    def __init__(self, send):
        self.send = send

    def go(self, url):
        self.send("Navigate", "url", url=url)

    def reload(self):
        self.send("Refresh", "refresh")

    def run(self, script, *args):
        return self.send("ExecuteScript", "execute/sync", script=script, args=args)

    def read(self, selector, name="textContent"):
        return self.run(
            "return document.querySelector(arguments[0])?.[arguments[1]]", selector, name
        )

    def wait_for(self, selector, words):
        return eventually(lambda: words in (text := self.read(selector) or "") and text)

    def click(self, selector):
        element = self.find(selector)
        self.send("ElementClick", f"element/{element}/click", id=element)

    def type(self, selector, text):
        element = self.find(selector)
        self.send("ElementSendKeys", f"element/{element}/value", id=element, text=text)

    def press(self, text):
        keys = [{"type": kind, "value": key} for key in text for kind in ["keyDown", "keyUp"]]
        self.send(
            "PerformActions", "actions", actions=[{"type": "key", "id": "keys", "actions": keys}]
        )

    def find(self, selector):
        return self.send("FindElement", "element", using="css selector", value=selector)[ELEMENT]


@contextmanager
def firefox(program, folder):
    """Its own driver is Marionette, whose messages are a length, a colon and JSON."""
    port = free_port()
    (folder / "user.js").write_text(f'user_pref("marionette.port", {port});')
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", folder]
    with running(command, port), socket.create_connection(("127.0.0.1", port), PATIENCE) as link:
        stream = link.makefile("rb")

        def receive():
            length = b"".join(iter(lambda: stream.read(1) or b":", b":"))
            return json.loads(stream.read(int(length)))

        def send(name, _path, **arguments):
            message = json.dumps([0, 0, f"WebDriver:{name}", arguments])
            link.sendall(f"{len(message)}:{message}".encode())
            _, _, error, result = receive()
            assert not error, error
            return (result or {}).get("value")

        receive()
        send("NewSession", "")
        yield Session(send)


@contextmanager
def webkit(program, _folder):
    """It needs a display, which `xvfb-run` can give."""
    port = free_port()

    def ask(method, path, arguments=None):
        link = HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
        link.request(method, path, None if arguments is None else json.dumps(arguments))
        response = link.getresponse()
        result = json.load(response)["value"]
        assert response.status == 200, result
        return result

    with running([program, f"--port={port}"], port):
        session = "/session/" + ask("POST", "/session", {"capabilities": {}})["sessionId"]
        try:
            yield Session(
                lambda _name, path, **arguments: ask("POST", f"{session}/{path}", arguments)
            )
        finally:
            ask("DELETE", session)
