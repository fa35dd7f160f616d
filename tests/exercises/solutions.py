"""Solutions as students might write them. A line that is to be blamed ends in `# !`."""

from retroforest.engine.exercises.catalog import EXERCISES


def changed(exercise, old, new):
    """The model solution, with one slip."""
    solution = EXERCISES[exercise].solution
    assert solution.count(old) == 1
    return solution.replace(old, new)


_SPLAY = """
def lift(x):
    while x.parent:
        p, g = x.parent, x.parent.parent
        if g:
            rotate(p if (g.left is p) == (p.left is x) else x)
        rotate(x)
"""
_STEPS = EXERCISES["splay_tt"].solution.partition("def splay_tt")[0]

OTHER = {
    "add_edge": [
        """
def add_edge(e):
    if not connected(e.u, e.v):
        return link(e)
    if e.u != e.v:
        h = heaviest(e.u, e.v)
        cut(h)
        link(e if e.weight <= h.weight else h)
"""
    ],
    "query": [
        """
def query(checkpoints, timeline, t):
    D = next(D for D in checkpoints[::-1] if not D.size or timeline[D.size - 1].time <= t)
    def go():
        if D.size == len(timeline) or (edge := timeline[D.size]).time > t:
            return D.weight()
        receipt = D.apply(edge)
        answer = go()
        D.undo(receipt)
        return answer
    return go()
"""
    ],
    "rebuild": [
        """
def rebuild(old, timeline, k):
    new = []
    for i in range(k, -1, -1):
        while old and old[-1].size > i * k:
            old.pop()
        D = old.pop() if old else new_checkpoint()
        while D.size < i * k:
            D.apply(timeline[D.size])
        new.append(D)
    return new[::-1]
"""
    ],
    "splay": [
        _SPLAY
        + """
def depth(x):
    return 0 if x.parent is None else 1 + depth(x.parent)

def splay(x):
    if depth(x) % 2:
        rotate(x)  # the zig comes first
    lift(x)
"""
    ],
    "access": [
        """
def access(v):
    below, x = None, v
    while x:
        splay(x)
        set_right(x, below)
        below, x = x, x.path_parent
    splay(v)
"""
    ],
    "splay_tt": [
        _STEPS
        + """
def splay_tt(v):  # local two-pass
    while (p := v.parent):
        if may_step(v):
            step(v)
        elif p.is_separator:
            step(p)
        elif may_step(p.parent):
            step(p.parent)
        else:
            rotate(p.parent)
"""
    ],
}

WRONG = {
    "add_edge": [
        (
            "wrong",
            changed(
                "add_edge",
                "< rival.weight:\n        cut(rival)",
                "!= rival.weight:\n        cut(rival)  # !",
            ),
        ),
        ("error", changed("add_edge", "cut(rival)\n        link(edge)", "link(edge)  # !")),
        ("wrong", changed("add_edge", "cut(rival)\n        link(edge)", "cut(rival)  # !")),
        (
            "error",
            "def add_edge(e):\n    if not heaviest(e.u, e.v):\n        link(e)  # !\n"
            "    elif e < (h := heaviest(e.u, e.v)):\n        cut(h)\n        link(e)",
        ),
    ],
    "query": [
        (
            "error",
            changed(
                "query",
                "reversed(receipts):\n        D.undo(receipt)",
                "receipts:\n        D.undo(receipt)  # !",
            ),
        ),
        (
            "wrong",
            changed(
                "query",
                "reversed(receipts):\n        D.undo(receipt)\n    return answer",
                "[]:\n        pass\n    return answer  # !",
            ),
        ),
        (
            "wrong",
            changed(
                "query",
                "count]:\n        receipts.append(D.apply(edge))",
                "count + 1]:\n        receipts.append(D.apply(edge))  # !",
            ),
        ),
    ],
    "rebuild": [
        (
            "wrong",
            changed("rebuild", ", new_checkpoint()]\n    new += old[:k - 1]", "] + old").replace(
                "return new", "return new  # !"
            ),
        ),
        (
            "wrong",
            changed(
                "rebuild",
                "k]:\n            D.apply(edge)",
                "k + 1]:\n            D.apply(edge)  # !",
            ),
        ),
        (
            "error",
            changed(
                "rebuild",
                "D.size:i * k]:\n            D.apply(edge)",
                ":i * k]:\n            D.apply(edge)  # !",
            ),
        ),
    ],
    "splay": [
        (
            "wrong",
            changed(
                "splay", "while x.parent is not None:", "while x.parent and x.parent.parent:  # !"
            ),
        ),
        ("error", changed("splay", "rotate(x)  # zig\n", "rotate(p)  # !\n")),
        (
            "wrong",
            "def splay(x):\n    if p := x.parent:\n        rotate(x)\n"
            "        rotate(p)\n        rotate(x)  # !\n",
        ),
    ],
    "access": [
        (
            "wrong",
            changed(
                "access",
                "    set_right(v, None)\n    while v.path_parent is not None:",
                "    while v.path_parent is not None:  # !",
            ),
        ),
        (
            "error",
            changed(
                "access", "splay(above)\n        set_right(above, v)", "set_right(above, v)  # !"
            ),
        ),
    ],
    "splay_tt": [
        (
            "error",
            changed("splay_tt", "while not may_step(x)", "if not may_step(x)").replace(
                "\n    rotate(x)\n", "\n    rotate(x)  # !\n"
            ),
        ),
        (
            "error",
            changed("splay_tt", "x.is_separator and p", "p").replace(
                "\n    rotate(x)\n", "\n    rotate(x)  # !\n"
            ),
        ),
    ],
}

SLOW = {
    "add_edge": """
def add_edge(e):
    edges = forest_edges()
    for each in edges:
        cut(each)
    for each in sorted([*edges, e]):
        if not connected(each.u, each.v):
            link(each)
""",
    "query": changed("query", "fit[-1]", "fit[0]"),
    "rebuild": changed("rebuild", "old[:k - 1]", "[new_checkpoint() for _ in range(k - 1)]"),
    "splay": "def splay(x):\n    while x.parent:\n        rotate(x)\n",
    "access": "def splay(x):\n    while x.parent:\n        rotate(x)\n\n"
    + EXERCISES["access"].solution,
    "splay_tt": "def splay_tt(v):\n    while v.parent:\n"
    "        rotate(v if can_rotate(v) else v.parent)\n",
}
