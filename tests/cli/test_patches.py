from mimikopi.cli.main import main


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
