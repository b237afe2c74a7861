r"""
This package reads the schedules and codes in people's files, and verifies each reading.

Our own tables are recognised and read strictly by ``own``. Any other file takes three steps:

1. ``splitting`` cuts the text into tables of fields. ``nested`` does so for JSON, and ``pages`` parts a file that
   has several schedules.
2. Each of the ``layouts`` says which fields hold the players of each game, and ``roles`` finds the rounds and venues.
3. ``explaining`` drops each reading that does not explain the file. ``settling`` takes the one that is left, or that
   has most ``merits``, and ``drafting`` makes its games.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: text = "Our cup\nWeek,Court,Home,Away\n1,1,A,B\n1,2,C,D\n2,1,A,C\n2,2,B,D"
    sage: draft = read_text(text, Options())[""]
    sage: draft.record().cells(), draft.remarks
    ([[('A', 'B'), ('A', 'C')], [('C', 'D'), ('B', 'D')]], ("set aside line 1, 'Our cup'",))
"""
