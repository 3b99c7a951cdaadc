"""The beat tracker. It hears hits and notes, not audio; docs/methods.md has the method."""
