"""Models of the supported rings, their points, their flat matrices and their encoding."""
