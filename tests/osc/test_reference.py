from pathlib import Path

from mimikopi.daemon.commands import Commands
from mimikopi.daemon.streams.stream_commands import STREAM_COMMANDS
from mimikopi.osc.protocol import COMMANDS, STATUS_KEYS
from mimikopi.osc.reference import renewed


def test_the_osc_page_is_current():
    page = (Path(__file__).parents[2] / "docs" / "osc.md").read_text(encoding="utf-8")
    assert page.count("<!-- table:") == 4
    assert renewed(page) == page, "run `python -m mimikopi.osc.reference docs/osc.md`"


def test_every_command_has_a_handler():
    words = {command.word for command in COMMANDS.values()}
    assert words - set(STREAM_COMMANDS) - set(vars(Commands)) == {"audio"}


def test_every_status_key_is_described(client):
    client.open("kit", "drums")
    keys = {key for row in client.status().values() for key in row}
    assert set(STATUS_KEYS) ^ keys == {"progress", "xruns"}
