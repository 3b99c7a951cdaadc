"""Renders training audio and makes the files in mimikopi/data. Not part of the wheel."""
