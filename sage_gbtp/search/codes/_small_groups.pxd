cimport cython

from sage_gbtp.search.codes._orbit_tests cimport Names, byte

@cython.locals(degree=Py_ssize_t, keys="long long[:, ::1]", names=Names, elements="unsigned char[:, ::1]",
               count=Py_ssize_t, x=Py_ssize_t, g=Py_ssize_t, a=Py_ssize_t, name="long long", image=byte)
cpdef closure(const byte[:, ::1] generators, Py_ssize_t most)

@cython.locals(types="long long[::1]", keys="long long[:, ::1]", seen="int[::1]", g=int, first=int, a=int, length=int)
cpdef cycle_types(const byte[:, ::1] elements, int n)

@cython.locals(length=int, done=int, fits=bint, g=int, point=int, image=int)
cdef bint _matches(const byte[:, ::1] before, byte[:, ::1] after, int count, int[::1] x, int[::1] is_used,
                   int[::1] trail, int a, int b) noexcept

@cython.locals(degree=int, x="int[::1]", is_used="int[::1]", trail="int[::1]", choice=int, a=int, b=int, place=int)
cpdef conjugator(const byte[:, ::1] before, byte[:, ::1] after, const byte[:, ::1] choices, int count, int n,
                 const byte[::1] order)
