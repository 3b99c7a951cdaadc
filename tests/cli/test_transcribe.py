import io
import signal
import subprocess
import sys

import numpy as np
import pytest

from mimikopi.cli.main import main
from mimikopi.cli.transcribe import progress
from support.audio_files import KEYS, tune, write_wav
from support.daemon import MIMIKOPI, environment, run_mimikopi
from support.programs import PATIENCE_S, wait_for
from support.takes import played


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_wav(tmp_path / "take.wav", tune())
    return tmp_path


def transcribe(line):
    return main(["transcribe", *line.split()])


def keys_in(path):
    return tuple(note.key for note in played(path))


def test_each_output_is_written_and_the_figures_are_printed(folder, capsys):
    assert transcribe("melody take.wav -o a.mid -o a.csv -o a.json --tempo auto") == 0
    assert keys_in("a.mid") == KEYS
    assert len((folder / "a.csv").read_text().splitlines()) == 1 + len(KEYS)
    summary, figures = capsys.readouterr().out.splitlines()
    assert summary == "take.wav: 10 notes in 4.0 s -> a.mid, a.csv, a.json"
    assert "tuning_cents" in figures and "tempo_bpm" in figures


def test_by_default_nothing_is_replaced(folder):
    (folder / "take.mid").write_text("my own arrangement")
    assert transcribe("melody take.wav") == 0
    assert (folder / "take.mid").read_text() == "my own arrangement"
    assert keys_in("take-2.mid") == KEYS


def test_a_batch_carries_on_past_bad_files_and_keeps_equal_stems_apart(folder):
    (folder / "b").mkdir()
    write_wav(folder / "b" / "Take.WAV", tune()[: 48000 * 3 // 5])
    write_wav(folder / "take-2.wav", np.zeros(48000))
    write_wav(folder / "été 耳コピ.wav", tune())
    (folder / "notes.txt").write_text("no audio")
    inputs = ["take.wav", "notes.txt", "b/Take.WAV", "absent.wav", "take-2.wav", "été*.wav"]
    result = run_mimikopi("transcribe", "melody", *inputs, "--out-dir", "out/new", "--jobs", 2)
    found = {path.name: keys_in(path) for path in (folder / "out" / "new").iterdir()}
    assert found == {
        "take.mid": KEYS,
        "Take-3.mid": KEYS[:1],
        "take-2.mid": (),
        "été 耳コピ.mid": KEYS,
    }
    no_audio, absent, silent = result.stderr.splitlines()
    assert "not audio" in no_audio and "no such file" in absent and "silent" in silent
    assert result.returncode == 1


def test_a_folder_stands_for_its_recordings(folder, capsys):
    (folder / "day 1").mkdir()
    assert transcribe("Melody day*") == 1
    assert "holds no audio" in capsys.readouterr().err
    for name in ("a.wav", "b.WAV", "._a.wav", "a.wav.asd"):
        write_wav(folder / "day 1" / name, tune())
    assert transcribe("Melody day* --out-dir out --jobs 1") == 0
    found = {path.name: keys_in(path) for path in (folder / "out").iterdir()}
    assert found == {"a.mid": KEYS, "b.mid": KEYS}


def test_formats_for_a_folder(folder):
    assert transcribe("drums take.wav --out-dir out --format csv --format .JSON") == 0
    assert sorted(path.name for path in (folder / "out").iterdir()) == ["take.csv", "take.json"]


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("drumz take.wav", "did you mean drums"),
        ("notes take.wav -o a.wav", ".musicxml"),
        ("notes take.wav -o absent/a.mid", "make the folder absent"),
        ("notes take.wav take.wav -o a.mid", "--out-dir"),
        ("notes take.wav -o a.mid --format csv", "leave out --format"),
        ("notes take.wav --out-dir take.wav", "choose another"),
        ("notes take.wav --tempo fast", "20 to 400 BPM"),
        ("notes take.wav --jobs 0", "from 1 up"),
        ("notes take.wav --kit my.kit", "a setting of drums"),
        ("drums take.wav --kit absent.kit", "absent.kit"),
        ("take.wav", "say what to listen for: drums for hits, melody"),
        ("take.wav -o a.mid", "say what to listen for"),
        ("take.wav drums", "say what to listen for"),
        ("notes take.wav --sensitivity 0,6", "with a point"),
    ],
)
def test_a_mistake_gets_one_line_and_writes_nothing(folder, capsys, line, advice):
    assert transcribe(line) == 1
    (complaint,) = capsys.readouterr().err.splitlines()
    assert advice in complaint
    assert [path.name for path in folder.iterdir()] == ["take.wav"]


def test_an_input_is_never_written_over_and_other_outputs_still_come(folder, capsys):
    audio = (folder / "take.wav").rename(folder / "take.mid").read_bytes()
    assert transcribe("melody take.mid -o take.mid -o other.mid") == 1
    assert (folder / "take.mid").read_bytes() == audio and keys_in("other.mid") == KEYS
    assert "the input itself" in capsys.readouterr().err


@pytest.mark.parametrize("is_terminal", [True, False])
def test_the_progress_bar_is_for_terminals(monkeypatch, is_terminal):
    screen = io.StringIO()
    screen.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(progress, "PATIENCE_S", 0)
    assert transcribe("melody take.wav") == 0
    assert ("% |" in screen.getvalue()) == is_terminal


@pytest.mark.parametrize("mode", ["drums", "notes"])
def test_a_plain_transcription_imports_nothing_slow(mode):
    script = f"""import sys; from mimikopi.cli.main import main
main(["transcribe", "{mode}", "take.wav"]); print(*sys.modules)"""
    result = subprocess.run([sys.executable, "-c", script], env=environment(), capture_output=True)
    modules = set(result.stdout.decode().split())
    assert "mido" in modules
    assert not modules & {"av", "matplotlib", "multiprocessing", "music21", "scipy", "tqdm"}


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_stops_a_batch_and_leaves_only_whole_files(folder):
    command = [
        *MIMIKOPI,
        "transcribe",
        "melody",
        *["take.wav"] * 300,
        "--out-dir",
        "out",
        "--jobs",
        "2",
    ]
    with subprocess.Popen(
        command, env=environment(), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:  # fmt: skip
        wait_for((folder / "out" / "take.mid").exists, "the first file")
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=PATIENCE_S)[1] == b""
    assert process.returncode == 130
    written = list((folder / "out").iterdir())
    assert len(written) < 300 and all(keys_in(path) == KEYS for path in written)
