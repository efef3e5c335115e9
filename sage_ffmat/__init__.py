"""Matrix groups over function fields."""
