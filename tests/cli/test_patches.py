import subprocess

from mimikopi.cli.main import main
from support.daemon import MIMIKOPI, environment


def test_the_patches_are_copied_and_the_users_edits_kept(tmp_path, capsys):
    assert main(["patches", str(tmp_path / "Packages")]) == 0
    package = tmp_path / "Packages" / "mimikopi"
    assert (package / "package-info.json").exists() and str(
        package / "pd"
    ) in capsys.readouterr().out
    example = package / "pd" / "examples" / "drum-replacer.pd"
    original = example.read_bytes()
    example.write_text("mine")
    assert main(["patches", str(tmp_path / "Packages")]) == 0
    assert example.read_text() == "mine" and capsys.readouterr().out.count("kept") == 1
    assert main(["patches", str(tmp_path / "Packages"), "--replace"]) == 0
    assert example.read_bytes() == original


def test_a_place_that_is_no_folder_gets_one_line(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["patches", str(tmp_path / "file")]) == 1
    assert capsys.readouterr().err.count("\n") == 1


def test_a_name_that_a_windows_pipe_cannot_carry_is_spelt_out(tmp_path):
    command = [*MIMIKOPI, "patches", tmp_path / "José 音"]
    result = subprocess.run(
        command, env=environment(PYTHONIOENCODING="cp1252"), capture_output=True
    )
    assert (result.returncode, result.stderr) == (0, b"")
    assert r"José \u97f3" in result.stdout.decode("cp1252")
