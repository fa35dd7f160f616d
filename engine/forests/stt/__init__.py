"""Search trees on trees, after Berendsohn, "Fast and simple unrooted dynamic forests".

Read in this order: `rotation` (section 3), `distances` (section 5), `strategies` (section 6)
and `forest` (section 4). `recovery` is Appendix A and `rooted` is Appendix E.
"""
