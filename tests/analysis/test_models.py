"""Model files: choosing one, refusing a bad one, and opening the first version for ever."""

import io
import json
import zipfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mimikopi import _core, demo_piece
from mimikopi.analysis import make_analyser
from mimikopi.analysis.common.model_file import read_model_file
from mimikopi.analysis.common.models import load_model, models_for, prepare, shipped_model
from mimikopi.analysis.common.shapes import DATA
from mimikopi.errors import MimikopiError
from support.hearing import Heard, f_measure, feed, from_file, from_stream, heard, settings_of

FIXTURES = Path(__file__).parent / "fixtures"
RATE_HZ = 32000
MODE_OF = {"drums": "drums", "pitch": "melody"}
each_kind = pytest.mark.parametrize("kind", MODE_OF)
each_way = pytest.mark.parametrize("listen", [from_file, from_stream])


@cache
def stem(kind):
    return demo_piece.drums(RATE_HZ) if kind == "drums" else demo_piece.melody(RATE_HZ)


def audio(kind):
    return stem(kind).audio[: 3 * RATE_HZ]


def edited(path, kind, edit, source=None):
    """`edit` changes the header and the arrays in place."""
    with np.load(source or DATA / f"{kind}.npz") as file:
        arrays = dict(file)
    header = json.loads(arrays.pop("header").tobytes())
    edit(header, arrays)
    np.savez(path, header=np.frombuffer(json.dumps(header).encode(), np.uint8), **arrays)
    return str(path)


def put(*keys):
    def edit(header, _arrays):
        *parents, last, value = keys
        for key in parents:
            header = header[key]
        if value is KeyError:
            del header[last]
        else:
            header[last] = value

    return edit


def deaf_to_kicks(header, _arrays):
    for output in header["outputs"].values():
        output["decoders"]["hits"]["onset.kick"] = 1


@each_kind
@each_way
def test_version_1_still_opens_and_hears(kind, listen):
    path = FIXTURES / f"version-1-{kind}.npz"
    found = heard(listen(MODE_OF[kind], stem(kind).audio, RATE_HZ, model=str(path)), RATE_HZ)
    played = [Heard(sound.time_s, sound.name, sound.key) for sound in stem(kind).sounds]
    assert f_measure(played, found, lambda one: one.key) >= 0.8
    training = read_model_file(path).training
    assert training["recipe"]["kind"] == kind and training["steps"] > 0


@each_kind
def test_a_model_is_written_as_it_was_read(kind):
    assert read_model_file(DATA / f"{kind}.npz").contents() == (DATA / f"{kind}.npz").read_bytes()


@pytest.mark.parametrize(
    ("mode", "values"), [("drums", {}), ("song", {}), ("parts", {"part": "drums"})]
)
@each_way
def test_the_thresholds_come_from_the_file(tmp_path, mode, values, listen):
    path = edited(tmp_path / "deaf.npz", "drums", deaf_to_kicks)
    usual, deaf = (
        {hit.name for hit in heard(listen(mode, audio("drums"), RATE_HZ, **values, **own), RATE_HZ)}
        for own in ({}, {"model": path})
    )
    assert usual - deaf == {"kick"}


@each_kind
@each_way
def test_the_layout_comes_from_the_file(tmp_path, kind, listen):
    def with_five_more_channels_in_front(header, arrays):
        for output in header["outputs"].values():
            name = output["layer"]
            next(layer for layer in header["layers"] if layer["name"] == name)["channels"] += 5
            output["channels"] = {key: at + 5 for key, at in output["channels"].items()} | {
                "new": 0
            }
            for part in (f"{name}.weight", f"{name}.bias"):
                arrays[part] = np.concatenate([0 * arrays[part][..., :5], arrays[part]], -1)

    path = edited(tmp_path / "moved.npz", kind, with_five_more_channels_in_front)
    usual = listen(MODE_OF[kind], audio(kind), RATE_HZ)
    assert usual and listen(MODE_OF[kind], audio(kind), RATE_HZ, model=path) == usual


