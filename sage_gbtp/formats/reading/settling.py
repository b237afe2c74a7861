r"""
This module takes the one reading of a table that fits best, and refuses if there is none or more than one.

EXAMPLES:

Read down or across, everyone plays once in each round of this square::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: read_text("1-4,2-5,3-6\n2-6,3-4,1-5\n3-5,1-6,2-4", Options())
    Traceback (most recent call last):
    ...
    UnreadableFileError: the table at line 1 can be read in more than one way; pass --layout rounds-down for the
    rounds down, or --layout rounds-across for the rounds across
"""

from __future__ import annotations

from collections.abc import Iterable

from sage_gbtp.formats.files import EXCERPT
from sage_gbtp.formats.reading.codewords import AS_WORDS
from sage_gbtp.formats.reading.draft import Design, Draft, Finished
from sage_gbtp.formats.reading.drafting import described, drafted
from sage_gbtp.formats.reading.explaining import doubt_about, fault_of, is_overruled
from sage_gbtp.formats.reading.flags import DECISIVE, OF_NO_READING, Advice, Objection, Options
from sage_gbtp.formats.reading.layouts import proposals
from sage_gbtp.formats.reading.merits import Candidate, Standing, against_a_code, best_of
from sage_gbtp.formats.reading.roles import VAST, Reading
from sage_gbtp.formats.reading.tabular import Fields

NO_GAME = "holds no game such as 'A v B', '1-2' or '{1,2,3}', and no lines make a table of players or of codewords"


def _is_conclusive(reading: Reading) -> bool:
    r"""Return whether a reading is so good that no other cutting need be tried."""
    games = reading.games
    is_league = games.visits.min() > 1 and 3 * reading.entries >= 2 * len(games.names) * reading.rounds
    is_sound = not len(reading.clashes) and reading.entries == len(games.game)  # so nobody is alone in a game
    is_unbroken = not any(games.body.span[0] < number < games.body.span[1] for number in games.body.prose)
    is_clean = is_league and is_sound and is_unbroken and not reading.is_torn()
    return reading.entries > VAST or (is_clean and not fault_of(reading))


def _advice(candidate: Candidate, draft: Draft) -> Advice:
    r"""Return the flags that may ask for a reading: its layout, the role of each of its columns, or both."""
    reading, games = candidate.reading, candidate.reading.games
    roles = {x.position: "game" if games.syntax else "player" for court in games.courts for x in court}
    for role, column in (("round", reading.key), ("venue", reading.venue)):
        roles |= {source.position: role for source in (column.sources() if column else ())}
    columns = {"columns": ",".join(roles.get(j, "skip") for j in range(len(games.body.columns)))}
    layout = {"layout": candidate.layout}
    return Advice(f"for {draft.how}", [layout, columns, layout | columns], draft.same_as)


def _explained(best: list[Candidate]) -> Draft:
    r"""Return the draft of the best readings, if they explain the file and agree."""
    drafts: dict[Candidate, Draft] = {}
    for candidate in best:
        if fault := fault_of(candidate.reading):
            raise fault
        if not any(map((draft := drafted(candidate.reading)).same_as, drafts.values())):
            drafts[candidate] = draft
    if len(drafts) > 1:
        place, advice = best[0].reading.games.place(0), (_advice(*rival) for rival in list(drafts.items())[:3])
        raise Objection(f"the table at {place} can be read in more than one way", *advice, weight=DECISIVE)
    return drafts[best[0]]


def _chosen(candidates: list[Candidate]) -> Draft:
    r"""Return the draft of the best candidate, with a remark if it won only because everyone plays in each round."""
    draft = _explained(best := best_of(candidates))
    winner = best[0].reading
    for rival in (x.reading for x in candidates if x.layout != best[0].layout and described(x.reading) != draft.how):
        is_as_good = (rival.evidence, rival.entries, len(rival.clashes)) == (winner.evidence, winner.entries, 0)
        if is_as_good and winner.is_whole() and not rival.is_whole():
            reason = "since only so does everyone play each round"
            return draft.noting(f"read with {draft.how}, {reason}; --layout overrules that")
    return draft


def _code_or_games(code: Finished, standings: dict[Candidate, Standing]) -> Design:
    r"""Return the code, unless some games are likelier; none of them is sure."""
    if not (rivals := [candidate for candidate, standing in standings.items() if standing > Standing.WORSE]):
        return code
    draft = _explained(best := best_of(rivals))
    if standings[best[0]] == Standing.LIKELIER:
        return draft.noting("read as games; if these lines are codewords, pass --layout words")
    place, advice = best[0].reading.games.place(0), _advice(best[0], draft)
    raise Objection(f"the lines from {place} on may be codewords or games", AS_WORDS, advice, weight=DECISIVE)


class Hearing:
    r"""What the layouts have made of the cuttings of one table so far."""

    def __init__(self) -> None:
        r"""Begin with nothing."""
        self.pool: list[Candidate] = []  # the readings that meet no doubt
        self.demanded: list[Candidate] = []  # those that meet one, but that the user or the headings insist on
        self.codes: list[Finished] = []
        self.objections: list[Objection] = []

    def _weigh(self, candidate: Candidate) -> bool:
        r"""File a candidate, and return whether it is too large and too good for any other to matter."""
        reading, doubt = candidate.reading, doubt_about(candidate.reading)
        if doubt is None:
            self.pool.append(candidate)
            return reading.entries > VAST and reading.evidence > 1 and reading.is_whole()
        self.objections.append(doubt)
        if is_overruled(doubt, reading):
            self.demanded.append(candidate)
        return False

    def hear(self, fields: Fields, options: Options, rank: int) -> None:
        r"""Take in what each layout proposes for one cutting."""
        first = " ".join(filter(None, fields.line(0)))[:EXCERPT]
        self.objections.append(Objection(f"{fields.place(0)}, {first!r}, {NO_GAME}", weight=OF_NO_READING))
        for layout, proposal in proposals(fields, options):
            if isinstance(proposal, Objection):
                self.objections.append(proposal)
            elif isinstance(proposal, Finished):
                self.codes.append(proposal)
            elif self._weigh(Candidate(proposal, layout, rank)):
                return

    def verdict(self) -> Design:
        r"""Return the best design, if none was conclusive; an objection to a reading with more evidence stands."""
        for code in self.codes[:1]:
            standings = {candidate: against_a_code(candidate.reading, code.record.table) for candidate in self.pool}
            if Standing.SURE not in standings.values():
                return _code_or_games(code, standings)
        for restart in (objection for objection in self.objections if objection.cuts):
            raise restart
        evidence = max((candidate.reading.evidence for candidate in self.pool), default=0)
        weightiest = max(self.objections, key=lambda x: x.weight, default=Objection("the file is empty"))
        is_slight = not evidence and all(candidate.reading.rounds == 1 for candidate in self.pool)
        stands = weightiest.weight.evidence > max(evidence, 1) or (is_slight and weightiest.is_serious())
        if self.demanded or (self.pool and not stands):
            return _chosen(self.pool or self.demanded)
        raise weightiest


def settle(cuttings: Iterable[Fields], options: Options) -> Design:
    r"""Return the one reading of a table that may be cut in these ways, the likeliest first."""
    hearing = Hearing()
    for rank, fields in enumerate(fields for fields in cuttings if len(fields.codes)):
        hearing.hear(fields, options, rank)
        if hearing.codes:
            break
        if hearing.pool and _is_conclusive(best_of(hearing.pool)[0].reading):
            return _chosen(hearing.pool)
    return hearing.verdict()
