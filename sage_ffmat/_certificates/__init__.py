"""The reasons why groups are finite or infinite, with their verification and their plots."""
