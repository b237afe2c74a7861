r"""Rules that turn parameters into plans, with bounds and non-existence facts."""

from sage_gbtp.core.bootstrap import load_sage

load_sage()
