cimport cython

ctypedef unsigned char byte

@cython.final
cdef class Names:
    cdef long long[::1] table

    @cython.locals(last=Py_ssize_t, place=Py_ssize_t, was_free=bint)
    cdef bint is_new(self, long long name) noexcept

@cython.final
cdef class Action:
    cdef readonly const byte[:, ::1] group
    cdef readonly int n, index
    cdef public long long work
    cdef const long long[:, ::1] keys

    @cython.locals(total="long long", j=Py_ssize_t)
    cdef long long name(self, const byte[:, ::1] words, Py_ssize_t x, Py_ssize_t g) noexcept
    @cython.locals(least="long long", g=Py_ssize_t)
    cdef long long orbit_name(self, const byte[:, ::1] words, Py_ssize_t x) noexcept
    @cython.locals(fixing=int, agreements=int, g=Py_ssize_t, j=Py_ssize_t)
    cpdef int measure(self, const byte[:, ::1] words, Py_ssize_t x) noexcept
    @cython.locals(tiles="unsigned char[:, :, ::1]", names=Names, count=Py_ssize_t, x=Py_ssize_t,
                   g=Py_ssize_t, j=Py_ssize_t)
    cpdef lay_out(self, const byte[:, ::1] words, Py_ssize_t total, int[::1] sizes)
    @cython.locals(tally="unsigned char[64]", symbol=byte, most=byte, i=Py_ssize_t, j=Py_ssize_t, t=Py_ssize_t)
    cdef bint is_near(self, const byte[:, ::1] words, Py_ssize_t x, const byte[:, :, ::1] tiles) noexcept
