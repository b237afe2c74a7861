cimport cython

from sage_gbtp.search.engine._walk cimport Walk

cdef int NONE, PERCENT, AIMED, PATIENCE, LOOKS, PARTY_WORK, TRIES, WEIGHT, STEEPEST, DOWN, UP

@cython.final
cdef class Annealer(Walk):
    cdef readonly int[:, ::1] best_player, best_row
    cdef int[:, ::1] player, place, cell, start, row, free, movable, pair_base, line, parties
    cdef int[:, :, ::1] marks
    cdef int[:, :, :, ::1] steps
    cdef int[::1] party, owner, level, rule, changed, off, off_place, weight, heavy
    cdef long long[::1] price, fault, sums, best_sums, enough, odds
    cdef int sides, venue_layers, rounds, points, groups, pair_counters, off_count, heavy_count
    cdef int venue_moves, side_moves, stubborn
    cdef long long gains
    cdef bint is_done

    cdef inline long long _price(self, int c, int step) noexcept
    @cython.locals(x=int, y=int, partners=int, way=int, total="long long", layer=int)
    cdef void _reprice(self, int c) noexcept
    @cython.locals(i=int)
    cdef void _stress(self, int c) noexcept
    @cython.locals(total="long long", r=int)
    cdef inline long long _company(self, int j, int x, int cell, int first, int way) noexcept
    @cython.locals(x=int, y=int, rise="long long", layer=int)
    cdef inline long long _swap_marks(self, int j, int p, int q, bint for_good) noexcept
    @cython.locals(before="long long", after="long long", last=int)
    cdef void _commit(self, int c, int step) noexcept
    @cython.locals(rise="long long")
    cdef inline long long _add(self, int c, int step, bint for_good) noexcept
    @cython.locals(cell=int, rise="long long", first=int, within_group=bint, layer=int, side=int, base=int, r=int, y=int)
    cdef inline long long _meet(self, int j, int x, int p, int q, int step, bint for_good) noexcept
    @cython.locals(rise="long long")
    cdef inline long long _remark(self, int j, int line, int layer, int old, int new, bint for_good) noexcept
    @cython.locals(x=int, y=int, rise="long long")
    cdef long long _swap(self, int j, int p, int q, bint for_good) noexcept
    @cython.locals(rise="long long", side=int, a=int, b=int, layer=int, p=int)
    cdef long long _swap_venues(self, int j, int g, int h, bint for_good) noexcept
    cdef inline bint _accepts(self, long long rise) noexcept
    @cython.locals(party=int, i=int, first=int, end=int, r=int)
    cdef inline int _gather(self, int j, int p, bint whole_side, int which, int size) noexcept
    cdef int _anywhere_in(self, int j, int cell) noexcept
    @cython.locals(ours=int, theirs=int, _=int, rise="long long", i=int)
    cdef bint _try_parties(self, int j, int p, int q, bint whole) noexcept
    @cython.locals(x=int, y=int, own=int, byes=int, first=int, cells=int, whole=bint, offset=int, i=int, other=int,
                   start=int, size=int, its_first=int, turn=int, place=int, q=int,
                   leaving="long long", joining="long long", rise="long long")
    cdef bint _try_players(self, int j, int p) noexcept
    @cython.locals(g=int, h=int, offset=int, i=int)
    cdef bint _try_venues(self, int j, int p) noexcept
    @cython.locals(other=int, layer=int)
    cdef bint _feeds(self, int j, int x, int cell, int c) noexcept
    @cython.locals(j=int, x=int, c=int, p=int, _=int, level=int, is_high=bint)
    cdef void _step(self) noexcept
    @cython.locals(i=int)
    cdef bint _is_best(self) noexcept
    @cython.locals(i=int, j=int, p=int, g=int)
    cdef void _keep(self) noexcept
    cpdef bint run(self, long long until) except -1
