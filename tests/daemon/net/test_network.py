"""Whatever reaches the port, and however, the daemon and its streams go on."""

import random
import socket
import struct
from contextlib import suppress

import numpy as np
import pytest
from pythonosc import slip
from pythonosc.osc_message_builder import build_msg
from pythonosc.osc_packet import OscPacket

from mimikopi.client import CommandError, NoReplyError
from mimikopi.daemon.net.transport import TcpRoute
from mimikopi.osc.framing import LengthFraming
from mimikopi.osc.protocol import COMMANDS
from mimikopi.settings import limits
from support.daemon import at, receive_until
from support.programs import PATIENCE_S, UNDER_WINE
from support.signals import blob, bundle, hit_samples, note_edges, pulses

PING = build_msg("/ping", []).dgram


@pytest.fixture
def udp(cleanup):
    def make(host="127.0.0.1"):
        made = cleanup.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        made.bind((host, 0))
        made.settimeout(PATIENCE_S)
        return made

    return make


def read(connection, last):
    messages = []
    while last not in [address for address, _ in messages]:
        packet = connection.recv(65536)
        assert len(packet) <= limits.REPLY_BYTES
        timed = OscPacket(packet).messages
        messages += [(t.message.address, tuple(t.message.params)) for t in timed]
    return messages


def nested(depth):
    return bundle(nested(depth - 1)) if depth else PING


def test_packets_that_hang_other_servers(probe, client, udp):
    client.open("kit", "drums")
    before = client.status()["-"]["bad_packets"]
    junk = [b"", b"junk", b"/" * 999, bundle() + struct.pack(">i", -4), nested(400)]
    junk += [bundle(*[PING] * 3000)]
    sender = udp()
    sender.connect(("127.0.0.1", probe.port))
    for packet in (*junk, build_msg("/" + "*" * 30 + "x", []).dgram, build_msg("/*", []).dgram):
        sender.send(packet)
    sender.send(bundle(PING, time_tag=2**64 - 1))
    assert [address for address, _ in read(sender, "/pong")] == ["/error", "/error", "/pong"]
    assert client.status()["-"]["bad_packets"] == before + len(junk)
    client.send("/audio", "kit", 0, blob(pulses(16000, [15990])))  # 64 kB in one datagram
    assert hit_samples(client.sync()) == [15990]


def test_random_commands_never_reach_a_fault(start_daemon, udp):
    daemon = start_daemon("--folder", ".", probe=True)
    client, sender, chance = daemon.client(), udp(), random.Random(1)
    client.open("kit", "drums")
    sender.connect(("127.0.0.1", daemon.port))
    words = ["a", "b", 1.5, "drums", "parts", "osc", "file:", "rate", "part", "output", "kit.kit"]
    words += ["", "none", "sensitivity", "keymap", "..", "x" * 3000, "音", b"\0\0\0\0", True, -1]
    words += [0, 2**40, 1e30, float("nan"), float("inf"), "1e999", "²", "x.instrument"]
    addresses = sorted(COMMANDS.keys() - {"/hello", "/devices", "/ping"})
    for _ in range(150):
        sender.send(build_msg("/open", [chance.choice("ab"), "parts", "osc"]).dgram)
        for _ in range(8):
            arguments = chance.choices(words, k=chance.randrange(4))
            arguments = [chance.choice(["a", "b", chance.choice(words)]), *arguments]
            sender.send(build_msg(chance.choice(addresses), arguments).dgram)
        sender.send(PING)
        faults = [words for _, words in read(sender, "/pong") if "a fault in" in str(words)]
        assert not faults
    assert hit_samples(client.audio("kit", pulses(64, [1]))) == [1]


def test_audio_does_not_wait_behind_another_sender_s_flood(start_daemon, udp):
    daemon = start_daemon(probe=True)
    client, flooder = daemon.client(), udp()
    client.open("kit", "drums")
    costly = build_msg("/open", ["x", "drums", "osc", "sensitivty", 1]).dgram
    for _ in range(4):
        flooder.sendto(bundle(*[costly] * 255), ("127.0.0.1", daemon.port))
    flooder.sendto(build_msg("/close", ["kit"]).dgram, ("127.0.0.1", daemon.port))
    assert hit_samples(client.audio("kit", pulses(64, [1]))) == [1]  # it overtook the /close
    receive_until(client, "/done", "kit", "close")