@each_kind
def test_the_delay_comes_from_the_file(tmp_path, kind):
    shipped = read_model_file(DATA / f"{kind}.npz")
    delay = put("outputs", "far", "delay_frames", shipped.outputs["far"].delay_frames - 2)
    usual, later = (
        heard(from_file(MODE_OF[kind], audio(kind), RATE_HZ, **own), RATE_HZ)[0]
        for own in ({}, {"model": edited(tmp_path / "late.npz", kind, delay)})
    )
    assert later.time_s - usual.time_s == pytest.approx(2 * shipped.front_end.hop_s, abs=0.007)


def test_the_front_end_comes_from_the_file():
    file = read_model_file(DATA / "drums.npz")
    narrow = prepare(replace(file, front_end=replace(file.front_end, range_db=40)))
    usual, heard_narrowly = (
        _core.features(model.front_end, audio("drums"), -45)
        for model in (shipped_model("drums"), narrow)
    )
    np.testing.assert_allclose(heard_narrowly, np.maximum(2 * usual - 2, 0), atol=1e-4)


def shorten_a_weight(header, arrays):
    name = f"{header['layers'][1]['name']}.weight"
    arrays[name] = arrays[name][..., :-1]


def spoil_a_weight(header, arrays):
    arrays[f"{header['layers'][1]['name']}.weight"].flat[7] = np.nan


REFUSALS = {
    "newer": (put("version", 2), "newer mimikopi"),
    "no version": (put("version", KeyError), "damaged"),
    "unknown kind": (put("kind", "beats"), "damaged"),
    "input": (put("input", 0, 60), "input must have"),
    "rate": (put("front_end", "rate_hz", 44100), "front end must have"),
    "window": (put("front_end", "windows", 0, [1 << 30, 1, 1 << 30]), "FFT of 4096"),
    "FFT": (put("front_end", "windows", 0, [999, 99, 1000]), "power of two"),
    "bands": (put("front_end", "centres_hz", 0, -5), "bands must rise"),
    "weights": (shorten_a_weight, "layer 2 has weights that do not fit"),
    "no number": (spoil_a_weight, "layer 2 has a weight that is too large or no number"),
    "source": (put("layers", 1, "source", "live"), "reads one that does not come before"),
    "delay": (put("layers", 1, "delays", [0, 10**6]), "out of range"),
    "positions": (put("layers", 0, "positions", 10**6), "out of range"),
    "skip": (put("layers", 0, "skip_delay", 0), "skips to a layer of another shape"),
    "output's layer": (put("outputs", "far", "layer", "nowhere"), "no layer 'nowhere'"),
    "far delay": (put("outputs", "far", "delay_frames", 500), "delay must be"),
    "live delay": (put("outputs", "live", "delay_frames", 20), "live output must have no delay"),
    "channel": (put("outputs", "far", "channels", {}), "it has no output"),
    "decoder": (put("outputs", "far", "decoders", {}), "no thresholds for"),
}


@each_kind
@pytest.mark.parametrize("fault", REFUSALS)
def test_a_model_that_does_not_fit_is_refused_as_the_stream_opens(tmp_path, kind, fault):
    edit, complaint = REFUSALS[fault]
    path = edited(tmp_path / "bad.npz", kind, edit)
    with pytest.raises(MimikopiError, match=f"bad.npz.*{complaint}"):
        make_analyser(MODE_OF[kind], settings_of(MODE_OF[kind], model=path), RATE_HZ, 1)


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        (("channels", "age.cymbals", 50), "age.cymbals lies outside"),
        (("decoders", "hits", "onset.snare", 1.5), "onset.snare is out of range"),
        (("decoders", "hits", "onset.snare", KeyError), "no threshold onset.snare"),
    ],
)
def test_a_refusal_names_the_output_or_threshold(tmp_path, keys, complaint):
    with pytest.raises(MimikopiError, match=complaint):
        load_model(Path(edited(tmp_path / "bad.npz", "drums", put("outputs", "live", *keys))))


