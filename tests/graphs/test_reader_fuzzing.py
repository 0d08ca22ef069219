"""Each format there and back, mostly from other libraries' writers, and then damaged."""

import gzip
import io
import json
from itertools import chain
from unittest import mock

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import example, given, settings
from hypothesis import strategies as st

import mvmatch
from mvmatch._graphs.files.reading import graphs_in
from mvmatch._graphs.files.text.source import Options
from mvmatch._graphs.files.text.streams import Stream


def written(write):
    def to_bytes(graph):
        file = io.BytesIO()
        write(graph, file)
        return file.getvalue()

    return to_bytes


def matrix(dense, symmetry):
    def write(graph, file):
        array = nx.to_scipy_sparse_array(graph, dtype=float)
        scipy.io.mmwrite(file, array.toarray() if dense else array, symmetry=symmetry)

    return written(write)


def sparse_matrix(graph, file):
    scipy.sparse.save_npz(file, nx.to_scipy_sparse_array(graph), compressed=False)


def metis(graph):
    rows = [" ".join(str(other + 1) for other in graph[vertex]) for vertex in graph]
    return "\n".join([f"{len(graph)} {graph.size()}", *rows, ""]).encode()


def dimacs(graph):
    rows = [f"e {one + 1} {other + 1}\n" for one, other in graph.edges]
    return f"p edge {len(graph)} {graph.size()}\n{''.join(rows)}".encode()


def edge_list(delimiter):
    def to_bytes(graph):
        # A loop declares a vertex.
        rows = [("source", "target"), *graph.edges, *zip(graph, graph, strict=True)]
        return "".join(f"{one}{delimiter}{other}\n" for one, other in rows).encode()

    return to_bytes


# The format, its writer, and the label of the first vertex.
WRITERS = {
    "spaces": ("edgelist", edge_list(" "), 0),
    "commas": ("edgelist", edge_list(","), 0),
    "metis": ("metis", metis, 1),
    "dimacs": ("dimacs", dimacs, 1),
    "sparse general": ("mtx", matrix(False, "general"), 1),
    "sparse symmetric": ("mtx", matrix(False, "symmetric"), 1),
    "dense general": ("mtx", matrix(True, "general"), 1),
    "dense symmetric": ("mtx", matrix(True, "symmetric"), 1),
    "graph6": ("graph6", nx.to_graph6_bytes, 0),
    "sparse6": ("sparse6", lambda graph: nx.to_sparse6_bytes(graph, header=False), 0),
    "gml": ("gml", written(nx.write_gml), 0),
    "graphml": ("graphml", written(nx.write_graphml_xml), 0),
    "pajek": ("pajek", written(nx.write_pajek), 0),
    "json": ("json", lambda g: json.dumps(nx.node_link_data(g, edges="links")).encode(), 0),
    "adjlist": ("adjlist", written(nx.write_adjlist), 0),
    "matrix": ("matrix", lambda g: nx.to_pandas_adjacency(g).to_csv().encode(), 0),
    "npy": ("npy", written(lambda g, file: np.save(file, nx.to_numpy_array(g) > 0)), 0),
    "npz": ("npz", written(sparse_matrix), 0),
    "gzip": ("dimacs", lambda graph: gzip.compress(dimacs(graph), mtime=0), 1),
}
each_writer = pytest.mark.parametrize(("format", "write", "first"), WRITERS.values(), ids=WRITERS)


@st.composite
def graphs(draw, sizes):
    graph = nx.empty_graph(draw(sizes))
    vertex = st.integers(0, len(graph) - 1)
    graph.add_edges_from(
        pair for pair in draw(st.lists(st.tuples(vertex, vertex))) if len({*pair}) > 1
    )
    return graph


def read(data, format):
    return list(graphs_in(Stream("file", io.BufferedReader(io.BytesIO(data))), Options(format)))


@each_writer
@settings(max_examples=40)
@given(graph=graphs(st.integers(1, 17) | st.integers(62, 65)))
def test_round_trip(format, write, first, graph):
    # These can be an edge list as well, so they may need their name or the flag.
    for told in [format] if format in ("metis", "matrix") else [format, None]:
        [found] = read(write(graph), told)
        assert found.vertices() == [vertex + first for vertex in graph]
        assert found.edges() == sorted((min(e) + first, max(e) + first) for e in graph.edges)


PIECES = [
    b"",
    b"\n",
    b" ",
    b"-",
    b"0",
    b"99999999",
    b"9" * 30,
    b"1e99",
    b"\xff",
    b"\x0c",
    b"\xc2\x85",
]
PIECES += [bytes([character]) for character in b'"[]<>&%#*,;:~.\t']


@pytest.mark.slow
@each_writer
@settings(max_examples=400)
@given(graph=graphs(st.integers(1, 6)), data=st.data())
def test_a_damaged_file_gives_a_graph_or_input_error(format, write, first, graph, data):
    content = bytearray(write(graph))
    for _ in range(data.draw(st.integers(1, 3))):
        start = len(content) - data.draw(st.integers(0, len(content)))
        length = data.draw(st.sampled_from([0, 1, 2, 10, len(content)]))
        content[start : start + length] = data.draw(st.sampled_from(PIECES) | st.binary(max_size=3))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MVMATCH_MAX_VERTICES", "2000")
        try:
            found = read(content, data.draw(st.sampled_from([format, None])))
        except mvmatch.InputError as error:
            message, found = str(error), []
            assert message.startswith("file")
            assert message.isprintable()
    for graph in found:
        assert np.all((graph._neighbours >= 0) & (graph._neighbours < graph.vertex_count))
        result = mvmatch.maximum_matching(graph)
        mvmatch.verify(graph, result.pairs, result.barrier)


CELLS = [
    *"0123ab#%-[",
    "",
    "NA",
    "#a",
    "{}",
    "(0,",
    "(0, 1)",
    "from",
    "to",
    '""',
    "0.5",
    "a:",
    "id",
]


@pytest.mark.slow
@settings(max_examples=3000)
@given(
    rows=st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=5), max_size=6),
    delimiter=st.sampled_from(" ,\t;|"),
    format=st.sampled_from([None, None, "edgelist", "matrix", "adjlist"]),
)
def test_any_small_table_gives_a_graph_or_input_error(rows, delimiter, format):
    try:
        [graph] = read("\n".join(map(delimiter.join, rows)).encode(), format)
    except mvmatch.InputError as error:
        message = str(error)
    else:
        message = "file"
        assert len(set(graph.vertices())) == graph.vertex_count
        assert set(chain(*graph.edges())) <= set(graph.vertices())
    assert message.startswith("file")


@settings(max_examples=300)
@given(
    rows=st.integers(2, 4).flatmap(
        lambda width: st.lists(
            st.lists(
                st.sampled_from(["a", "b", "c d", "1", "2"] * 4 + CELLS),
                min_size=width,
                max_size=width,
            ),
            min_size=2,
            max_size=4,
        )
    ),
    delimiter=st.sampled_from(" ,\t"),
)
@example(rows=[["a", "b"], ["b", "c d"], ["1", "2"]], delimiter=",")
def test_reading_in_bulk_changes_nothing(rows, delimiter):
    def outcome():
        try:
            [graph] = read("\n".join(map(delimiter.join, rows)).encode(), None)
        except mvmatch.InputError as error:
            return str(error)
        return graph.vertices(), graph.edges(), graph.dropped, graph.notes

    with mock.patch("mvmatch._graphs.files.tables.ends.read_in_bulk", return_value=None):
        row_by_row = outcome()
    assert outcome() == row_by_row
