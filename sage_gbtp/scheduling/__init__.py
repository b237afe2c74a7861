r"""Fair schedules: players, venues, byes and seats."""

from sage_gbtp.core.bootstrap import load_sage

load_sage()
