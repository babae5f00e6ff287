"""Chromium, driven by real mouse and key events through its DevTools pipe."""

import base64
import json
import os
import subprocess
from contextlib import contextmanager

FLAGS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--remote-debugging-pipe",
)
KEY_CODES = {"Tab": 9, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowRight": 39}


@contextmanager
def chromium(profile):
    flags = [*FLAGS, f"--user-data-dir={profile}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
    # Chromium reads commands from descriptor 3, and answers on 4.
    command = ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *flags]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield Tab(process)
        finally:
            process.terminate()


class Tab:
    def __init__(self, process):
        self._process, self._unread, self._sent, self._session = process, b"", 0, {}
        self.events = []
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", **target, flatten=True)
        for domain in "Page", "Runtime", "Log", "Network":
            self.call(f"{domain}.enable")

    def call(self, method, **parameters):
        self._sent += 1
        message = {"id": self._sent, "method": method, "params": parameters, **self._session}
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        self._process.stdin.flush()
        while (answer := self._receive()).get("id") != self._sent:
            self.events.append(answer)
        assert "error" not in answer, answer
        return answer["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            chunk = self._process.stdout.read1()
            assert chunk, "Chromium has ended"
            self._unread += chunk
        message, self._unread = self._unread.split(b"\0", 1)
        return json.loads(message)

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def wait_for(self, method, **fields):
        while not any(fields.items() <= event.items() for event in self.seen(method)):
            self.events.append(self._receive())

    def open(self, path, width=1200, scripts=True):
        size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": width < 560}
        self.call("Emulation.setDeviceMetricsOverride", **size)
        self.call("Emulation.setScriptExecutionDisabled", value=not scripts)
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        self.wait_for("Page.loadEventFired")

    @property
    def errors(self):
        logged = [event["entry"] for event in self.seen("Log.entryAdded")]
        return self.seen("Runtime.exceptionThrown") + [entry for entry in logged if entry["level"] == "error"]

    def value(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def of(self, selector, expression):
        return self.value(f"document.querySelector({json.dumps(selector)}).{expression}")

    def text(self, selector):
        return self.of(selector, "innerText")

    def rows(self, selector):
        return [line.split("\t") for line in self.text(f"{selector} tbody").strip("\n").splitlines()]

    def drag(self, selector, *places):
        """Press at the first place and let go at the last. A place is a share of the width and height."""
        self.of(selector, "scrollIntoView({block: 'center'})")
        box = self.of(selector, "getBoundingClientRect().toJSON()")
        moves = [("mousePressed", places[0]), *(("mouseMoved", place) for place in places[1:])]
        for kind, (across, down) in [*moves, ("mouseReleased", places[-1])]:
            at = {"x": box["x"] + across * box["width"], "y": box["y"] + down * box["height"]}
            self.call("Input.dispatchMouseEvent", type=kind, button="left", buttons=1, clickCount=1, **at)

    def click(self, selector, place=(0.5, 0.5)):
        self.drag(selector, place)

    def press(self, *keys):
        for key in keys:
            for kind in "rawKeyDown", "keyUp":
                self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=KEY_CODES[key])

    def screenshot(self):
        """Return the whole page as a PNG."""
        self.value("new Promise(requestAnimationFrame)")
        return base64.b64decode(self.call("Page.captureScreenshot", captureBeyondViewport=True)["data"])
