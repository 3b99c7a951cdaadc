"""The small pieces of MusicXML."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement

from mimikopi.analysis.harmony.labels import QUALITIES, chord_named
from mimikopi.settings.music import alter_of

# In a quarter note. A beat has 24 places, and may be an eighth.
DIVISIONS = 48
_CHORD_KINDS = {
    "maj": "major", "min": "minor", "7": "dominant", "maj7": "major-seventh",
    "min7": "minor-seventh", "dim": "diminished", "hdim7": "half-diminished",
    "dim7": "diminished-seventh", "5": "power", "sus2": "suspended-second",
    "sus4": "suspended-fourth", "aug": "augmented", "maj6": "major-sixth", "min6": "minor-sixth",
}  # fmt: skip


def add(parent: Element, tag: str, text: object = None, /, **attributes: object) -> Element:
    """An underscore in an attribute's name is a hyphen."""
    named = {name.replace("_", "-"): str(value) for name, value in attributes.items()}
    child = SubElement(parent, tag, named)
    child.text = None if text is None else str(text)
    return child


def add_name(parent: Element, prefix: str, name: str) -> None:
    add(parent, f"{prefix}step", name[0])
    if alter := alter_of(name):
        add(parent, f"{prefix}alter", alter)


def add_direction(measure: Element) -> Element:
    """Over the staff. What is returned takes its content."""
    return add(add(measure, "direction", placement="above"), "direction-type")


def add_chord_symbol(measure: Element, label: str, offset: int) -> None:
    """So many divisions after the note that comes next."""
    harmony = add(measure, "harmony")
    if name := chord_named(label):
        add_name(add(harmony, "root"), "root-", name.root)
        add(harmony, "kind", _CHORD_KINDS[name.quality], text=QUALITIES[name.quality][1])
        if name.bass_step:
            add_name(add(harmony, "bass"), "bass-", name.bass)
    else:
        add(add(harmony, "root"), "root-step", "C", text="")
        add(harmony, "kind", "none", text="N.C.")
    if offset:
        add(harmony, "offset", offset)
