cimport cython

from sage_gbtp.search.engine._walk cimport Walk

cdef int CHOSEN

@cython.final
cdef class Sweep(Walk):
    cdef readonly unsigned char[::1] best
    cdef int[::1] starts, near, counts, set_free
    cdef int count, enough, size, most

    @cython.locals(counts="int[::1]", near="int[::1]", y=int, i=int)
    cdef int _drop(self, int x, int freed) noexcept
    @cython.locals(counts="int[::1]", near="int[::1]", freed=int, first=int, end=int, i=int)
    cdef int _take(self, int x) noexcept
    @cython.locals(x=int)
    cdef void _keep(self) noexcept
    @cython.locals(in_the_way=int, x=int, i=int)
    cpdef bint run(self, long long until) except -1
