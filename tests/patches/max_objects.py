"""Models of the Max objects that the package's messages pass through, after Max's reference.

A message is a list of atoms. Each model is `receive(box, inlet, message)`, and keeps its state
on the box.
"""

import operator
import re

BANG = ["bang"]


def atom(word):
    for kind in (int, float):
        try:
            return kind(word)
        except ValueError:
            pass
    return word


def _typed(kind, value):
    if kind == "i" or type(kind) is int:
        return int(value)
    return float(value) if kind == "f" or type(kind) is float else value


def _message(box, inlet, message):
    if message[0] == "set":
        box.shown = message[1:]
        return
    for part in box.text.split(","):
        words = [message[int(w[1:]) - 1] if w[0] == "$" else atom(w) for w in part.split()]
        box.emit(0, words)


def _route(box, inlet, message):
    if message[0] not in box.arguments:
        box.emit(len(box.arguments), message)
    elif box.name == "routepass":
        box.emit(box.arguments.index(message[0]), message)
    else:
        box.emit(box.arguments.index(message[0]), message[1:] or BANG)


def _prepend(box, inlet, message):
    if message[0] == "set":
        box.arguments = message[1:]
    else:
        box.emit(0, box.arguments + message if box.name == "prepend" else message + box.arguments)


def _trigger(box, inlet, message):
    for outlet, kind in reversed(list(enumerate(box.arguments))):
        if kind in ("i", "f", "s"):
            box.emit(outlet, [_typed(kind, message[0])])
        else:
            box.emit(outlet, {"b": BANG, "l": message}.get(kind, [kind]))


def _unpack(box, inlet, message):
    for outlet, (kind, value) in reversed(
        list(enumerate(zip(box.arguments, message, strict=False)))
    ):
        box.emit(outlet, [_typed(kind, value)])


def _cold_inlets(act):
    """A number in any inlet is stored, and one in the first, or a bang, sets the object off."""

    def receive(box, inlet, message):
        if message != BANG:
            (box.stored[inlet],) = message
        if inlet == 0:
            act(box, *(box.stored.get(index) for index in range(max(3, box.inlets))))

    return receive


def _arithmetic(box, left, right, _):
    constant = (box.arguments or [0])[0]
    left, right = _typed(constant, left), _typed(constant, constant if right is None else right)
    result = {"+": operator.add, "/": operator.truediv, "%": operator.mod}[box.name](left, right)
    box.emit(0, [_typed(constant, result)])


def _expr(box, *values):
    def value(match):
        return repr(_typed(match[1], values[int(match[2]) - 1] or 0))

    box.emit(0, [eval(re.sub(r"\$([if])(\d)", value, box.text.removeprefix("expr")))])


def _pack(box, *values):
    pairs = zip(box.arguments, values, strict=False)
    box.emit(0, [kind if value is None else _typed(kind, value) for kind, value in pairs])


def _makenote(box, key, velocity, _):
    def play(speed):
        box.emit(1, [speed]), box.emit(0, [key])

    play(velocity)
    box.world.later(box.arguments[1], lambda: play(0))


def _stripnote(box, key, velocity, _):
    if velocity:
        box.emit(1, [velocity]), box.emit(0, [key])


def _int(box, inlet, message):
    if message != BANG:
        box.stored[0] = int(message[0])
    if inlet == 0:
        box.emit(0, [box.stored.get(0, 0)])


def _gate(box, inlet, message):
    if inlet == 0:
        box.stored[0] = message[0]
    elif box.stored.get(0):
        box.emit(0, message)


def _select(box, inlet, message):
    box.emit(*((0, BANG) if message == box.arguments else (1, message)))


def _change(box, inlet, message):
    if message != box.stored.get(0, [0]):
        box.stored[0] = message
        box.emit(0, message)


def _uzi(box, inlet, message):
    count, base = [*box.arguments, 1, 1][:2]
    for index in range(count if message == BANG else message[0]):
        box.emit(2, [base + index]), box.emit(0, BANG)


def _slice(box, inlet, message):
    box.emit(1, message[box.arguments[0] :]), box.emit(0, message[: box.arguments[0]])


def _group(box, inlet, message):
    group = box.stored.setdefault(0, [])
    group += message
    if len(group) == box.arguments[0]:
        box.emit(0, box.stored.pop(0))


def _coll(box, inlet, message):
    if message == ["clear"]:
        box.stored.clear()
    elif message[0] == "store":
        box.stored[message[1]] = message[2:]
    elif message[0] in box.stored:
        box.emit(0, box.stored[message[0]])


def _number(box, inlet, message):
    box.shown = message[1:] if message[0] == "set" else message
    if message[0] != "set":
        box.emit(0, message)


def _parameter(box, inlet, message):
    about = box.json["saved_attribute_attributes"]["valueof"]
    if message != BANG:
        box.stored[0] = message[0]
    value = box.stored.get(0, about["parameter_initial"][0])
    if "parameter_enum" in about:
        box.emit(1, [about["parameter_enum"][value]])
    box.emit(0, [value])


def _metro(box, inlet, message):
    box.emit(0, BANG)
    box.world.later(box.arguments[0], lambda: _metro(box, 0, message))


def _pipe(box, value, delay_ms, _):
    box.world.later(delay_ms or 0, lambda: box.emit(0, [value]))


def _dialog(box, inlet, message):
    if message == BANG:
        box.emit(0, [box.world.chosen_path])


def _dspstate(box, inlet, message):
    box.emit(1, [float(box.world.rate_hz)]), box.emit(0, [1])


MODELS = {
    "message": _message,
    "route": _route,
    "routepass": _route,
    "prepend": _prepend,
    "append": _prepend,
    "t": _trigger,
    "unpack": _unpack,
    "pack": _cold_inlets(_pack),
    "i": _int,
    "+": _cold_inlets(_arithmetic),
    "/": _cold_inlets(_arithmetic),
    "%": _cold_inlets(_arithmetic),
    "expr": _cold_inlets(_expr),
    "makenote": _cold_inlets(_makenote),
    "pipe": _cold_inlets(_pipe),
    "stripnote": _cold_inlets(_stripnote),
    "clip": lambda box, _, message: box.emit(0, [sorted(box.arguments + message)[1]]),
    "gate": _gate,
    "sel": _select,
    "change": _change,
    "uzi": _uzi,
    "zl.slice": _slice,
    "zl.group": _group,
    "coll": _coll,
    "number": _number,
    "flonum": _number,
    "live.menu": _parameter,
    "live.dial": _parameter,
    "button": lambda box, *_: box.emit(0, BANG),
    "qmetro": _metro,
    "deferlow": lambda box, _, message: box.world.later(0, lambda: box.emit(0, message)),
    "opendialog": _dialog,
    "savedialog": _dialog,
    "dspstate~": _dspstate,
    "peek~": lambda box, _, message: box.emit(0, [float(box.world.ring[message[0]])]),
}
