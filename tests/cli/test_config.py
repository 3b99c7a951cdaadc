import re
from pathlib import Path

import pytest

from mimikopi.cli.serve.config import read_config
from mimikopi.errors import MimikopiError

TEXT = """port = 7000
send-to = "127.0.0.1:7001"
folder = "音"

[streams.band]
mode = "parts"
source = "jack"
part = ["violin", "flute"]
adapt = false
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_it_opens_as_windows_writes_it(tmp_path, encoding):
    (tmp_path / "a.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    options = read_config(tmp_path / "a.toml")
    assert (options.port, options.send_to) == (7000, ("127.0.0.1:7001",))
    assert options.folder == tmp_path / "音"
    (stream,) = options.streams
    assert (stream.name, stream.mode, stream.source) == ("band", "parts", "jack")
    assert (stream.settings.part, stream.settings.adapt) == (("violin", "flute"), False)


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("port", "prot", "no key is called 'prot'; did you mean port"),
        ("source", "sorce", r"in \[streams.band\], no key is called 'sorce'; did you mean source"),
        ("adapt = false", "sensitivity = 9", "it takes 0 to 1"),
        ("adapt = false", "adapt = [1, 0]", "adapt takes one value"),
        ("7000", '"7000"', "port is a number"),
        ('"音"', "3", "folder is text"),
        ('"jack"', "jack", "not valid TOML.*line 7"),
        ("[streams.band]", "[[streams]]", r"begins \[streams.NAME\]"),
        ('mode = "parts"', "", "needs a mode"),
        ('"音"', r'"takes\new"', "line 3: in double quotes a backslash"),
        ('"音"', r'"C:\Users\me"', "line 3: in double quotes a backslash"),
        ('"音"', '"takes\\"', "line 3: in double quotes a backslash"),
        ('"jack"', "\u201cjack\u201d", "line 7: its quotes are curly"),
        ('"jack"', '"jack\u201d', "line 7: its quotes are curly"),
        ("adapt = false", "sensitivity = 0,6 # softer", "line 9: write the number with a point"),
        ("adapt = false", 'sensitivity = "0,6"', "with a point and no comma"),
        ("adapt = false", "sensitivity = .6", "line 9: put a 0 before"),
        ("adapt = false", "lookahead = 30 ms", "line 9: write the number without its unit"),
        ("adapt = false", "adapt = False", "line 9: write true or false"),
        ("adapt = false", "adapt: false", "line 9: write KEY = VALUE"),
        ('"127.0.0.1:7001"', "127.0.0.1:7001", "line 2: put the text in quotes"),
        ("adapt = false", 'Mode = "drums"', "mode is given twice"),
        ("adapt = false", "adapt = false\nadapt = true", "Can ?not overwrite"),
    ],
)
def test_a_mistake_is_named(tmp_path, old, new, advice):
    (tmp_path / "a.toml").write_text(TEXT.replace(old, new), encoding="utf-8")
    with pytest.raises(MimikopiError, match=advice):
        read_config(tmp_path / "a.toml")


@pytest.mark.parametrize("value", [r"'takes\new.mid'", r'"takes\\new.mid" # "a\b"'])
def test_a_backslash_can_be_written_in_both_of_toml_s_ways(tmp_path, value):
    (tmp_path / "a.toml").write_text(f"{TEXT}output = {value}\n", encoding="utf-8")
    assert read_config(tmp_path / "a.toml").streams[0].settings.output == (r"takes\new.mid",)


def test_capitals_do_not_matter_in_keys_and_modes(tmp_path):
    text = '[Streams.Kit]\nMode = "Drums"\nSource = "jack"\nFirst-Channel = 2\n'
    (tmp_path / "a.toml").write_text(text)
    (stream,) = read_config(tmp_path / "a.toml").streams
    assert (stream.name, stream.mode, stream.settings.first_channel) == ("Kit", "drums", 2)


def test_the_manual_s_examples_are_valid(tmp_path):
    docs = Path(__file__).parents[2] / "docs"
    pages = "".join((docs / name).read_text(encoding="utf-8") for name in ("daemon.md", "daw.md"))
    examples = re.findall(r"```toml\n(.*?)```", pages, re.DOTALL)
    assert examples
    for example in examples:
        (tmp_path / "a.toml").write_text(example, encoding="utf-8")
        assert read_config(tmp_path / "a.toml").streams
