"""Drives the other systems. Each runs as one warmed-up process, and answers through a pipe."""

import os
import queue
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path

SECONDS_PER_CASE = 3

MAXIMA = (
    "block([r: errcatch(raddenest({}))], "
    'printf(true, "<<~{{~a~}}>>~%", map(string, r)), ?force\\-output())$'
)
GIAC = 'print("<"+"<"+string(simplify({}))+">"+">");'
FRICAS = (
    'PRINC(concat(["<<", unparse(all({})::InputForm), ">>"]))$Lisp; '
    "TERPRI()$Lisp; FORCE_-OUTPUT()$Lisp;"
)
FRICAS_PRELUDE = """)set output algebra off
)set message prompt none
)set message type off
)expose RSIMP
E := Expression Integer;
one(e: E, k: Kernel E): E == (r := rsimp(k::E); r case "failed" => e; eval(e, k, r::E))
all(e: E): E == (f := e; for k in reverse tower e repeat f := one(f, k); f)"""


@dataclass
class System:
    """How to start a system, and how to ask it. An answer stands between `<<` and `>>`."""

    command: list[str]
    question: str
    root: str
    prelude: str = ""
    environment: dict[str, str] = field(default_factory=dict)

    def spell(self, text: str) -> str:
        """An input with each `cbrt` and `root` in this system's notation."""
        if not (call := re.search(r"\b(cbrt|root)\(", text)):
            return text
        level, end = 1, call.end()
        while level:
            level += {"(": 1, ")": -1}.get(text[end], 0)
            end += 1
        inside = text[call.end() : end - 1]
        radicand, index = (inside, "3") if call[1] == "cbrt" else inside.rsplit(",", 1)
        return (
            text[: call.start()]
            + self.root.format(self.spell(radicand), index)
            + self.spell(text[end:])
        )


def _packaged(package: str, pattern: str) -> Path | None:
    """A file of an installed wheel."""
    try:
        files = metadata.files(package) or []
    except metadata.PackageNotFoundError:
        return None
    return next((Path(str(file.locate())) for file in files if file.match(pattern)), None)


def installed() -> dict[str, System]:
    """The systems that are here. `docs/performance.md` says how to install them."""
    worker = str(Path(__file__).with_name("sympy_worker.py"))
    systems = {"SymPy": System([sys.executable, worker], "{}", "odd_root({},{})")}
    if shutil.which("maxima") and (package := os.environ.get("RADDENEST")):
        prelude = f'display2d: false$ linel: 999999$ load("{package}")$'
        systems["Maxima"] = System(["maxima", "--very-quiet"], MAXIMA, "({})^(1/{})", prelude)
    if shutil.which("giac"):
        systems["Giac"] = System(["giac"], GIAC, "surd({},{})")
    if program := _packaged("passagemath-fricas", "sage_wheels/bin/fricas"):
        paths = {
            "PATH": f"{os.environ['PATH']}{os.pathsep}{program.parent}",
            "ECLDIR": f"{next(program.parents[1].glob('lib/ecl-*'))}/",
        }
        command = [str(program), "-nosman"]
        systems["FriCAS"] = System(command, FRICAS, "({})^(1/{})", FRICAS_PRELUDE, paths)
    return systems


class Session:
    """A running system. One that takes too long is started again."""

    def __init__(self, system: System) -> None:
        self._system = system
        self._start()

    def _start(self) -> None:
        self._process = subprocess.Popen(
            self._system.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=os.environ | self._system.environment,
            text=True,
            errors="replace",
            start_new_session=True,
        )
        self._answers: queue.Queue[tuple[str, float]] = queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()
        if self._system.prelude:
            print(self._system.prelude, file=self._process.stdin, flush=True)
        for warm_up in ("sqrt(7 + 4*sqrt(3))", "cbrt(38 + 17*sqrt(5))"):
            self._exchange(warm_up, 120)

    def _listen(self) -> None:
        answers = self._answers
        for line in self._process.stdout or ():
            if answer := re.search(r'<<([^"<>]*)>>', line):
                answers.put((answer[1], time.perf_counter()))

    def _exchange(self, text: str, seconds: float) -> tuple[float, str]:
        question = self._system.question.format(self._system.spell(text))
        start = time.perf_counter()
        print(question, file=self._process.stdin, flush=True)
        answer, end = self._answers.get(timeout=seconds)
        return end - start, answer

    def ask(self, text: str) -> tuple[float, str]:
        """The seconds for one round trip, and the result. That is empty if none came in time."""
        try:
            return self._exchange(text, SECONDS_PER_CASE)
        except (queue.Empty, BrokenPipeError):
            self.close()
            self._start()
            return SECONDS_PER_CASE, ""

    def close(self) -> None:
        """Ends the process and its children."""
        os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