def test_replies_are_never_answered(client):
    client.send("/error", "x", "y", "z")
    client.send("/pong")
    assert client.call("/ping") == [("/pong", ())]


def test_slip_over_tcp(probe):
    with socket.create_connection(("127.0.0.1", probe.port), PATIENCE_S) as connection:
        packet = build_msg("/ping", [0xC0DB]).dgram
        connection.sendall(slip.encode(packet))
        assert connection.recv(999) == slip.encode(packet.replace(b"ping", b"pong"))


def test_a_reply_port_as_max_needs(probe, client, udp):
    listener = udp()
    client.send("/hello", listener.getsockname()[1])
    client.send("/open", "kit", "drums", "osc")
    reloaded = probe.client()
    reloaded.send("/hello", float(listener.getsockname()[1]))
    reloaded.send("/subscribe", "kit")
    client.send("/audio", "kit", 0, 0, 0.75)
    client.send("/sync", 1)
    addresses = [address for address, _ in read(listener, "/synced")]
    assert (addresses.count("/welcome"), addresses.count("/hit")) == (2, 1)
    assert client.receive(0) is None


def test_the_daemon_will_not_reply_to_itself(probe, client):
    with pytest.raises(CommandError, match="cannot reply"):
        client.call("/hello", probe.port)


def test_send_to_hears_every_stream(start_daemon, udp):
    listener = udp()
    daemon = start_daemon("--send-to", f"127.0.0.1:{listener.getsockname()[1]}", probe=True)
    client = daemon.client()
    client.open("kit", "drums")
    client.audio("kit", pulses(64, [0]))
    assert read(listener, "/hit") == [
        ("/done", ("kit", "open")),
        ("/hit", ("kit", "snare", 38, 100, 0)),
    ]


@pytest.mark.skipif(UNDER_WINE, reason="Wine gives all loopback datagrams one sender")
def test_only_allowed_addresses_are_heard(start_daemon, udp):
    daemon = start_daemon("--allow", "127.0.0.2/31", probe=True)
    friend, stranger = udp("127.0.0.3"), udp("127.0.0.4")
    for sender in (stranger, friend):
        sender.sendto(PING, ("127.0.0.1", daemon.port))
    assert read(friend, "/pong") == [("/pong", ())]
    with socket.create_connection(("127.0.0.1", daemon.port), PATIENCE_S, ("127.0.0.4", 0)) as tcp:
        assert tcp.recv(1) == b""
    assert daemon.client().status()["-"]["refused_packets"] == 2


def test_lost_repeated_and_reordered_blocks_keep_the_clock(client):
    client.open("kit", "drums")
    blocks = np.split(pulses(256 * 40, range(7, 256 * 40, 256)), 40)
    for number in [0, 1, 1, 3, 2, 4, *range(7, 30), 5, 31, *range(32, 40)]:
        client.send("/audio", "kit", number, blob(blocks[number]))
    heard = hit_samples(client.sync())
    assert heard == [256 * number + 7 for number in range(40) if number not in (5, 6, 30)]
    status = client.status()["kit"]
    assert [status[f"{kind}_blocks"] for kind in ("lost", "repeated", "reordered")] == [3, 2, 1]


@pytest.mark.parametrize("name", ["abc", "abcd", 7, 7.0])
@pytest.mark.parametrize("as_number", [int, float, str])
@pytest.mark.parametrize("as_samples", [lambda block: [blob(block)], np.ndarray.tolist])
def test_later_packets_of_one_layout_are_read_like_the_first(client, name, as_number, as_samples):
    for stream in (name, "abd"):
        client.call("/open", stream, "drums", "osc")
    for number in range(3):
        for stream, start in ((name, number + 1), ("abd", 5)):
            client.send("/audio", stream, as_number(number), *as_samples(pulses(8, [start], 1)))
    assert sorted(hit_samples(client.sync())) == [1, 5, 10, 13, 19, 21]
    client.call("/close", name)
    client.send("/audio", name, as_number(3), *as_samples(pulses(8, [])))
    assert "no stream is called" in client.receive().arguments[2]


