"""The cost lab: seeded experiments that count work and measure time.

`experiment` says what one is, and `catalog` lists them. The `costs` page and `retroforest bench`
both run them in a worker process.
"""
