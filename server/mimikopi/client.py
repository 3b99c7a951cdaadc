"""The OSC client, where scripts import it from."""

from mimikopi.osc.client import Client, CommandError, Message, NoReplyError

__all__ = ["Client", "CommandError", "Message", "NoReplyError"]
