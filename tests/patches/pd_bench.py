"""Runs one of the Pd patches headless, with a way to click in it and to see what comes out."""

import re
import socket
import subprocess
from pathlib import Path

from support.programs import PATIENCE_S, require, stop, wait_for

PD_FOLDER = Path(__file__).parents[2] / "max_patches" / "pd"
HEADLESS = ("-nogui", "-noprefs", "-nrt", "-noaudio", "-nomidi", "-stderr", "-r", "48000")
OUTLETS = ("hits", "notes", "expression", "status")

# What stands in for the parts that need a person or a sound card.
_CHOOSER = """#N canvas 0 0 1 1 12;
#X obj 0 0 inlet; #X obj 0 0 symbol; #X obj 0 0 r chosen; #X obj 0 0 outlet;
#X connect 0 0 1 0; #X connect 2 0 1 1; #X connect 1 0 3 0;
"""
_SPEAKER = """#N canvas 0 0 1 1 12;
#X obj 0 0 inlet~; #X obj 0 0 inlet~; #X obj 0 0 sigmund~ -npts 2048 env pitch;
#X obj 0 0 pack f f; #X obj 0 0 print speaker;
#X connect 0 0 2 0; #X connect 2 0 3 0; #X connect 2 1 3 1; #X connect 3 0 4 0;
"""


def _top_level_boxes(text):
    """The text of each box in the main window, in the order in which cords number them."""
    boxes, depth = [], 0
    for record in re.split(r"(?<!\\);\s*", text):
        words = record.replace("\\", "").split()
        depth += (words[:2] == ["#N", "canvas"]) - (words[:2] == ["#X", "restore"])
        if (
            depth == 1
            and words[:1] == ["#X"]
            and words[1] not in ("connect", "coords", "declare", "f")
        ):
            boxes.append(" ".join(words[4:]))
    return boxes


def patch_of(*boxes, cords=""):
    """Cords are written as in "0>1 0>2", from first outlet to first inlet."""
    lines = [f"#X obj 0 0 {box};" for box in boxes]
    lines += ["#X connect {} 0 {} 0;".format(*cord.split(">")) for cord in cords.split()]
    return "\n".join(["#N canvas 0 0 400 400 12;", *lines, ""])


def _wired(text, controls, displays=()):
    """Adds a receiver to each of `controls`, and a [print] to `displays` and the mimikopi boxes."""
    text = re.sub(r" (open|save)panel;", " chooser;", text).replace(" dac~;", " speaker~;")
    boxes, lines = _top_level_boxes(text), []

    def add(box, cord):
        lines.append(f"#X obj 0 0 {box}; #X connect {cord.format(len(boxes) + len(lines))};")

    def find(words):
        return next(index for index, box in enumerate(boxes) if words in box)

    for words in controls:
        add(f"r {_receiver(words)}", f"{{}} 0 {find(words)} 0")
    for words in displays:
        add("print display", f"{find(words)} 0 {{}} 0")
    for copy, index in enumerate(i for i, box in enumerate(boxes) if re.match("mimikopi~? ", box)):
        add(f"r mimikopi{copy}", f"{{}} 0 {index} 0")
        for outlet, name in enumerate(OUTLETS):
            add(f"print {name}{copy or ''}", f"{index} {outlet} {{}} 0")
    return text + "\n".join(lines) + "\n"


def _receiver(words):
    return "click-" + re.sub(r"\W", "-", words)


def _remote(port):
    """Whatever comes over TCP as `RECEIVER MESSAGE` goes to that receiver."""
    return f"""#N canvas 0 0 1 1 12;
#X obj 0 0 loadbang; #X msg 0 0 connect 127.0.0.1 {port}; #X obj 0 0 netsend;
#X obj 0 0 list; #X obj 0 0 t l l; #X msg 0 0 symbol \\$1; #X obj 0 0 list split 1;
#X obj 0 0 list trim; #X obj 0 0 send;
#X connect 0 0 1 0; #X connect 1 0 2 0; #X connect 2 1 3 0; #X connect 3 0 4 0;
#X connect 4 1 5 0; #X connect 5 0 8 1; #X connect 4 0 6 0; #X connect 6 1 7 0; #X connect 7 0 8 0;
"""


def escaped(path):
    return str(path).replace(" ", "\\ ")


class Bench:
    """Each mimikopi box talks to `port`. The first prints `hits` and so on, the next `hits1`.

    `controls` and `displays` name boxes by words in their text.
    """

    def __init__(self, folder, text, port, controls=(), displays=()):
        self._console, self.port = folder / "console.txt", port
        source = (PD_FOLDER / "examples" / "mimikopi.input~.pd").read_text()
        text = re.sub(r"(#X obj \d+ \d+ mimikopi~?)( [^;]*)?;", rf"\1\2 port {port};", text)
        with socket.create_server(("127.0.0.1", 0)) as server, self._console.open("wb") as log:
            for name, content in {
                "chooser": _CHOOSER,
                "speaker~": _SPEAKER,
                "mimikopi.input~": _wired(source, ["play a WAV", "try a tune", "stop"]),
                "bench": _wired(text, controls, displays),
                "remote": _remote(server.getsockname()[1]),
            }.items():
                (folder / f"{name}.pd").write_text(content)
            command = [require("pd", "puredata"), *HEADLESS, "-path", PD_FOLDER]
            command += ["-path", PD_FOLDER / "examples"]
            self._process = subprocess.Popen(
                [*command, "bench.pd", "remote.pd"], cwd=folder, stdout=log, stderr=log
            )
            server.settimeout(PATIENCE_S)
            self._remote, _ = server.accept()

    def stop(self):
        self._remote.close()
        stop(self._process)
        complaints = re.findall(r"^(?:error|.*couldn't|.*failed).*", self.console, re.MULTILINE)
        assert not complaints, complaints[:5]

    @property
    def console(self):
        return self._console.read_text("utf-8", "replace")

    def send(self, receiver, message):
        self._remote.sendall(f"{receiver} {message};\n".encode())

    def click(self, words, choosing=None):
        if choosing:
            self.send("chosen", f"symbol {escaped(choosing)}")
        self.send(_receiver(words), "bang")

    def play(self, path):
        self.click("play a WAV", choosing=path)

    def printed(self, name, *words):
        """What follows those words in each message that was printed under that name."""
        rows = []
        for line in self.console.split("\n")[:-1]:
            if line.startswith(f"{name}: "):
                row = [_atom(word) for word in re.split(r"(?<!\\) ", line.rstrip())[1:]]
                rows.append(row[1:] if row[0] in ("list", "symbol") else row)
        return [row[len(words) :] for row in rows if tuple(row[: len(words)]) == words]

    def wait(self, name, *words, count=1):
        try:
            wait_for(lambda: len(self.printed(name, *words)) >= count, f"{name} {words}")
        except TimeoutError as error:
            raise TimeoutError(f"{error}; Pd printed:\n{self.console[-1500:]}") from None
        return self.printed(name, *words)


def _atom(word):
    try:
        return float(word)
    except ValueError:
        return word.replace("\\", "")
