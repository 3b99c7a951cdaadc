"""Mends what Verovio misreads in MusicXML, in the MEI that it makes of it."""

from __future__ import annotations

from xml.etree.ElementTree import Element, fromstring, tostring

from mimikopi.outputs.chart import Chart
from mimikopi.outputs.score.elements import add
from mimikopi.outputs.score.musicxml import Score

_NAMESPACE = ' xmlns="http://www.music-encoding.org/ns/mei"'
# In half staff spaces: over a gathered rest's number, and beside the rehearsal mark.
_RAISED = {"vo": "5vu", "ho": "5vu"}


def _sign_each_staff(change: Element, chart: Chart, score: Score, bar: int) -> None:
    """Verovio gives all staves the top one's new key: drums too, and parts in another pitch."""
    for signature in change.findall("keySig"):
        change.remove(signature)
    group = add(change, "staffGrp")
    staves = [(part, staff) for part in score.parts for staff in part.staves]
    for number, (part, staff) in enumerate(staves, 1):
        definition = add(group, "staffDef", n=number)
        if not (part.is_drums or staff.tuning):
            sharps = chart.key_in(bar, part.semitones).sharps
            add(definition, "keySig", sig=f"{abs(sharps)}{'sf'[sharps < 0]}" if sharps else "0")


def needs_correction(chart: Chart, score: Score) -> bool:
    staves = [staff for part in score.parts for staff in part.staves]
    changes_key = len(chart.key_bars) > 1 and len(staves) > 1
    return changes_key or 0 in score.systems.rests or any(staff.tuning for staff in staves)


def corrected(mei: str, chart: Chart, score: Score) -> str:
    root, change = fromstring(mei.replace(_NAMESPACE, "", 1)), None
    for element in root.iterfind(".//section/*"):
        if element.tag == "scoreDef" and element.find("keySig") is not None:
            change = element
        elif element.tag == "measure" and change is not None:
            _sign_each_staff(change, chart, score, int(element.attrib["n"]) - 1)
            change = None
    for group in root.iterfind(".//staffGrp/staffDef[@notationtype]/.."):
        for symbol in group.findall("grpSym"):
            symbol.set("symbol", "bracket")
    for heading in root.iterfind(".//measure[@n='1']/*") if 0 in score.systems.rests else ():
        if heading.tag in ("tempo", "dir"):
            heading.attrib |= _RAISED
    return tostring(root, "unicode").replace("<mei", f"<mei{_NAMESPACE}", 1)
