"""Every box, cord and attribute of the Max package, against Max's reference as py2max has it."""

import json
import re

import py2max
import pytest
from py2max import maxref

from mimikopi import __version__
from patches.max_files import (
    ABSTRACTIONS,
    PACKAGE,
    PATCHERS,
    boxes_of,
    class_of,
    cords_of,
    device_chunks,
    read_patcher,
)

# Part of the file format, and so in no object's reference.
SAVED_KEYS = {"id", "maxclass", "text", "numinlets", "numoutlets", "outlettype", "linecount"}
SAVED_KEYS |= {"index", "patcher", "saved_attribute_attributes", "parameter_enable"}
# Their arguments, or their script, set how many inlets and outlets they have.
SIZED_BY_ARGUMENTS = {"route", "sel", "t", "pack", "unpack", "expr", "js", "sfplay~", "adc~"}
# The reference lists no inlets for these, and one that their patcher hides for the other two.
PORTS = {"udpsend": (1, 0), "midiformat": (7, 2), "inlet": (0, 1), "outlet": (1, 0)}

each_patcher = pytest.mark.parametrize("path", PATCHERS, ids=lambda path: path.name)


def with_subpatchers(patcher):
    yield patcher
    for box in boxes_of(patcher):
        if "patcher" in box:
            yield from with_subpatchers(box["patcher"])


@each_patcher
def test_py2max_finds_no_fault(path, tmp_path):
    (tmp_path / "copy.maxpat").write_text(json.dumps({"patcher": read_patcher(path)}))
    findings = py2max.lint(py2max.Patcher.from_file(tmp_path / "copy.maxpat"))
    assert [str(found) for found in findings if "object 'mimikopi" not in str(found)] == []


@each_patcher
def test_objects_attributes_and_cords_are_in_the_reference(path):
    for patcher in with_subpatchers(read_patcher(path)):
        boxes = {box["id"]: box for box in boxes_of(patcher)}
        for box in boxes.values():
            check_box(box)
        for source, outlet, target, inlet in cords_of(patcher):
            assert outlet < boxes[source]["numoutlets"] and inlet < boxes[target]["numinlets"]
            if boxes[source]["outlettype"][outlet] == "signal":
                assert re.search(r"~$|^outlet$", class_of(boxes[target]))


def check_box(box):
    name, ports = class_of(box), (box["numinlets"], box["numoutlets"])
    if name in ABSTRACTIONS or name == "p":
        inner = boxes_of(box.get("patcher") or read_patcher(ABSTRACTIONS[name]))
        classes = [class_of(each) for each in inner]
        assert ports == (classes.count("inlet"), classes.count("outlet"))
        return
    reference = maxref.get_object_info(name)
    assert reference, name
    attributes = {*reference["attributes"], *maxref.get_object_info("jbox")["attributes"]}
    typed = re.findall(r" @(\S+)", box["text"]) if box["maxclass"] == "newobj" else []
    assert {*box, *typed} - SAVED_KEYS <= attributes, name
    if name == "js":
        script = (PACKAGE / "javascript" / box["text"].split()[1]).read_text()
        assert f"outlets = {ports[1]};" in script
    elif name not in SIZED_BY_ARGUMENTS:
        listed = len(reference["inlets"]), len(reference["outlets"])
        assert ports[0] == PORTS.get(name, listed)[0], name
        assert ports[1] <= PORTS.get(name, listed)[1], name


def test_the_scripts_keep_to_the_syntax_that_max_8_knows():
    for script in (PACKAGE / "javascript").iterdir():
        code = re.sub(r"//.*", "", script.read_text())
        assert not re.search(r"=>|`|\.\.\.|\b(let|const|class|of)\b|,\s*\)", code), script.name


def test_the_package_is_whole():
    about = json.loads((PACKAGE / "package-info.json").read_text())
    assert about["version"] == __version__
    assert (PACKAGE / "help" / about["homepatcher"]).exists()
    examples = {path.stem.removeprefix("mimikopi-") for path in (PACKAGE / "examples").iterdir()}
    assert examples == {path.stem for path in (PACKAGE / "pd" / "examples").glob("*-*.pd")}


def test_the_device_is_an_audio_effect_that_fits_lives_strip():
    path = PACKAGE / "devices" / "mimikopi-to-midi.amxd"
    assert list(device_chunks(path)) == [b"ampf", b"meta", b"ptch"]
    assert device_chunks(path)[b"ampf"] == b"aaaa"
    patcher = read_patcher(path)
    assert patcher["project"]["amxdtype"] == int.from_bytes(b"aaaa", "big")
    shown = [box["presentation_rect"] for box in boxes_of(patcher) if box.get("presentation")]
    assert max(left + width for left, _, width, _ in shown) <= patcher["devicewidth"]
    assert max(top + height for _, top, _, height in shown) <= 169


def test_no_two_files_have_a_name_by_which_max_could_confuse_them():
    names = [path.stem for path in PATCHERS if path.suffix != ".maxhelp"]
    assert len(set(names)) == len(names)


def test_udpreceive_does_not_report_each_port_in_the_console():
    boxes = boxes_of(read_patcher(ABSTRACTIONS["mimikopi"]))
    (receiver,) = (box for box in boxes if class_of(box) == "udpreceive")
    assert "@quiet 1" in receiver["text"]
