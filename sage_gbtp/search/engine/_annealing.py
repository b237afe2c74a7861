r"""
This is the annealing that makes schedules. It moves players between the places of a round, and groups between venues.

It knows no rule, only counters. Two players who share a group feed a counter of their pair. A player who is in a
marked cell feeds the counter of their line and that mark. A counter holds a position on a curve of prices, so that
a move costs a few look-ups, whatever the rules are.

A step picks a player in a round, and offers them one exchange after another until the rule of Metropolis accepts one.
Some steps are aimed at a counter that is off. If such a step fails, the counter may gain weight, for a while.

Cython compiles this file with the types in the ``.pxd`` file beside it. It makes the same moves as plain Python.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from sage_gbtp.search.engine._walk import Walk

NONE = -1
PERCENT = 100
AIMED = 90  # per cent of the steps
PATIENCE = 50  # weights decay after so many gains
LOOKS = 24  # rounds in which an aimed step looks for what feeds its counter
PARTY_WORK = 8  # an exchange of parties counts as so many of players
TRIES = 4  # to make two parties equal in size
WEIGHT = 4  # what a counter starts from, and decays to
STEEPEST = 2**30  # price of a step
DOWN, UP = 0, 1


class Annealer(Walk):
    r"""The state of a search; :mod:`sage_gbtp.search.engine.annealing` describes the arrays."""

    def __init__(self, places: Any, counters: Any, curves: Any, habits: Any, seed: int) -> None:
        r"""Start from the rounds as they stand."""
        super().__init__(seed)
        self.player, self.cell, self.start, self.row, self.free, self.movable, self.party, self.sides = places
        self.pair_base, self.marks, self.line, self.venue_layers, self.owner, self.level = counters
        self.price, self.fault, self.rule, self.sums, self.enough = curves
        self.venue_moves, self.side_moves, self.stubborn = habits
        self.rounds, self.points = places.player.shape
        self.groups = places.row.shape[1]
        self.pair_counters = len(counters.level) - len(counters.owner)
        self.place = np.argsort(places.player, axis=1).astype(np.intc, order="C")
        self.best_player, self.best_row, self.best_sums = places.player.copy(), places.row.copy(), curves.sums.copy()
        self.changed = np.zeros(self.rounds, dtype=np.intc)  # [round] -> whether it may differ from the best
        self.parties = np.zeros((2, self.points), dtype=np.intc)
        is_off = curves.fault[counters.level] > 0
        self.off_count = is_off.sum()
        self.off = np.argsort(~is_off, kind="stable").astype(np.intc)  # those that are off come first
        self.off_place = (np.cumsum(is_off) - 1).astype(np.intc)
        self.weight = np.full(len(counters.level), WEIGHT, dtype=np.intc)
        self.heavy = np.zeros(len(counters.level), dtype=np.intc)  # the counters that have gained weight
        self.heavy_count = self.gains = 0
        size = self.points if self.pair_counters else 1
        self.steps = np.zeros((2, size, 2, size), dtype=np.intc)  # [DOWN or UP, x, whether partners, y] -> its price
        for c in range(size * size if self.pair_counters else 0):
            self._reprice(c)
        self._keep()

    def set_heat(self, heat: float) -> None:
        r"""Let a move that costs `c` more be made with the chance `e^{-c/\text{heat}}`."""
        # [rise] -> how many of the 2^31 random numbers allow it; rounded, so that all machines agree
        rises = np.arange(int(12 * WEIGHT * heat) + 1)
        self.odds = (np.round(np.exp(-rises / (WEIGHT * heat)), 7) * 2**31).astype(np.longlong)

    def _price(self, c: int, step: int) -> int:
        r"""Return what a step of a counter costs."""
        return self.weight[c] * (self.price[self.level[c] + step] - self.price[self.level[c]])

    def _reprice(self, c: int) -> None:
        r"""If this is the counter of a pair, sum again what it costs that they meet once less, or once more."""
        x, y = c // self.points % self.points, c % self.points
        for partners in range(2 if c < self.pair_counters and x < y else 0):
            for way in range(2):
                total = 0
                for layer in range(self.pair_base.shape[0]):
                    if self.pair_base[layer, partners] != NONE:
                        total += self._price(self.pair_base[layer, partners] + x * self.points + y, 2 * way - 1)
                self.steps[way, x, partners, y] = self.steps[way, y, partners, x] = max(-STEEPEST, min(total, STEEPEST))

    def _stress(self, c: int) -> None:
        r"""Give a counter more weight. Now and then, all lose half of what they have gained."""
        if self.weight[c] == WEIGHT:
            self.heavy[self.heavy_count] = c
            self.heavy_count += 1
        self.weight[c] += 1
        self._reprice(c)
        self.gains += 1
        for i in range(self.heavy_count - 1 if self.gains % PATIENCE == 0 else NONE, NONE, -1):
            c = self.heavy[i]
            self.weight[c] = (self.weight[c] + WEIGHT) // 2
            self._reprice(c)
            if self.weight[c] == WEIGHT:
                self.heavy_count -= 1
                self.heavy[i] = self.heavy[self.heavy_count]

    def _commit(self, c: int, step: int) -> None:
        r"""Move a counter a step along its curve."""
        before, after = self.fault[self.level[c]], self.fault[self.level[c] + step]
        self.level[c] += step
        if c < self.pair_counters:
            self._reprice(c)
        self.sums[self.rule[self.level[c]]] += after - before
        if after and not before:
            self.off[self.off_count], self.off_place[c] = c, self.off_count
            self.off_count += 1
        elif before and not after:
            self.off_count -= 1
            last = self.off[self.off_count]
            self.off[self.off_place[c]], self.off_place[last] = last, self.off_place[c]

    def _add(self, c: int, step: int, for_good: bool) -> int:
        r"""Return what a step of a counter costs; with ``for_good``, here and below, it is also taken."""
        rise = self._price(c, step)
        if for_good:
            self._commit(c, step)
        return rise

    def _company(self, j: int, x: int, cell: int, first: int, way: int) -> int:
        r"""Return what it costs that ``x`` leaves or joins those at a cell, whose group begins at ``first``."""
        total = 0
        if self.pair_counters and first < self.groups * self.sides:
            for r in range(self.start[j, first], self.start[j, first + self.sides]):
                total += self.steps[way, x, 1 if self.cell[j, r] == cell else 0, self.player[j, r]]
        return total

    def _meet(self, j: int, x: int, p: int, q: int, step: int, for_good: bool) -> int:
        r"""Let player ``x`` join, or leave, those around place ``p``; whoever has place ``q`` is on the move too."""
        cell, rise = self.cell[j, p], 0
        first = cell - cell % self.sides
        if first == self.groups * self.sides:  # the byes
            return 0
        within_group = first <= self.cell[j, q] < first + self.sides
        for layer in range(self.pair_base.shape[0]):
            if within_group and self.pair_base[layer, 0] == self.pair_base[layer, 1]:
                continue
            for side in range(first, first + self.sides):
                base = self.pair_base[layer, 1 if side == cell else 0]
                if base == NONE:
                    continue
                for r in range(self.start[j, side], self.start[j, side + 1]):
                    if r != p and r != q:
                        y = self.player[j, r]
                        rise += self._add(base + min(x, y) * self.points + max(x, y), step, for_good)
        return rise

    def _remark(self, j: int, line: int, layer: int, old: int, new: int, for_good: bool) -> int:
        r"""Move one count of a line from the mark of the cell ``old`` to that of ``new``."""
        old, new, rise = self.marks[j, old, layer], self.marks[j, new, layer], 0
        if line != NONE and old != new:
            if old != NONE:
                rise += self._add(line + old, -1, for_good)
            if new != NONE:
                rise += self._add(line + new, 1, for_good)
        return rise

    def _swap_marks(self, j: int, p: int, q: int, for_good: bool) -> int:
        r"""Let the players in two places of a round exchange their marks."""
        x, y, rise = self.player[j, p], self.player[j, q], 0
        for layer in range(self.line.shape[1]):
            if self.line[x, layer] != self.line[y, layer]:
                rise += self._remark(j, self.line[x, layer], layer, self.cell[j, p], self.cell[j, q], for_good)
                rise += self._remark(j, self.line[y, layer], layer, self.cell[j, q], self.cell[j, p], for_good)
        return rise

    def _swap(self, j: int, p: int, q: int, for_good: bool) -> int:
        r"""Exchange the players in two places of a round."""
        x, y = self.player[j, p], self.player[j, q]
        rise = self._meet(j, x, p, q, -1, for_good)  # one at a time, since C may add in any order
        rise += self._meet(j, x, q, p, 1, for_good)
        rise += self._meet(j, y, q, p, -1, for_good)
        rise += self._meet(j, y, p, q, 1, for_good)
        rise += self._swap_marks(j, p, q, for_good)
        if for_good:
            self.player[j, p], self.player[j, q] = y, x
            self.place[j, x], self.place[j, y] = q, p
        return rise

    def _swap_venues(self, j: int, g: int, h: int, for_good: bool) -> int:
        r"""Exchange the venues of two groups of a round."""
        rise = 0
        for side in range(self.sides):
            a, b = g * self.sides + side, h * self.sides + side
            for layer in range(self.venue_layers):
                for p in range(self.start[j, a], self.start[j, a + 1]):
                    rise += self._remark(j, self.line[self.player[j, p], layer], layer, a, b, for_good)
                for p in range(self.start[j, b], self.start[j, b + 1]):
                    rise += self._remark(j, self.line[self.player[j, p], layer], layer, b, a, for_good)
                if for_good:
                    self.marks[j, a, layer], self.marks[j, b, layer] = self.marks[j, b, layer], self.marks[j, a, layer]
        if for_good:
            self.row[j, g], self.row[j, h] = self.row[j, h], self.row[j, g]
        return rise

    def _accepts(self, rise: int) -> bool:
        r"""Decide on a move, by the rule of Metropolis."""
        return rise <= 0 or (rise < self.odds.shape[0] and self._draw(2147483647) < self.odds[rise])

    def _gather(self, j: int, p: int, whole_side: bool, which: int, size: int) -> int:
        r"""Add place ``p`` and those that go with it to one of the two parties, which has ``size``; return its size."""
        party = self.party[self.player[j, p]]
        for i in range(size):
            if self.parties[which, i] == p:
                return size
        first, end = p, p + 1
        if whole_side or party != NONE:
            first, end = self.start[j, self.cell[j, p]], self.start[j, self.cell[j, p] + 1]
        for r in range(first, end):
            if self.free[j, self.player[j, r]] and (whole_side or self.party[self.player[j, r]] == party):
                self.parties[which, size] = r
                size += 1
        return size

    def _anywhere_in(self, j: int, cell: int) -> int:
        r"""Return a random place of a cell."""
        return self.start[j, cell] + self._draw(self.start[j, cell + 1] - self.start[j, cell])

    def _try_parties(self, j: int, p: int, q: int, whole: bool) -> bool:
        r"""Try to exchange the parties, or the ``whole`` sides, of two places; return whether it was done."""
        self.work += PARTY_WORK
        ours, theirs = self._gather(j, p, whole, 0, 0), self._gather(j, q, whole, 1, 0)
        for _ in range(TRIES):
            if ours == theirs:
                break
            if ours < theirs:
                ours = self._gather(j, self._anywhere_in(j, self.cell[j, p]), False, 0, ours)
            else:
                theirs = self._gather(j, self._anywhere_in(j, self.cell[j, q]), False, 1, theirs)
        if ours != theirs or ours == 0:
            return False
        self.work += 3 * PARTY_WORK * (ours - 1)  # all exchanges but one are made, and perhaps undone
        rise = 0
        for i in range(ours - 1, -1, -1):  # the last exchange need not be made to be priced
            rise += self._swap(j, self.parties[0, i], self.parties[1, i], i > 0)
        if self._accepts(rise):
            self._swap(j, self.parties[0, 0], self.parties[1, 0], True)
            return True
        for i in range(1, ours):
            self._swap(j, self.parties[0, i], self.parties[1, i], True)
        return False

    def _try_players(self, j: int, p: int) -> bool:
        r"""Offer the player in a place each exchange with another cell; return whether one was made."""
        x, own, byes = self.player[j, p], self.cell[j, p], self.groups * self.sides
        first, cells = own - own % self.sides, byes + 1
        whole = self.sides > 1 and own < byes and self._draw(PERCENT) < self.side_moves
        leaving, offset = self._company(j, x, own, first, DOWN), self._draw(cells)
        for i in range(cells if self.free[j, x] else 0):
            other = i + offset - (cells if i + offset >= cells else 0)
            start, size = self.start[j, other], self.start[j, other + 1] - self.start[j, other]
            if other == own or size == 0 or (whole and other == byes):
                continue
            its_first, turn = other - other % self.sides, self._draw(size)
            joining = leaving + self._company(j, x, other, its_first, UP)
            for place in range(1 if whole else size):
                q = start + place + turn - (size if place + turn >= size else 0)
                y = self.player[j, q]
                if not self.free[j, y]:
                    continue
                if whole or its_first == first or self.party[x] != NONE or self.party[y] != NONE:
                    if self._try_parties(j, p, q, whole):
                        return True
                    continue
                self.work += 1
                rise = joining + self._company(j, y, other, its_first, DOWN) + self._company(j, y, own, first, UP)
                if self.pair_counters:  # the two do not join one another
                    rise -= self.steps[UP, x, 1, y] * (2 if own < byes and other < byes else 1)
                if self._accepts(rise + self._swap_marks(j, p, q, False)):
                    self._swap(j, p, q, True)
                    self.work += PARTY_WORK
                    return True
        return False

    def _try_venues(self, j: int, p: int) -> bool:
        r"""Offer the group of a place each other venue; return whether it has moved."""
        g, offset = self.cell[j, p] // self.sides, self._draw(self.groups)
        for i in range(self.groups if g < self.groups and self.movable[j, g] else 0):
            h = i + offset - (self.groups if i + offset >= self.groups else 0)
            self.work += 1
            if h != g and self.movable[j, h] and self._accepts(self._swap_venues(j, g, h, False)):
                self._swap_venues(j, g, h, True)
                return True
        return False

    def _feeds(self, j: int, x: int, cell: int, c: int) -> bool:
        r"""Return whether its owner ``x`` would add to a counter in this cell of this round."""
        if c < self.pair_counters:
            other = self.cell[j, self.place[j, c % self.points + c // self.points % self.points - x]]
            return cell // self.sides == other // self.sides
        for layer in range(self.line.shape[1]):
            if self.marks[j, cell, layer] != NONE and self.line[x, layer] + self.marks[j, cell, layer] == c:
                return True
        return False

    def _step(self) -> None:
        r"""Take a step. An aimed one takes a player whose count is off, in a round where that count can be mended."""
        j, x, c = self._draw(self.rounds), NONE, NONE
        if self.off_count and self._draw(PERCENT) < AIMED:
            c = self.off[self._draw(self.off_count)]
            if c < self.pair_counters:
                x = (c // self.points if self._draw(2) else c) % self.points
            else:
                x = self.owner[c - self.pair_counters]
            is_high = self.fault[self.level[c] - 1] < self.fault[self.level[c]]
            for _ in range(LOOKS if x != NONE and (is_high or c >= self.pair_counters) else 0):
                if self._feeds(j, x, self.cell[j, self.place[j, x] if is_high else self._draw(self.points)], c):
                    break
                j = self._draw(self.rounds)
        p = self._draw(self.points) if x == NONE else self.place[j, x]
        level = 0 if c == NONE else self.level[c]
        if self._try_venues(j, p) if self._draw(PERCENT) < self.venue_moves else self._try_players(j, p):
            self.changed[j] = True
            if self._is_best():
                self._keep()
        if c != NONE and self.level[c] == level and self._draw(PERCENT) < self.stubborn:
            self._stress(c)

    def _is_best(self) -> bool:
        r"""Return whether this state beats the best at the first rule where they differ."""
        for i in range(self.sums.shape[0]):
            if self.sums[i] != self.best_sums[i]:
                return self.sums[i] < self.best_sums[i]
        return False

    def _keep(self) -> None:
        r"""Remember this state as the best."""
        self.is_done = True
        for i in range(self.sums.shape[0]):
            self.best_sums[i] = self.sums[i]
            self.is_done = self.is_done and self.sums[i] <= self.enough[i]
        for j in range(self.rounds):
            if self.changed[j]:
                self.changed[j] = False
                for p in range(self.points):
                    self.best_player[j, p] = self.player[j, p]
                for g in range(self.groups):
                    self.best_row[j, g] = self.row[j, g]

    def run(self, until: int) -> bool:
        r"""Try moves until their number reaches ``until``, or the faults of each rule are few enough."""
        while self.work < until and not self.is_done:
            self.work += 1
            self._step()
        return self.is_done
