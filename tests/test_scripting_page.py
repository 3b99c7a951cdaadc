"""Runs every example in docs/scripting.md."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from patches.sounds import holds_in_order
from support.audio_files import KEYS, tune, write_wav
from support.daemon import environment
from support.programs import PATIENCE_S, require
from support.takes import played

PAGE = (Path(__file__).parents[1] / "docs" / "scripting.md").read_text("utf-8")


def examples(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def run(command, folder, **options):
    write_wav(folder / "take.wav", tune())
    options.setdefault("env", environment())
    result = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, timeout=2 * PATIENCE_S, **options
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def printed_keys(output):
    return [int(key) for key in re.findall(r"(?:key|/note job melody) (\d+)", output)]


def test_python(daemon, tmp_path):
    assert len(examples("python")) == 3
    for code in examples("python"):
        output = run([sys.executable, "-c", code.replace("7770", str(daemon.port))], tmp_path)
        assert holds_in_order(printed_keys(output), KEYS)


def test_the_shell(daemon, tmp_path):
    command = f'mimikopi() {{ {shlex.quote(sys.executable)} -m mimikopi "$@"; }}\n'
    script = command + "".join(examples("sh")).replace("7770", str(daemon.port))
    output = run([require("sh", "a POSIX shell"), "-e", "-c", script], tmp_path)
    assert ",C4\n" in output and "/done tune close" in output
    assert played(tmp_path / "so-far.mid")[0].key == KEYS[0]


@pytest.mark.skipif(sys.platform != "linux", reason="needs JACK's dummy driver")
def test_supercollider(daemon):
    (code,) = examples("supercollider")
    script = f"""
        s.options.zeroConf = false; s.options.bindAddress = "127.0.0.1";
        ~end = {{ s.quit; AppClock.sched(1, {{ 0.exit }}) }};
        OSCFunc(~end, '/done', nil, nil, [\\tune, \\close]);
        AppClock.sched({PATIENCE_S}, {{ s.quit; 1.exit }});
        {code.replace("7770", str(daemon.port))};
    """
    start = f"""
        jackd -n mimikopi-sc --no-realtime -d dummy -r 48000 -p 1024 & jack=$!
        jack_wait -w -t 30 && {require("sclang", "supercollider-language")} example.scd
        status=$?; kill $jack; wait; exit $status
    """
    require("scsynth", "supercollider-server")
    # sclang embeds a browser, whose sandbox refuses to run as root.
    user = {"user": "nobody", "group": "nogroup", "extra_groups": []} if os.getuid() == 0 else {}
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o777)
        (Path(name) / "example.scd").write_text(script)
        env = {"PATH": os.defpath, "HOME": name, "XDG_RUNTIME_DIR": name}
        env |= {"QT_QPA_PLATFORM": "offscreen", "JACK_DEFAULT_SERVER": "mimikopi-sc"}
        env |= {"JACK_NO_START_SERVER": "1", "JACK_NO_AUDIO_RESERVATION": "1"}
        output = run(["sh", "-c", start], Path(name), env=env, **user)
    assert holds_in_order(printed_keys(output), KEYS)
    assert "FAILURE" not in output and "ERROR" not in output
