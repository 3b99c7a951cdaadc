"""The tables of docs/osc.md. `python -m mimikopi.osc.reference docs/osc.md` renews them."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from pathlib import Path

from mimikopi.osc.protocol import COMMANDS, EVENTS, REPLIES, STATUS_KEYS, Form

_TABLE = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def _forms(heading: str, forms: Iterable[Form]) -> str:
    return _table(heading, ((form.usage, form.help) for form in forms))


def _table(heading: str, rows: Iterable[tuple[str, str]]) -> str:
    lines = "".join(f"| `{name}` | {meaning} |\n" for name, meaning in rows)
    return f"| {heading} | Meaning |\n|---|---|\n{lines}"


def renewed(page: str) -> str:
    tables = {
        "commands": _forms("Command", COMMANDS.values()),
        "replies": _forms("Reply", REPLIES),
        "events": _forms("Event", EVENTS),
        "status": _table("Key", STATUS_KEYS.items()),
    }
    return _TABLE.sub(lambda found: found[1] + tables[found[2]] + found[3], page)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(renewed(path.read_text(encoding="utf-8")), encoding="utf-8")
