r"""The starts of the search: constructions that are fitted to the request, and then random groups."""
