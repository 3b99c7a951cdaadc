import argparse
from pathlib import Path

from mimikopi.cli.flags import add_setting_flags, settings_from_flags
from mimikopi.settings import DECLARATIONS, Settings
from mimikopi.settings.reference import page


def parsed(mode, line):
    parser = argparse.ArgumentParser()
    add_setting_flags(parser)
    return settings_from_flags(mode, parser.parse_args(line.split()))


def test_flags_become_settings():
    assert parsed("notes", "") == Settings()
    assert parsed("notes", "--mpe --bends off --bend-range 12 --lowest E2") == Settings(
        mpe=True, bends=False, bend_range=12, lowest=40
    )
    assert parsed("parts", "--part violin --part flute").part == ("violin", "flute")


def test_the_settings_page_is_current_and_whole():
    text = (Path(__file__).parents[2] / "docs" / "settings.md").read_text("utf-8")
    assert text == page(), "run `python -m mimikopi.settings.reference docs/settings.md`"
    assert all(f"| `{name}` |" in text for name in DECLARATIONS)
