"""The group, its elements and its morphisms, and the constructor."""
