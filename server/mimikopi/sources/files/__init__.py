"""Audio and video files, decoded block by block."""
