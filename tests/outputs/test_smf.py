import mido
import pytest

from mimikopi.errors import MimikopiError
from mimikopi.events import Bend, NoteOn
from support.takes import at, hit, messages_of, note, played, take_of, written


def test_a_named_track_and_a_program_for_each_part_silent_ones_too(tmp_path):
    groups = [note(0.5, 1, 67, "violin"), note(0.5, 2, 67, "尺八 №1"), hit(1, "kick")]
    path = written(take_of("parts", groups, ("violin", "flute", "尺八 №1")), tmp_path / "a.MID")
    midi = mido.MidiFile(path, charset="utf-8")
    assert midi.type == 1
    assert [track.name for track in midi.tracks[1:]] == ["violin", "flute", "尺八 №1", "drums"]
    programs = [(m.channel, m.program) for m in messages_of(path, "program_change")]
    assert programs == [(0, 40), (1, 73), (2, 0), (9, 0)]
    assert [(n.channel, n.key) for n in played(path)] == [(0, 67), (2, 67), (9, 36)]


@pytest.mark.parametrize("tempo", ["off", 40, 133.33, "auto"])
def test_two_hours_neither_drift_nor_lose_their_ending(tmp_path, tempo):
    times_s = [0.0137 + 2.4003 * index for index in range(3001)]
    take = take_of("notes", [note(time_s, time_s + 0.3, 60) for time_s in times_s])
    notes = played(written(take, tmp_path / "a.mid", tempo=tempo))
    assert [n.start_s for n in notes] == pytest.approx(times_s, abs=0.001)
    assert notes[-1].end_s == pytest.approx(times_s[-1] + 0.3, abs=0.001)


def test_hits_are_short_and_an_open_hi_hat_lasts_to_its_mute(tmp_path):
    groups = [hit(0, "snare"), hit(0.03, "snare"), hit(1, "hihat_open", rings_s=0.4)]
    notes = played(written(take_of("drums", groups), tmp_path / "a.mid"))
    assert [n.end_s - n.start_s for n in notes] == pytest.approx([0.03, 0.06, 0.4], abs=0.001)


def test_repeated_empty_and_unended_notes_all_get_their_note_off(tmp_path):
    take = take_of("notes", [note(0, 1, 60), note(1, 1, 60), note(1, 2, 60)])
    take.events.append(NoteOn(at(2.1), "notes", 64, 80))
    notes = played(written(take, tmp_path / "a.mid"))
    assert [n.end_s for n in notes] == pytest.approx([1, 1, 2, 2.5], abs=0.001)


def test_events_that_arrived_late_are_put_in_order(tmp_path):
    take = take_of("melody", [])
    first = note(0, 1, 60, "melody")
    take.events = [first[0], *note(1, 2, 62, "melody"), Bend(at(0.5), "melody", 60, 100), first[1]]
    track = mido.MidiFile(written(take, tmp_path / "a.mid")).tracks[1]
    order = [m.pitch if m.type == "pitchwheel" else m.type for m in track[-7:-1]]
    assert order == ["note_on", 4096, "note_off", 0, "note_on", "note_off"]


@pytest.mark.parametrize("suffix", [".mid", ".csv", ".json", ".png", ".svg", ".musicxml"])
@pytest.mark.parametrize("mode", ["drums", "notes"])
def test_an_empty_take_gives_a_file_of_every_kind(tmp_path, mode, suffix):
    take = take_of(mode, [])
    take.samples = 0
    assert written(take, tmp_path / f"a{suffix}", quantize="auto").stat().st_size > 30


def test_an_unknown_extension_or_a_missing_folder_leaves_nothing(tmp_path):
    with pytest.raises(MimikopiError, match=r"\.mid, .*\.musicxml"):
        written(take_of("notes", []), tmp_path / "a.wav")
    with pytest.raises(MimikopiError, match="cannot write"):
        written(take_of("notes", []), tmp_path / "absent" / "a.mid")
    assert list(tmp_path.iterdir()) == []


def test_with_mpe_two_tracks_never_share_a_channel_at_once(tmp_path):
    groups = [note(0, 2, 60, "melody"), note(0.5, 2, 60, "accompaniment"), note(1, 2, 64, "melody")]
    notes = played(written(take_of("notes", groups), tmp_path / "a.mid", mpe=True))
    assert [n.channel for n in notes] == [1, 2, 3]


@pytest.mark.parametrize(("settings", "length_s"), [({}, 0.06), ({"hit_length": 250}, 0.25)])
def test_a_hit_has_its_length(tmp_path, settings, length_s):
    (kick,) = played(written(take_of("drums", [hit(1, "kick")]), tmp_path / "a.mid", **settings))
    assert kick.end_s - kick.start_s == pytest.approx(length_s, abs=0.002)


@pytest.mark.parametrize(
    ("meter", "clocks"), [("4/4", 24), ("6/8", 36), ("12/8", 36), ("7/8", 12), ("2/2", 48)]
)
def test_the_click_is_on_the_beat_that_one_counts_in_a_pickup_too(tmp_path, meter, clocks):
    take = take_of("drums", [hit(0, "kick"), hit(0.75, "kick")])
    path = written(take, tmp_path / "a.mid", meter=meter, tempo=120, downbeat=0.75)
    signatures = messages_of(path, "time_signature")
    assert [m.clocks_per_click for m in signatures] == [clocks] * 2
