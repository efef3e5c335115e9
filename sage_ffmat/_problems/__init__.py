"""Matrices in, plain answers out. Groups ask through :mod:`.questions`."""
