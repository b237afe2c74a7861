r"""The table that every design and code is a view of, and its checker. Needs no Sage."""
