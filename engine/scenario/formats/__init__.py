"""The graph formats that are not tables of edges. Each reader gives a `Found`.

`catalog` lists them, and decides which one a `Source` is in. `foreign` names what is not read.
"""
