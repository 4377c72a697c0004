"""What a user asks of a project: check it, sweep it, size it."""
