cimport cython

cpdef void count_rows(const short[:, ::1] words, int[:, ::1] counts)

cpdef void count_cells(const short[:, ::1] words, int[:, ::1] sizes)

@cython.locals(last="int[:, ::1]", before="int[:, ::1]", met="int[::1]", mate="int[::1]",
               column="int[::1]", x=Py_ssize_t, y=Py_ssize_t, i=Py_ssize_t, j=Py_ssize_t,
               live=Py_ssize_t, chains=Py_ssize_t, first=Py_ssize_t, side=int, times=int)
cpdef void count_meetings(const short[:, ::1] words, int rows, const int[::1] hole,
                          long long[:, ::1] pairs, int[:, :, ::1] witness) except *
