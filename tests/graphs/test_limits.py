"""Limits bite while a file is read, and a few bytes cannot take all memory or time."""

import bz2
import gzip
import io
import json
import sys
import tracemalloc
import zipfile

import numpy as np
import pytest

import mvmatch
from mvmatch._graphs.files.reading import graphs_in
from mvmatch._graphs.files.text.source import Options, Source
from mvmatch._graphs.files.text.streams import Stream
from tests.processes import CAPPED, python

BANNER = "%%MatrixMarket matrix coordinate pattern general\n"


@pytest.mark.parametrize(
    ("name", "content", "needed"),
    [
        ("MVMATCH_MAX_VERTICES", "p tw 9 0\n", 9),
        ("MVMATCH_MAX_VERTICES", "1 2\n3 4\n", 4),
        ("MVMATCH_MAX_EDGES", "0 1\n3 4\n", 2),
        ("MVMATCH_MAX_EDGES", "".join(f"{v} -1\n-1 {v}\n" for v in range(5000)), 5000),
        ("MVMATCH_MAX_BYTES", gzip.compress(b"1 2\n" * 1000, mtime=0), 4000),
    ],
    ids=range(5),
)
def test_limits_can_be_set(read, monkeypatch, name, content, needed):
    monkeypatch.setenv(name, str(needed))
    assert read(content).vertex_count > 0
    monkeypatch.setenv(name, str(needed - 1))
    with pytest.raises(mvmatch.InputError, match=f"to raise it, set {name}"):
        read(content)
    monkeypatch.setenv(name, "many")
    with pytest.raises(mvmatch.InputError, match="must be a whole number"):
        read(content)


class Endless(io.RawIOBase):
    def __init__(self, start, entry):
        self.data, self.entry, self.served = start, entry, 0

    def readable(self):
        return True

    def readinto(self, buffer):
        self.data += self.entry * (len(buffer) // len(self.entry) + 1)
        buffer[:], self.data = self.data[: len(buffer)], self.data[len(buffer) :]
        self.served += len(buffer)
        assert self.served < 10**7, "it is still reading"
        return len(buffer)


@pytest.mark.parametrize(
    ("start", "entry"),
    [
        (b"", b"a b\n"),
        (b"from,to\n", b"1,2\n"),
        (b"\xff\xfe", "a b\n".encode("utf-16-le")),
        (b"p edge 2 1\n", b"e 1 2\n"),
        (BANNER.encode() + b"2 2 1\n", b"1 2\n"),
        (b"*Vertices 2\n*Edges\n", b"1 2 1.0\n"),
        (b"graph [\n", b"edge [ source 1 target 2 ]\n"),
        (b"<graphml><graph>\n", b'<edge source="a" target="b"/>\n'),
        (b'{"nodes": [], "links": [\n', b'{"source": 1, "target": 2},\n'),
    ],
)
def test_the_limit_on_edges_stops_an_endless_file(monkeypatch, start, entry):
    monkeypatch.setenv("MVMATCH_MAX_EDGES", "1000")
    with pytest.raises(mvmatch.InputError, match="set MVMATCH_MAX_EDGES"):
        next(graphs_in(Stream("g", io.BufferedReader(Endless(start, entry))), Options()))


def test_the_limit_on_bytes_holds_inside_an_archive(read, monkeypatch):
    file = io.BytesIO()
    np.savez_compressed(file, np.zeros((10**5, 2), np.int64))
    assert zipfile.is_zipfile(file)
    monkeypatch.setenv("MVMATCH_MAX_BYTES", str(10**6))
    with pytest.raises(mvmatch.InputError, match="set MVMATCH_MAX_BYTES"):
        read(file.getvalue())


def peak_bytes(action):
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_isolated_vertices_take_four_bytes_each(read):
    def solve():
        result = mvmatch.maximum_matching(read(f"{BANNER}4000000 5000000 1\n1 2\n"))
        assert result.pairs == [("row:1", "col:2")]
        assert "on 9,000,000 vertices" in repr(result)

    assert peak_bytes(solve) < 5 * 9_000_000


@pytest.mark.parametrize("warm_start", [False, True])
def test_isolated_vertices_are_in_the_decomposition(warm_start):
    graph = mvmatch.Graph.from_edges([(5, 70), (5, 9), (199_999, 0)], 200_000)
    result = mvmatch.maximum_matching(graph, warm_start=warm_start)
    mvmatch.verify(graph, result.pairs, result.barrier)
    assert result.gallai_edmonds() == ({*range(1, 199_999)} - {5}, {5}, {0, 199_999})


def test_pajeks_sections_are_each_scanned_once(read, monkeypatch):
    scanned, line_at = [], Source.line_at
    monkeypatch.setattr(Source, "line_at", lambda s, at: scanned.append(at) or line_at(s, at))
    text = "*Vertices 3000\n" + "".join(f"*Arcs :{v}\n{v} {v + 1}\n" for v in range(1, 3000))
    assert peak_bytes(lambda: read(text)) < 200 * len(text)
    assert sum(scanned) <= len(text)
    with pytest.raises(mvmatch.InputError, match="line 6001: vertex 0 is not between"):
        read(text + "*Edges\n0 1\n")


@pytest.mark.parametrize(
    "content",
    ["p tw 99999999 0\n", f"{BANNER}40000000 50000000 0\n", ":~~?D|]C~\n", "*Vertices 99999999\n"],
)
def test_explain_refuses_a_large_graph_before_it_builds_it(cli, tmp_path, content):
    (tmp_path / "g").write_text(content)
    (tmp_path / "small").write_text("0 1\n")
    cli("explain small -o run.html")  # So that the imports are not counted.

    def refuse():
        assert "too large to draw: the limits are 100 and 400" in cli("explain g -o run.html")[2]
        with pytest.raises(mvmatch.InputError, match="too large to draw"):
            mvmatch.explain("g")

    assert peak_bytes(refuse) < 10**7


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on address space")
@pytest.mark.slow
def test_huge_headers_under_a_memory_cap(tmp_path):
    def solve(text, *flags):
        return python("-c", CAPPED, "solve", "-", *flags, stdin=text, OPENBLAS_NUM_THREADS=1)

    assert json.loads(solve(f"p tw {10**8} 1\n1 2\n", "--json").stdout)["vertices"] == 10**8
    (tmp_path / "pairs").write_bytes(bz2.compress(b"1 2\n"))
    for run, cause in (
        (solve(f"p tw {2 * 10**9} 0\n"), "more than the limit"),
        (
            solve(f"p tw {10**8} 1\n1 2\n", "--initial", tmp_path / "pairs"),
            "does not fit in memory",
        ),
    ):
        assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1), run
        assert cause in run.stderr
