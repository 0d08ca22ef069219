"""What other programs write is read rightly or refused, with no flag and no telling name."""

import re
import warnings

import networkx as nx
import pytest

import mvmatch
from tests.graphs.writers import LABELLED, WRITERS

SHAPES = {
    "edge": nx.path_graph(2),
    "two edges": nx.Graph([(0, 1), (2, 3)]),
    "short path": nx.path_graph(3),
    "triangle": nx.cycle_graph(3),
    "path": nx.path_graph(6),
    "star": nx.star_graph(4),
    "square": nx.cycle_graph(4),
    "cycle": nx.cycle_graph(7),
    "K4": nx.complete_graph(4),
    "K2,3": nx.complete_bipartite_graph(2, 3),
    "Petersen": nx.petersen_graph(),
    "with a lone vertex": nx.disjoint_union(nx.bull_graph(), nx.empty_graph(1)),
    "tree": nx.balanced_tree(2, 3),
    "random": nx.gnm_random_graph(14, 25, seed=3),
}
LABELS = {
    "from 0": lambda vertex: vertex,
    "from 1": lambda vertex: vertex + 1,
    "scattered": lambda vertex: 1000 + vertex * 37 % 101,
    "letters": lambda vertex: chr(ord("a") + vertex),
    "with spaces": lambda vertex: f"Ann {chr(ord('A') + vertex)}son",
    "some with spaces": lambda vertex: f"New York{vertex}" if vertex % 3 == 1 else f"Rome{vertex}",
    "tuples": lambda vertex: divmod(vertex, 3),
}
GRAPHS = {
    (shape, labels): nx.relabel_nodes(graph, label)
    for shape, graph in SHAPES.items()
    for labels, label in LABELS.items()
}


ALWAYS_READ = (
    r"nx (gml|graphml|pajek|node-link.*|graph6|sparse6)|csv, (header|all quoted)|np[yz] .*"
    r"|pandas(, (no index|other names|no names|tabs|Markdown))?"
    r"|pandas adjacency(, weights|, truths)?"
    r"|numpy (edges|edges, integers|matrix|matrix, commas|matrix, weights)|scipy mtx.*|polars"
    r"|igraph (ncol|edgelist|adjacency|dimacs|gml|graphmlz?|pajek)|rustworkx (edge list|node-link)"
)
READ_WITH_PLAIN_LABELS = (
    r"nx edgelist.*|nx weighted edgelist|nx adjlist(, commas|, directed)?|csv|csv, semicolons"
    r"|R write\.(csv|table|table, V1)|neighbours (after a colon|in brackets)"
)


def outcomes(writer, folder):
    """For each graph that the writer takes: "right", "refused", or the edges of a misreading."""
    found, path = {}, folder / "graph"
    for key, graph in GRAPHS.items():
        try:
            with warnings.catch_warnings(action="ignore"):
                WRITERS[writer](graph, path)
        except Exception:
            continue
        try:
            read = mvmatch.read_graph(path)
        except mvmatch.InputError:
            found[key] = "refused"
        else:
            found[key] = "right" if is_same(read, graph, writer in LABELLED) else read.edges()
    return found


def spelled(edge):
    return frozenset(str(end).replace(", ", ",") for end in edge)


def is_same(read, graph, has_labels):
    if has_labels:
        ours, theirs = (set(map(spelled, edges)) for edges in (read.edges(), graph.edges))
        return ours == theirs and read.vertex_count <= len(graph)
    is_alike = nx.is_isomorphic(nx.Graph(read.edges()), nx.Graph(graph.edges))
    return is_alike and read.vertex_count <= len(graph)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("written")


@pytest.mark.slow
@pytest.mark.parametrize("writer", WRITERS)
def test_right_or_refused_and_never_wrong(writer, folder):
    found = outcomes(writer, folder)
    assert len(found) >= 4 * len(SHAPES), "the writer has failed"
    assert {key: edges for key, edges in found.items() if edges not in ("right", "refused")} == {}
    # Refusing everything would pass so far.
    if re.fullmatch(ALWAYS_READ, writer):
        assert set(found.values()) == {"right"}
    elif re.fullmatch(READ_WITH_PLAIN_LABELS, writer):
        plain = {found[shape, labels] for shape in SHAPES for labels in ("from 0", "from 1")}
        assert plain == {"right"}
