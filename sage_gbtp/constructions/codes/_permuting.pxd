cimport cython

@cython.final
cdef class Completions:
    cdef const unsigned char[:, :, ::1] terms
    cdef const unsigned char[:, ::1] plus
    cdef unsigned char[:, ::1] values
    cdef long long[::1] last_seen
    cdef long long trial
    cdef Py_ssize_t q
    cdef object pause
    cdef list found

    @cython.locals(x=Py_ssize_t, value=Py_ssize_t)
    cdef inline bint _permutes(self, Py_ssize_t a) noexcept
    @cython.locals(a=Py_ssize_t, x=Py_ssize_t)
    cdef void _choose(self, Py_ssize_t i) except *
