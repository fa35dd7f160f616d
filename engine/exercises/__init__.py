"""Write it yourself: routines that a student writes in Python, and how they are judged.

`catalog` only describes them, and is all that a server imports. `judge` runs a student's code, and
is for the disposable worker in that student's browser.
"""