def model_with_one_bit_flipped():
    data = bytearray((DATA / "pitch.npz").read_bytes())
    data[len(data) // 2] ^= 1
    return bytes(data)


def zip_that_unpacks_to_64_mb():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("header.npy", bytes(64 << 20))
    return data.getvalue()


@pytest.mark.parametrize(
    ("contents", "complaint"),
    [
        (bytes, "damaged"),
        (lambda: (DATA / "pitch.npz").read_bytes()[:-999], "damaged"),
        (model_with_one_bit_flipped, "damaged"),
        ((DATA / "timbre.npz").read_bytes, "no model file"),
        ((FIXTURES / "version-1.kit").read_bytes, "no model file"),
        (zip_that_unpacks_to_64_mb, "too large"),
        (None, "there is no file"),
    ],
)
def test_a_file_that_is_no_model_is_refused(tmp_path, contents, complaint):
    if contents:
        (tmp_path / "model.npz").write_bytes(contents())
    with pytest.raises(MimikopiError, match=complaint):
        from_file("notes", audio("pitch"), RATE_HZ, model=str(tmp_path / "model.npz"))


@pytest.mark.parametrize(
    ("mode", "values", "kinds", "complaint"),
    [
        ("drums", {}, ["pitch"], "is a pitch model; drums needs a drums model"),
        ("melody", {}, ["drums"], "is a drums model; melody needs a pitch model"),
        ("song", {}, ["pitch", "drums", "pitch"], "second pitch model"),
        ("drums", {"method": "template"}, ["drums"], "template uses no model"),
    ],
)
def test_a_model_of_the_wrong_kind_is_refused(mode, values, kinds, complaint):
    paths = [str(DATA / f"{kind}.npz") for kind in kinds]
    with pytest.raises(MimikopiError, match=complaint):
        make_analyser(mode, settings_of(mode, model=paths, **values), RATE_HZ, 1)


def places_in(value, keys=()):
    yield keys
    if isinstance(value, dict | list) and keys[-1:] not in (("training",), ("centres_hz",)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places_in(value[key], (*keys, key))


@each_kind
@settings(
    max_examples=120, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck)
)
@given(data=st.data())
def test_any_header_is_refused_or_runs(tmp_path, kind, data):
    source = FIXTURES / f"version-1-{kind}.npz"
    with np.load(source) as file:
        places = list(places_in(json.loads(file["header"].tobytes())))[1:]
    odd = [KeyError, None, -1, 0, 1, 3, 16, 300, 2**31, 1e30, np.nan, "input", [], [0, 1], {}, True]
    edit = put(*data.draw(st.sampled_from(places)), data.draw(st.sampled_from(odd)))
    path = edited(tmp_path / "odd.npz", kind, edit, source)
    try:
        for listen in (from_file, from_stream):
            heard(listen(MODE_OF[kind], audio(kind)[: RATE_HZ // 2], RATE_HZ, model=path), RATE_HZ)
    except MimikopiError as refusal:
        assert "odd.npz" in str(refusal)


def test_streams_share_a_files_weights_until_it_is_written_again(tmp_path):
    chosen = settings_of("drums", model=edited(tmp_path / "mine.npz", "drums", deaf_to_kicks))
    first = models_for("drums", chosen)["drums"]
    assert models_for("drums", chosen)["drums"].live.weights is first.live.weights
    (tmp_path / "mine.npz").write_bytes((DATA / "drums.npz").read_bytes())
    assert models_for("drums", chosen)["drums"].live.decoders["hits"]["onset.kick"] < 1


@pytest.mark.parametrize("mode", ["drums", "song", "parts"])
def test_a_seek_builds_no_weights_and_needs_no_file(tmp_path, monkeypatch, mode):
    values = {"part": "drums"} if mode == "parts" else {}
    values["model"] = edited(tmp_path / "mine.npz", "drums", deaf_to_kicks)
    analyser = make_analyser(mode, settings_of(mode, **values), RATE_HZ, 1)
    first = feed(analyser, audio("drums")) + analyser.flush()
    (tmp_path / "mine.npz").unlink()
    for costly in ("Weights", "ViewShape") + ("KitTemplates",) * (mode == "drums"):
        monkeypatch.delattr(_core, costly)
    analyser.reset()
    assert first and feed(analyser, audio("drums")) + analyser.flush() == first


@each_kind
def test_the_shipped_weights_keep_to_the_fast_path(kind):
    model, hear = shipped_model(kind), _core.features if kind == "drums" else _core.pitch_features
    features = hear(model.front_end, audio("drums") + audio("pitch"), -45)
    assert [_core.infer(network.weights, features)[1] for network in (model.live, model.far)] == [
        0,
        0,
    ]
