"""The one exception that users are meant to see."""


class MimikopiError(Exception):
    """A bad setting, command or file. The message is one line and says what to do."""
