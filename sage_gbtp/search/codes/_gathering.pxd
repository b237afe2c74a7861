cimport cython

from sage_gbtp.search.codes._orbit_tests cimport Action, byte
from sage_gbtp.search.engine._walk cimport Walk

cdef int DEPARTURES, DIVE, STREAK

@cython.locals(i=Py_ssize_t)
cdef void _carry(byte[:, ::1] tally, Py_ssize_t depth, Py_ssize_t start) noexcept

@cython.final
cdef class Gatherer(Walk):
    cdef readonly int count
    cdef Action action
    cdef set names
    cdef const byte[:, ::1] group
    cdef const byte[:, :, ::1] tiles
    cdef byte[:, ::1] word, words, tally
    cdef int[::1] starts, sizes, order, trail, counts, forced, followed, first
    cdef unsigned short[::1] movers
    cdef int n, q, low, spare, depth, forcing, watched, rivals, patience, model, light
    cdef long long dives, fruitful

    @cython.locals(n=int, q=int, is_filling=int, j=int, s=int, g=int, pair=Py_ssize_t)
    cdef void _list_movers(self) except *
    @cython.locals(part="unsigned char[64]", most=byte, depth=Py_ssize_t, i=Py_ssize_t, t=Py_ssize_t)
    cdef bint _count_rivals(self, int j, byte symbol) noexcept
    @cython.locals(place=Py_ssize_t, g=int)
    cdef inline void _count_movers(self, int pair) noexcept
    cdef inline void _force(self, int g) noexcept
    @cython.locals(depth=int, cells=int, cell=int, earlier=int, other=int)
    cdef bint _put(self, int j, int s) noexcept
    @cython.locals(f=int, depth=int, g=int, j=int, position=int, symbol=int)
    cdef bint _close(self) noexcept
    @cython.locals(s=int, f=int)
    cdef void _back_to(self, int depth, int forcing) noexcept
    @cython.locals(size=int, name="long long", j=int)
    cdef bint _offer(self) noexcept
    @cython.locals(depth=int, forcing=int, s=int)
    cdef bint _grow(self, int step) noexcept
    @cython.locals(j=int, other=int, is_fruitful=bint)
    cdef bint _dive(self, int forcing) noexcept
    @cython.locals(start="long long")
    cpdef bint run(self, long long until) except -1
