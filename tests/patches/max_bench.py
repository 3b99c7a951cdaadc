"""Runs the package's own patchers and scripts on models of Max's objects, over real UDP.

This is not Max. It shows that the wiring and the scripts send what the daemon takes and make
sense of its replies, provided that Max's objects behave as their reference says.
"""

import heapq
import socket
import time
from collections import defaultdict
from contextlib import suppress
from functools import cache
from itertools import count

import dukpy
import numpy as np
from py2max import maxref
from pythonosc.osc_message_builder import build_msg
from pythonosc.osc_packet import OscPacket

from patches.max_files import ABSTRACTIONS, PACKAGE, boxes_of, class_of, cords_of, read_patcher
from patches.max_objects import BANG, MODELS, atom
from support.programs import PATIENCE_S

MAX_PACKET_BYTES = 5096
VECTOR_FRAMES = 192  # on purpose no multiple of the block

_JS_HOST = """
var sent = [], posted = [];
function outlet(index) { sent.push([index, [].concat.apply([], [].slice.call(arguments, 1))]); }
function arrayfromargs(given) { return [].slice.call(given); }
function post(text) { posted.push(text); }
var error = post;
function Task(act) { this.schedule = act; }
function LiveAPI() {}
LiveAPI.values = {
  available_routing_types: [
    {display_name: "Synth", identifier: 7}, {display_name: "No Output", identifier: 8}
  ],
  routing_type: {identifier: 8}, available_routing_channels: [], routing_channel: {}
};
LiveAPI.prototype.get = function (name) {
  var reply = {}; reply[name] = LiveAPI.values[name]; return [JSON.stringify(reply)];
};
LiveAPI.prototype.set = function (name, value) { LiveAPI.values[name] = value; };
"""


@cache
def _methods(name):
    return set(maxref.get_object_info(name)["methods"])


class Box:
    def __init__(self, world, json):
        self.world, self.json, self.name = world, json, class_of(json)
        self.text, self.inlets = json.get("text", ""), json["numinlets"]
        self.arguments = [atom(word) for word in self.text.split(" @")[0].split()[1:]]
        self.cords, self.stored, self.shown = defaultdict(list), {}, None
        self.heard, self.said = [], []  # (inlet or outlet, message)
        self.inner_inlets, self.parent = [], None

    def emit(self, outlet, message):
        if self.name in ABSTRACTIONS:
            self.said.append((outlet, message))
        for box, inlet in self.cords[outlet]:
            box.receive(inlet, list(message))

    def receive(self, inlet, message):
        if self.inner_inlets:
            return self.inner_inlets[inlet].emit(0, message)
        if self.name == "outlet":
            return self.parent.emit(self.json["index"] - 1, message)
        if isinstance(message[0], str) and inlet == 0:
            known = _methods(self.name) & {message[0], "anything"}
            assert known, f"{self.name} does not understand {message[0]}"
        if self.name in MODELS:
            return MODELS[self.name](self, inlet, message)
        if self.name in ("js", "udpsend", "udpreceive"):
            return getattr(self.world, self.name)(self, message)
        self.heard.append((inlet, message))

    def outlet(self, index, *words):
        """What followed those words in each message from an abstraction's outlet."""
        messages = (message for outlet, message in self.said if outlet == index)
        return [m[len(words) :] for m in messages if tuple(m[: len(words)]) == words]


