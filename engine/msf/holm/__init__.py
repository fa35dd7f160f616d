"""The fully dynamic MSF of Holm, de Lichtenberg and Thorup (J. ACM 48(4), 2001).

Read from the bottom up:

- `sequences`: splay trees that know their size and their lightest edge;
- `euler`: one level, as Euler tours in those trees;
- `decremental`: an MSF under deletions alone, on O(log n) levels;
- `snapshot`: a lagging copy of the forest, which compresses its paths into super edges;
- `slot`: a decremental MSF on such a compressed forest;
- `fully_dynamic`: O(log m) slots, merged like the digits of a binary counter.
"""

from .fully_dynamic import HolmDynamicMSF

__all__ = ["HolmDynamicMSF"]
