cimport cython

from sage_gbtp.search.codes._orbit_tests cimport Action, byte
from sage_gbtp.search.engine._walk cimport Walk

cdef int NEVER, JOLT, MOVES

@cython.final
cdef class Tabu(Walk):
    cdef readonly int[::1] best
    cdef readonly int best_length
    cdef Action action
    cdef const byte[:, ::1] words
    cdef byte[:, ::1] clash
    cdef int[::1] sizes, gain, is_known, free_from, chosen
    cdef int count, taken, length, move
    cdef long long size, most, enough

    @cython.locals(tiles="unsigned char[:, :, ::1]", y=Py_ssize_t)
    cdef void _learn(self, int x) except *
    @cython.locals(gain="int[::1]", clash="unsigned char[::1]", y=Py_ssize_t)
    cdef void _charge(self, int x, int amount) noexcept
    @cython.locals(place=int, y=int)
    cdef void _take(self, int x) except *
    @cython.locals(most=int, move=int, floor=int, gain=int, x=int, y=Py_ssize_t)
    cdef int _most_gainful(self) noexcept
    @cython.locals(start="long long", x=int, place=int)
    cpdef bint run(self, long long until) except -1
