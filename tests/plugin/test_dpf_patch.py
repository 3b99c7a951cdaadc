"""The patch to DPF, on the sources that the plug-in was built from."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support.plugin import built
from support.programs import require

PATCH = Path(__file__).parents[2] / "cpp/plugin/formats/dpf.cmake"
VST3 = "distrho/src/DistrhoPluginVST3.cpp"


@pytest.fixture
def source(tmp_path) -> Path:
    cache = built("../CMakeCache.txt").read_text()
    folder = Path(re.search(r"^DPF_DIR:PATH=(.*)", cache, re.MULTILINE)[1])
    folder = folder if folder.is_dir() else built("../_deps/dpf-src")
    shutil.copytree(folder / "distrho/src", tmp_path / "dpf/distrho/src")
    return tmp_path / "dpf"


def patch(source: Path) -> subprocess.CompletedProcess:
    folders = f"-DDPF_DIR={source}", f"-DDPF_COPY={source.parent / 'copy'}"
    return subprocess.run([require("cmake", "cmake"), *folders, "-P", PATCH], capture_output=True)


def test_it_fits_a_windows_checkout_and_changes_only_the_copy(source):
    for path in source.rglob("DistrhoPlugin*.cpp"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert patch(source).returncode == 0
    assert b"mimikopi" in (source.parent / "copy" / VST3).read_bytes()
    assert b"mimikopi" not in (source / VST3).read_bytes()


@pytest.mark.parametrize("copies", [0, 2])
def test_it_stops_the_build_if_it_no_longer_applies(source, copies):
    line = b"info->channel_count = 1;"
    (source / VST3).write_bytes((source / VST3).read_bytes().replace(line, line * copies))
    result = patch(source)
    assert (
        result.returncode != 0 and b"no longer applies" in result.stderr and line in result.stderr
    )
