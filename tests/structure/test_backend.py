"""The covers through NetworkX, beside its own answers."""

import networkx as nx
import pytest

OURS = {"backend": "mvmatch"}


def test_edge_covers_are_as_small_as_its_own_with_loops_too():
    for number, graph in enumerate(nx.graph_atlas_g()[:209]):
        graph.add_edges_from((node, node) for node in graph if (node + number) % 5 == 0)
        if nx.number_of_isolates(graph):
            with pytest.raises(nx.NetworkXException, match="has no edge"):
                nx.min_edge_cover(graph, **OURS)
            continue
        cover = nx.min_edge_cover(graph, **OURS)
        assert len(cover) == len(nx.min_edge_cover(graph))
        assert nx.is_edge_cover(graph, cover)
        assert all(graph.has_edge(*edge) for edge in cover)


@pytest.mark.parametrize("seed", range(30))
def test_bipartite_covers(seed):
    graph, top = nx.bipartite.random_graph(7, 8, 0.1 + seed / 100, seed), range(7)
    matching = nx.bipartite.hopcroft_karp_matching(graph, top)
    expected = nx.bipartite.to_vertex_cover(graph, matching, top)
    assert nx.bipartite.to_vertex_cover(graph, matching, iter(top), **OURS) == expected
    part = graph.subgraph(max(nx.connected_components(graph), key=len))
    cover = nx.bipartite.min_edge_cover(part, **OURS)
    assert len(cover) == len(nx.bipartite.min_edge_cover(part))
    assert {edge[::-1] for edge in cover} == cover
    assert nx.is_edge_cover(part, cover)


PATH = nx.path_graph(4)
PERFECT = {0: 1, 1: 0, 2: 3, 3: 2}


@pytest.mark.parametrize(
    ("function", "arguments", "reason"),
    [
        (nx.min_edge_cover, (PATH, nx.maximal_matching), "its own matching algorithm"),
        (nx.min_edge_cover, (nx.Graph([(0, 1, {"weight": 2}), (1, 2)]),), "edges differ"),
        (nx.bipartite.to_vertex_cover, (PATH, {1: 2, 2: 1}), "not maximum"),
        (nx.bipartite.to_vertex_cover, (PATH, {0: 1, 2: 3}), "both ways"),
        (nx.bipartite.to_vertex_cover, (PATH, {0: 3, 3: 0}), "not an edge"),
        (nx.bipartite.to_vertex_cover, (PATH, PERFECT, [0, 1]), "not one side"),
        (nx.bipartite.to_vertex_cover, (nx.DiGraph(PATH), PERFECT), "undirected"),
    ],
)
def test_what_it_cannot_answer_exactly_is_declined(function, arguments, reason):
    with pytest.raises(NotImplementedError) as caught:
        function(*arguments, **OURS)
    assert reason in str(caught.value.__cause__)
