"""Of a seeded sample of the stored codes, the share that a hunt equals from nothing, in a minute each on two cores."""

import random
import time

from sage_gbtp import SearchTimeoutError, find_eswc
from sage_gbtp.starters.stored_codes import orbit_codes

from timing import finish, report, state

SAMPLE, SECONDS = 40, 60


def hunted(entry):
    """Return the size that the hunt reaches; it learns nothing of the stored code but when to stop."""
    try:
        return len(find_eswc(*entry.code, size=entry.size, time_limit=SECONDS, workers=2))
    except SearchTimeoutError as error:
        return len(error.nearest)


if __name__ == "__main__":
    results = []
    for entry in random.Random(0).sample(list(orbit_codes().values()), SAMPLE):
        start, size = time.perf_counter(), hunted(entry)
        state("({},{})_{}".format(*entry.code), f"{size} of {entry.size} words, {time.perf_counter() - start:.1f} s")
        results.append(size - entry.size)
    met, larger = sum(x >= 0 for x in results), sum(x > 0 for x in results)
    report("stored codes that are equalled", f"{met} of {SAMPLE}, and {larger} passed", "3 in 4", 4 * met >= 3 * SAMPLE)
    finish()
