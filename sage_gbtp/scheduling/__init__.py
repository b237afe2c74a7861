r"""Fair schedules: players, venues, byes and seats."""
