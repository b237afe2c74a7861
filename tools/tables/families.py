"""Look for a (q,k,1) difference family over every field within the limits, and store the orders that have one."""

from sage_gbtp.constructions.designs.finite_field import difference_family
from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.core.limits import MAX_ROWS

from storing import write


def orders(k):
    """Return the orders of the fields that have a family with blocks of size k."""
    fields = filter(is_field_order, range(1, MAX_ROWS + 1, k * (k - 1)))
    return [q for q in fields if difference_family(q, k) is not None]


if __name__ == "__main__":
    block_sizes = (k for k in range(4, MAX_ROWS) if k * (k - 1) < MAX_ROWS)
    write("families", {k: found for k in block_sizes if (found := orders(k))})
