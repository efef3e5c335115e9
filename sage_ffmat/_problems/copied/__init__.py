"""Rings over which a finite group is studied in a faithful copy over a finite field."""
