r"""The ``sage-gbtp`` command: a module for each subcommand."""
