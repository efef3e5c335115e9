"""The extension: its loader, settings and reports, and the reading of coefficients."""
