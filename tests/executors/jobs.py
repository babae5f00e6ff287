"""Jobs for the executors' tests, in a module that workers can import."""

import os
import signal
import time
from dataclasses import dataclass, field
from pathlib import Path

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import invalid
from tests.engines.programs import ENGINES, asking, market_split


@dataclass
class Squares:
    """Each process that takes part signs in at `folder`, and waits there until `company` have."""

    folder: Path | None = None
    company: int = 1
    pause: float = 0
    raising: int | None = None
    refusing: int | None = None
    caller: int = field(default_factory=os.getpid)

    def __setstate__(self, state):
        self.__dict__.update(state)
        if self.folder:
            with (self.folder / "received").open("a") as log:
                print(os.getpid(), file=log)

    def run(self, item):
        if self.folder:
            (self.folder / f"{os.getpid()}.pid").touch()
            patience = Deadline.after(60)
            while len(self.processes()) < self.company and not patience.passed:
                time.sleep(0.01)
        time.sleep(self.pause)
        if item == self.raising:
            raise ZeroDivisionError("no square today")
        if item == self.refusing:
            raise invalid(f"{item} is out of range")
        return item * item

    def failed(self, item, why):
        return item, why

    def processes(self):
        return {int(path.stem) for path in self.folder.glob("*.pid")}


class RefusedByWorkers(Squares):
    def run(self, item):
        self.refusing = None if os.getpid() == self.caller else item
        return super().run(item)


class Fatal(Squares):
    """One item kills each process, other than the caller, that tries it."""

    def run(self, item):
        square = super().run(item)
        marker = self.folder / "fatal"
        if os.getpid() != self.caller and item >= 20:
            if not marker.exists():
                marker.write_text(str(item))
            if marker.read_text() == str(item):
                os.kill(os.getpid(), signal.SIGKILL)
        return square


@dataclass
class TimeLeft:
    deadline: Deadline

    def run(self, item):
        return self.deadline.left

    def failed(self, item, why):
        return why


@dataclass
class Endless:
    """Runs CBC until the deadline."""

    deadline: Deadline

    def run(self, item):
        return ENGINES["cbc"].solve(market_split(), asking()._replace(deadline=self.deadline)).outcome

    def failed(self, item, why):
        return why
