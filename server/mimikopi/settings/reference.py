"""docs/settings.md. `python -m mimikopi.settings.reference docs/settings.md` renews it."""

from __future__ import annotations

import sys
from dataclasses import fields
from pathlib import Path
from typing import Any

from mimikopi.settings import DECLARATIONS, MODES
from mimikopi.settings.analysis import AnalysisSettings
from mimikopi.settings.controls import ControlSettings
from mimikopi.settings.declare import Kind, word_for
from mimikopi.settings.following import FollowingSettings
from mimikopi.settings.output import OutputSettings
from mimikopi.settings.stream import StreamSettings

GROUPS: dict[str, Any] = {
    "Stage controls": ControlSettings,
    "What is heard": AnalysisSettings,
    "How it is written": OutputSettings,
    "Following the beat": FollowingSettings,
    "Live streams": StreamSettings,
}
_INTRODUCTION = """\
# Settings

<!-- Made by `python -m mimikopi.settings.reference docs/settings.md`; edit the tables in
server/mimikopi/settings/ instead. -->

A setting has one name everywhere:

| Where | Example |
|---|---|
| Command line | `mimikopi transcribe melody take.wav --bend-range 12` |
| OSC | `/open voice melody osc bend_range 12`, `/set voice sensitivity 0.7` |
| Pd and Max | `[mimikopi~ melody bend_range 12]`, `set sensitivity 0.7` |
| Python | `mimikopi.transcribe("melody", "take.wav", bend_range=12)` |

*Fixed* settings are given when a stream opens, and cannot change while it runs. *Repeated* ones
may be given several times. A switch also takes 1 and 0, and as a flag alone it means on.

[Start here](start.md#which-setting) says which setting helps with which symptom, and
[How it listens](methods.md) which methods each mode has.
"""


def page() -> str:
    lines = [_INTRODUCTION]
    for title, group in GROUPS.items():
        lines += [
            f"## {title}\n",
            "| Setting | Values | Default | Modes | Meaning |",
            "|---" * 5 + "|",
        ]
        lines += [_row(field.name, field.default) for field in fields(group)]
        lines.append("")
    return "\n".join(lines)


def _row(name: str, default: Any) -> str:
    declaration = DECLARATIONS[name]
    values = declaration.kind.values
    traits = [" *Fixed.*"] * declaration.fixed + [" *Repeated.*"] * declaration.repeated
    modes = "all" if declaration.modes == MODES else ", ".join(declaration.modes)
    meaning = f"{declaration.help}.{''.join(traits)}"
    return f"| `{name}` | {values} | {_word(default, declaration.kind)} | {modes} | {meaning} |"


def _word(default: Any, kind: Kind) -> str:
    default = "none" if default == () else word_for(kind, default)
    if isinstance(default, bool):
        return "on" if default else "off"
    return default if isinstance(default, str) else f"{default:g}"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8", newline="\n")
