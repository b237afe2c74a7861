cimport cython

cdef long long PRIME

cdef class Walk:
    cdef readonly long long work
    cdef long long random

    @cython.locals(product="long long", wide="long long")
    cdef int _draw(self, int bound) noexcept