class World:
    """Whatever port the patchers name, their messages go to `daemon_port` on loopback."""

    def __init__(self, patcher, daemon_port, rate_hz=48000):
        self.rate_hz, self.chosen_path, self.sent = rate_hz, "", []
        self.boxes, self.ring, self._frames = [], np.zeros(32768, np.float32), 0
        self._daemon, self._timers, self._order = ("127.0.0.1", daemon_port), [], count()
        self._sockets, self._scripts = {}, {}
        self._load(patcher, None)
        self.main = self.find("mimikopi~", "mimikopi")[0]
        for box in self.find("loadbang", "loadmess"):
            box.emit(0, box.arguments or BANG)
        for box in self.find("patcherargs"):
            box.emit(0, box.parent.arguments or box.arguments or BANG)
        for box in self.find("live.thisdevice"):
            box.emit(0, BANG)

    def _load(self, patcher, parent):
        boxes = {json["id"]: Box(self, json) for json in boxes_of(patcher)}
        self.boxes += boxes.values()
        for source, outlet, target, inlet in cords_of(patcher):
            boxes[source].cords[outlet].append((boxes[target], inlet))
        for box in boxes.values():
            box.parent = parent
            for cords in box.cords.values():  # from right to left
                cords.sort(key=lambda cord: -cord[0].json["patching_rect"][0])
            if box.name in ABSTRACTIONS or box.name == "p":
                self._load(box.json.get("patcher") or read_patcher(ABSTRACTIONS[box.name]), box)
        if parent:
            inlets = (box for box in boxes.values() if box.name == "inlet")
            parent.inner_inlets = sorted(inlets, key=lambda box: box.json["patching_rect"][0])

    def find(self, *names):
        return [box for box in self.boxes if box.name in names]

    def click(self, text, choosing=""):
        """Clicks the message box, or else bangs what feeds the object, whose text begins so."""
        self.chosen_path = str(choosing)
        box = next(box for box in self.boxes if box.text.startswith(text) and not box.parent)
        if box.name != "message":
            box = next(b for b in self.boxes if any(c[0] is box for c in b.cords[0]))
        box.receive(0, BANG)

    def close(self):
        for box in self.find("freebang"):
            box.emit(0, BANG)
        for each in self._sockets.values():
            each.close()

    def later(self, delay_ms, act):
        heapq.heappush(self._timers, (time.monotonic() + delay_ms / 1000, next(self._order), act))

    def step(self):
        while self._timers and self._timers[0][0] <= time.monotonic():
            heapq.heappop(self._timers)[2]()
        for box in self.find("udpreceive"):
            with suppress(KeyError, BlockingIOError):
                while True:
                    for timed in OscPacket(self._sockets[box].recv(MAX_PACKET_BYTES)).messages:
                        box.emit(0, [timed.message.address, *timed.message.params])

    def wait(self, condition):
        deadline_s = time.monotonic() + PATIENCE_S
        while not (result := condition()):
            assert time.monotonic() < deadline_s, self.main.outlet(3)[-8:]
            time.sleep(0.005)
            self.step()
        return result

    def status(self, *words, count=1):
        self.wait(lambda: len(self.main.outlet(3, *words)) >= count)
        return self.main.outlet(3, *words)

    def play(self, audio):
        """As [count~], [poke~] and [snapshot~] would; returns once the daemon has heard it."""
        limit = self.find("count~")[0].arguments[1]
        for start in range(0, len(audio), VECTOR_FRAMES):
            vector = audio[start : start + VECTOR_FRAMES]
            self.ring[(self._frames + np.arange(len(vector))) % limit] = vector
            for box in self.find("snapshot~"):
                box.emit(0, [float(self._frames % limit)])
            self._frames += len(vector)
            if start % (40 * VECTOR_FRAMES) == 0:
                self._catch_up()
        self._catch_up()

    def _catch_up(self):
        answers = len(self.main.outlet(3, "value", "time_s"))
        self.main.receive(1, ["get", "time_s"])
        self.status("value", "time_s", count=answers + 1)

    def script(self, box):
        if box not in self._scripts:
            self._scripts[box] = dukpy.JSInterpreter()
            source = (PACKAGE / "javascript" / box.arguments[0]).read_text("utf-8")
            self._scripts[box].evaljs(_JS_HOST + source + "; null")
        return self._scripts[box]

    def js(self, box, message):
        call = f"sent = []; {message[0]}.apply(this, dukpy.atoms); sent"
        for outlet, atoms in self.script(box).evaljs(call, atoms=message[1:]):
            box.emit(outlet, atoms)

    def udpsend(self, box, message):
        if message[0] in ("host", "port"):
            return box.heard.append((0, message))
        if box not in self._sockets:
            self._sockets[box] = socket.socket(type=socket.SOCK_DGRAM)
        packet = build_msg(message[0], message[1:]).dgram
        assert len(packet) <= MAX_PACKET_BYTES
        self.sent.append(message)
        self._sockets[box].sendto(packet, self._daemon)

    def udpreceive(self, box, message):
        if message[0] == "port":
            if box in self._sockets:
                self._sockets[box].close()
            self._sockets[box] = socket.socket(type=socket.SOCK_DGRAM)
            self._sockets[box].setblocking(False)
            self._sockets[box].bind(("127.0.0.1", message[1]))
