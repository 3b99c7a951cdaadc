"""What the modes share: the analyser interface, front ends, and the bridge to the core."""
