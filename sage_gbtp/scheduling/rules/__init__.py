r"""A rule says what it counts and which counts it allows. The search and the report read the same rules."""
