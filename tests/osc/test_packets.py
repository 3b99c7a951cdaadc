"""The packet reader and TCP framing, against python-osc and against noise."""

import struct

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pythonosc.osc_message import OscMessage
from pythonosc.osc_message_builder import OscMessageBuilder, build_msg
from pythonosc.osc_packet import OscPacket

from mimikopi.errors import MimikopiError
from mimikopi.osc.framing import LengthFraming, SlipFraming, framing_of
from mimikopi.osc.packets import NotOscError, read_packet, write_bundles, write_message
from mimikopi.settings import limits
from support.signals import bundle

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=100)

texts = st.text(st.characters(exclude_characters="\0", exclude_categories=["Cs"]), max_size=20)
atoms = st.integers(-(2**31) + 1, 2**31 - 1) | st.floats(-(2.0**99), 2.0**99, width=32) | texts
arguments = st.lists(atoms | st.binary(min_size=1, max_size=9) | st.just(2**40), max_size=6)
messages = st.builds(lambda words: build_msg("/set", words).dgram, arguments)
samples = st.lists(st.sampled_from([0.5, 1]), min_size=1, max_size=9)
blocks = st.builds(lambda numbers: build_msg("/audio", ["a", 1, *numbers]).dgram, samples)
packets = st.recursive(
    messages | blocks, lambda inner: st.lists(inner, max_size=3).map(lambda p: bundle(*p))
)


@seeded
@given(arguments)
def test_reads_what_python_osc_writes(words):
    assert read_packet(build_msg("/set", words).dgram) == [("/set", words, "")]


@seeded
@given(st.lists(atoms, max_size=6))
def test_python_osc_reads_what_it_writes(words):
    assert OscMessage(write_message("/value", *words)).params == words


@settings(seeded, max_examples=300)
@given(
    packets, st.lists(st.tuples(st.integers(0, 999), st.integers(0, 255)), max_size=4), st.data()
)
def test_a_damaged_packet_is_read_or_refused(packet, changes, data):
    damaged = bytearray(packet)
    for place, byte in changes:
        damaged[place % len(damaged)] = byte
    try:
        read = read_packet(bytes(damaged[: len(damaged) - data.draw(st.integers(0, 8))]))
    except NotOscError:
        return
    for message in read:
        assert message.address.startswith("/")
        assert all(isinstance(word, int | float | str | bytes) for word in message.arguments)


def test_samples_of_every_number_type():
    builder = OscMessageBuilder("/audio")
    for value, tag in (("a", "s"), (3.0, "d"), (0.5, "f"), (1, "i"), (0.25, "d"), (-1, "h")):
        builder.add_arg(value, tag)
    ((_, (name, number, samples), fault),) = read_packet(builder.build().dgram)
    assert (name, number, fault) == ("a", 3, "")
    assert np.frombuffer(samples, ">f4").tolist() == [0.5, 1, 0.25, -1]


def test_nested_bundles_keep_their_order():
    a, b, c = (write_message(f"/{letter}") for letter in "abc")
    read = read_packet(bundle(bundle(a, bundle()), b, bundle(bundle(c))))
    assert [message.address for message in read] == ["/a", "/b", "/c"]


@pytest.mark.parametrize(
    ("packet", "fault"),
    [
        (b"/a\0\0,i\0\0\0\0", "cut short"),
        (b"/a\0\0,b\0\0" + struct.pack(">i", -4), "cut short"),
        (b"/audio\0\0,siff\0\0\0a\0\0\0" + bytes(8), "cut short"),
        (b"/a\0\0,s\0\0\xff\0\0\0", "not UTF-8"),
        (b"/a\0\0,N\0\0", "type 'N'"),
        (b"/a\0\0abc\0", "no OSC type tags"),
        (build_msg("/a", [1] * 300).dgram, "over 256 arguments"),
        (build_msg("/a", ["x" * 5000]).dgram, "over 4096 bytes"),
    ],
    ids=range(8),
)
def test_faults_are_named(packet, fault):
    assert fault in read_packet(packet)[0].fault


def test_replies_are_cut_to_size_and_stay_readable():
    for words in (["音" * 9000, 1], ["x" * 4000] * 3, [0.5] * 2000, [1e300, "\udcff"]):
        packet = write_message("/value", *words)
        assert len(packet) <= limits.REPLY_BYTES
        assert OscMessage(packet).params


def test_bundles_are_small_and_complete():
    packets = list(write_bundles(write_message("/hit", index) for index in range(1000)))
    assert max(map(len, packets)) < 1472
    read = [timed.message.params[0] for packet in packets for timed in OscPacket(packet).messages]
    assert read == list(range(1000))


@pytest.mark.parametrize("kind", [SlipFraming, LengthFraming])
@seeded
@given(
    st.lists(st.lists(st.sampled_from(b"\xc0\xdb\xdc\xdd/\0"), min_size=1).map(bytes), min_size=1),
    st.integers(1, 40),
)
def test_framing_survives_any_split(kind, sent, step):
    wire = b"".join(map(kind().wrap, sent))
    reader = framing_of(wire[:step])
    assert [p for at in range(0, len(wire), step) for p in reader.unwrap(wire[at:][:step])] == sent


def test_slip_with_a_single_end_between_packets():
    assert framing_of(b"/").unwrap(b"/a\0\0\xc0/b\0\0\xc0") == [b"/a\0\0", b"/b\0\0"]


@pytest.mark.parametrize(
    "data", [b"POST / HTTP/1.1", b"\xff\xff\xff\xfc", b"/" * 3_000_000], ids=len
)
def test_endless_packets_are_refused(data):
    with pytest.raises(MimikopiError, match="send smaller blocks"):
        framing_of(data).unwrap(data)
