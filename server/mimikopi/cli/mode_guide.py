"""Which mode to choose, as `--help` says it."""

from mimikopi.settings.declare import MODE_HELP

MODE_GUIDE = "which mode to choose:\n" + "".join(
    f"  {mode:8} {words}\n" for mode, words in MODE_HELP.items()
)
