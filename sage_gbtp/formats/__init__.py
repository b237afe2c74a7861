r"""
This package reads tables from files, and writes them as files and pictures. Reading and writing need no Sage.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: from sage_gbtp.formats.writing.rendering import render
    sage: record = read_text("1-2;3-4\n1-3;2-4\n1-4;2-3", Options())[""].record()
    sage: print(render(record, "text").decode())
    Row  0      1      2
    0    {1,2}  {1,3}  {1,4}
    1    {3,4}  {2,4}  {2,3}
"""
