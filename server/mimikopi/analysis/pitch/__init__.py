"""The modes `melody` and `notes`."""
