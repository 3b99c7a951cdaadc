import json
import os
import plistlib
import shlex
import subprocess
import sys

import pytest

from mimikopi.cli import doctor
from mimikopi.cli.main import main
from mimikopi.errors import MimikopiError
from mimikopi.system.login_items import login_item
from support.programs import PATIENCE_S, UNDER_WINE, require, wait_for

AWKWARD = "Jose's 100% $HOME %PATH% & <co> ^!"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (tmp_path / "home").mkdir()
    for name in ("HOME", "USERPROFILE", "APPDATA", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    return tmp_path / "home"


def entries(home):
    return [path for path in home.rglob("*") if not path.is_dir()]


def test_on_twice_and_off_twice(home, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "show.toml").write_text("port = 7000")
    assert main(["autostart", "on"]) == main(["autostart", "on", "--config", "show.toml"]) == 0
    assert len(entries(home)) == (2 if sys.platform == "linux" else 1)
    for path in entries(home):
        text = path.read_text(encoding="utf-8")
        assert sys.executable in text and str(tmp_path / "show.toml") in text
    assert main(["autostart", "off"]) == main(["autostart", "off"]) == 0
    assert entries(home) == []
    assert capsys.readouterr().out.endswith("was not set to start when you log in.\n")


def test_a_faulty_config_is_refused_now_rather_than_at_log_in(home, tmp_path, capsys):
    (tmp_path / "show.toml").write_text("prot = 7000")
    assert main(["autostart", "on", "--config", str(tmp_path / "show.toml")]) == 1
    assert "did you mean port" in capsys.readouterr().err and entries(home) == []


def test_a_line_break_cannot_add_a_line_to_an_entry():
    with pytest.raises(MimikopiError, match="rename it"):
        login_item("linux", ["python", "a\nb"])


def test_launchd_gets_the_words_as_they_are(home):
    item = login_item("darwin", [f"/{AWKWARD}/python", '"音"'])
    agent = plistlib.loads(item.contents)
    assert agent["ProgramArguments"] == [f"/{AWKWARD}/python", '"音"'] and agent["RunAtLoad"]
    assert item.path == home / "Library" / "LaunchAgents" / f"{agent['Label']}.plist"


@pytest.mark.skipif(sys.platform != "linux", reason="needs systemd")
def test_systemd_reads_the_words_as_they_are(home, tmp_path):
    item = login_item("linux", [f"/{AWKWARD}/python", 'a\\n"b'])
    item.path.parent.mkdir(parents=True)
    item.path.write_bytes(item.contents)
    result = subprocess.run(
        [require("systemd-analyze", "systemd"), "--user", "verify", item.path],
        env={**os.environ, "XDG_RUNTIME_DIR": str(tmp_path), "SYSTEMD_LOG_LEVEL": "debug"},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    # It shows them quoted for a shell, and turns $$ into $ only as it starts the command.
    line = next(line for line in result.stdout.splitlines() if "Command Line: /bin/sh" in line)
    words = [word.replace("\\$\\$", "$") for word in shlex.split(line.partition(": ")[2])]
    assert words[2:] == ['exec "$0" "$@"', f"/{AWKWARD}/python", 'a\\n"b']


@pytest.mark.skipif(sys.platform != "win32", reason="needs cmd.exe")
@pytest.mark.parametrize("word", [AWKWARD, "José"], ids=["signs", "accent"])
def test_cmd_passes_on_the_words_as_they_are(tmp_path, monkeypatch, word):
    if UNDER_WINE and not word.isascii():
        pytest.skip("Wine's cmd.exe reads a script in one code page, whatever chcp says")
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)
    script, told = tmp_path / "tell.py", tmp_path / "told.json"
    script.write_text(
        "import json, sys\nwith open(sys.argv[1], 'w') as f: json.dump(sys.argv[2:], f)"
    )
    item = login_item("win32", ["python.exe", str(script), str(told), word])
    (tmp_path / "entry.cmd").write_bytes(item.contents)
    subprocess.run(["cmd", "/c", tmp_path / "entry.cmd"], timeout=PATIENCE_S, check=True)
    wait_for(lambda: told.exists() and told.read_text(), "the command")
    assert json.loads(told.read_text()) == [word]


def test_on_a_mac_the_doctor_knows_who_asks_for_the_microphone(monkeypatch, capsys):
    monkeypatch.setattr(sys, "platform", "darwin")
    assert "a terminal or a DAW" in doctor._microphone_advice()
    assert main(["autostart", "on"]) == 0
    assert "no microphone" in capsys.readouterr().out
    assert "autostart off" in doctor._microphone_advice()
