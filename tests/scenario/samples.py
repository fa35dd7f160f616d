"""One graph, written in each format by networkx where it can, and by hand where it cannot."""

import gzip
import io
import json
import random

import networkx as nx
import pandas as pd


def graph(seed, names=None):
    """A connected graph on the vertices 1 to n, with whole weights."""
    rng = random.Random(seed)
    n = len(names) if names else rng.randint(6, 9)
    made = nx.Graph()
    made.add_nodes_from(range(1, n + 1))
    pairs = [(i, rng.randrange(1, i)) for i in range(2, n + 1)]
    for u, v in pairs + [rng.sample(range(1, n + 1), 2) for _ in range(n)]:
        made.add_edge(u, v, weight=rng.randint(11, 60))
    return nx.relabel_nodes(made, dict(enumerate(names, 1))) if names else made


def _by(write):
    def written(g):
        file = io.BytesIO()
        write(g, file)
        return file.getvalue()

    return written


def _lines(make):
    return lambda g: "\n".join(make(g)).encode()


def _edges(g):
    return g.edges(data="weight")


def _matrix(mark, keep=lambda i, j: True, named=True, gap=","):
    def lines(g):
        yield from [gap.join(["", *map(str, g)])] * named
        for i, u in enumerate(g):
            cells = [
                str(g[u].get(v, {"weight": mark})["weight"]) * keep(i, j) for j, v in enumerate(g)
            ]
            yield gap.join([str(u)] * named + cells)

    return _lines(lines)


def _json(make):
    return lambda g: json.dumps(make(g), ensure_ascii=False).encode()


def _frame(method, **settings):
    return lambda g: getattr(pd.DataFrame(nx.to_pandas_edgelist(g)), method)(**settings).encode()


def _neighbours(g, u, form):
    return [form.format(v, data["weight"]) for v, data in g[u].items()]


NAMED = {
    "graphml": ("graphml", _by(nx.write_graphml_xml)),
    "gexf": ("gexf", _by(nx.write_gexf)),
    "gml": ("gml", _by(nx.write_gml)),
    "pajek": ("pajek", _by(nx.write_pajek)),
    "dot": ("dot", lambda g: nx.nx_pydot.to_pydot(g).to_string().encode()),
    "node-link": ("json", _json(lambda g: nx.node_link_data(g, edges="edges"))),
    "links": ("json", _json(lambda g: nx.node_link_data(g, edges="links"))),
    "adjacency json": ("json", _json(nx.adjacency_data)),
    "cytoscape": ("json", _json(nx.cytoscape_data)),
    "dict of dicts": ("json", _json(nx.to_dict_of_dicts)),
    "records": ("json", _frame("to_json", orient="records")),
    "json lines": ("json", _frame("to_json", orient="records", lines=True)),
    "json columns": ("json", _frame("to_json")),
    "json split": ("json", _frame("to_json", orient="split")),
    "edgelist": ("edgelist", _by(lambda g, file: nx.write_edgelist(g, file, delimiter="\t"))),
    "gzip": ("table", lambda g: gzip.compress(_frame("to_csv")(g), mtime=0)),
    "pandas matrix": ("matrix", lambda g: nx.to_pandas_adjacency(g).to_csv().encode()),
    "dashes": ("matrix", _matrix("-", gap=";")),
    "infinities": ("matrix", _matrix("∞", gap="\t")),
    "blanks": ("matrix", _matrix("")),
    "lower": ("matrix", _matrix("-", lambda i, j: j <= i)),
    "upper": ("matrix", _matrix("0", lambda i, j: j > i)),
    "headed lists": (
        "adjacency",
        _lines(lambda g: [f"{u}: {', '.join(_neighbours(g, u, '{}({})'))}" for u in g]),
    ),
}
NUMBERED = {
    "bare matrix": ("matrix", _matrix("0", named=False, gap=" ")),
    "bare infinities": ("matrix", _matrix("INF", named=False)),
    "dimacs": (
        "dimacs",
        _lines(
            lambda g: [
                "c roads",
                f"p sp {len(g)} {g.size()}",
                *(f"a {u} {v} {w}" for u, v, w in _edges(g)),
            ]
        ),
    ),
    "mtx": (
        "mtx",
        _lines(
            lambda g: [
                "%%MatrixMarket matrix coordinate real symmetric",
                f"{len(g)} {len(g)} {g.size()}",
                *(f"{v} {u} {w}.0" for u, v, w in _edges(g)),
            ]
        ),
    ),
    "metis": (
        "metis",
        _lines(
            lambda g: [
                f"{len(g)} {g.size()} 001",
                *(" ".join(_neighbours(g, u, "{} {}")) for u in g),
            ]
        ),
    ),
}
SAMPLES = NAMED | NUMBERED
