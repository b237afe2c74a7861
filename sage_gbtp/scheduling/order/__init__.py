r"""The order of the rounds and the seats come last. They change no count of pairs or venues."""
