r"""Tables to and from files and pictures. Needs no Sage."""