def test_a_counter_that_stands_still_is_pointed_out(client):
    client.open("kit", "drums")
    for _ in range(120):
        client.send("/audio", "kit", 0, 0.0)
    assert ["SEQUENCE" in text for _, text in at("/warning", client.sync())] == [True]


def test_a_long_loss_ends_the_note_and_moves_the_clock(client):
    client.open("voice", "melody")
    client.send("/audio", "voice", 0, blob(pulses(256, [6], 999)))
    client.send("/audio", "voice", 1000, blob(pulses(256, [6])))
    client.send("/audio", "voice", 1001, blob(pulses(256, [])))
    edges = note_edges(client.sync())
    assert edges == [(True, 6), (False, 256), (True, 256006), (False, 256016)]


def test_a_backlog_over_udp_is_skipped_and_told(client):
    client.open("kit", "drums", lookahead=1000)  # a tenth of real time
    for number in range(100):
        client.send("/audio", "kit", number, blob(np.zeros(960)))
        client.call("/ping")
    assert "cannot keep up" in receive_until(client, "/warning")[-1].arguments[1]
    client.set("kit", lookahead=0)
    client.send("/audio", "kit", 100, blob(pulses(960, [5])))
    assert hit_samples(client.sync()) == [96005]
    assert 1 < client.status()["kit"]["dropped_s"] < 2


def test_a_fast_sender_over_tcp_is_slowed_and_loses_nothing(probe):
    client = probe.client(tcp=True)
    client.open("kit", "drums", lookahead=5)
    for number in range(60):
        client.send("/audio", "kit", number, blob(pulses(48000, [0])))
    assert hit_samples(client.sync()) == [48000 * second for second in range(60)]


def test_packets_that_a_slow_client_has_no_room_for_come_whole_and_in_order():
    ours, theirs = socket.socketpair()
    with ours, theirs:
        ours.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 4096)
        theirs.settimeout(PATIENCE_S)
        route, framing, heard = TcpRoute(ours, ("", 0)), LengthFraming(), []
        route.framing = LengthFraming()
        packets = [bytes([number]) * (9000 if number % 3 else 8) for number in range(40)]
        for number, packet in enumerate(packets):
            route.send(packet)
            if number % 5 == 4:
                heard += framing.unwrap(theirs.recv(20000))
        while len(heard) < len(packets):
            heard += framing.unwrap(theirs.recv(20000))
        route.close()
    assert heard == packets


def test_a_client_that_stops_reading_holds_nobody_up(probe, client):
    client.open("kit", "drums")
    deaf = probe.client(tcp=True)
    deaf.call("/subscribe", "kit")
    with pytest.raises(NoReplyError, match="no daemon"):  # it is cut off
        for _ in range(100_000):
            deaf.send("/ping", "x" * 4000)
    assert hit_samples(client.audio("kit", pulses(64, [1]))) == [1]


def test_limits_give_an_error(start_daemon):
    daemon = start_daemon(probe=True)
    client = daemon.client()
    for index in range(limits.STREAMS):
        client.open(f"s{index}", "drums")
    with pytest.raises(CommandError, match=f"{limits.STREAMS} streams are open"):
        client.open("more", "drums")
    assert len(at("/status", client.call("/status"))) == limits.STREAMS + 1

    for _ in range(limits.CLIENTS - 1):
        daemon.client().call("/subscribe", "s0")
    latecomer = daemon.client()
    with pytest.raises(CommandError, match=f"{limits.CLIENTS} clients"):
        latecomer.call("/subscribe", "s1")
    client.close("s0")
    latecomer.call("/subscribe", "s1")

    for _ in range(limits.TCP_CONNECTIONS):
        daemon.client(tcp=True).call("/ping")
    with pytest.raises(CommandError, match="TCP connections are open"):
        daemon.client(tcp=True).call("/ping")


def test_a_packet_over_the_limit_gets_an_error(probe):
    client = probe.client(tcp=True)
    with suppress(NoReplyError):  # it may be cut off before it has sent it all
        client.send("/audio", "kit", 0, bytes(limits.TCP_PACKET_BYTES))
    assert "send smaller blocks" in client.receive().arguments[2]
