"""`--initial` takes what the graph reader takes."""

import gzip
import io
import json
from pathlib import Path

import numpy as np
import pytest

NUMBERS, NAMES = "1 2\n2 3\n3 4\n4 1\n", "a,é\né,7\n7,NA\nNA,a\n"


def saved(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def matching(cli, graph, pairs, flags=""):
    Path("g").write_text(graph, "utf-8")
    Path("pairs").write_bytes(pairs.encode() if isinstance(pairs, str) else pairs)
    code, out, err = cli(f"solve g --initial pairs --json --no-warm-start {flags}")
    if code:
        return err
    assert len(json.loads(out)["phases"]) == 1, "the start was not maximum"
    return json.loads(out)["matching"]


@pytest.mark.parametrize(
    "pairs",
    [
        "4 1\n3 2\n",
        "1 4\n4 1\n2 3\n3 2\n",
        "My pairs\nu;v\n1.0;4.0\n2.0;3.0\n",
        ",left,right\n0,1,4\n1,2,3\n",
        "1 4 0.5\n2 3 1.5\n".encode("utf-16"),
        gzip.compress(b"p edge 4 2\ne 1 4\ne 2 3\n"),
        '{"nodes": [1, 2, 3, 4], "links": [[1, 4], [2, 3]]}',
        "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n4 1\n3 2\n",
        saved([[1, 4], [2, 3]]),
    ],
    ids=range(9),
)
def test_pairs_of_numbers(cli, pairs):
    assert matching(cli, NUMBERS, pairs) == [[1, 4], [2, 3]]


@pytest.mark.parametrize(
    ("pairs", "flags"),
    [
        ("a NA\né 7\n", ""),
        ("donor,patient\na,NA\né,7\n", ""),
        ("a NA\né 7\n".encode("cp1252"), ""),
        ("a NA\né 7\n".encode("utf-16"), "--encoding utf-8"),
    ],
)
def test_pairs_of_names(cli, pairs, flags):
    assert matching(cli, NAMES, pairs, flags) == [["7", "é"], ["NA", "a"]]


@pytest.mark.parametrize(
    "pairs", ["x,b,a\n9,1,2\n9,2,1\n", "2 1\n1 2\n", "row:2 col:1\nrow:1 col:2\n"]
)
def test_pairs_of_a_bipartite_graph(cli, pairs):
    graph, flags = "a,b\n1,1\n1,2\n2,1\n2,2\n", "--bipartite --columns a,b"
    assert matching(cli, graph, pairs, flags) == [["row:1", "col:2"], ["row:2", "col:1"]]


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [
        ("9 8\n2 3\n", "8, in the initial matching, is not a vertex"),
        ("1 x\n2 3\n", "'x', in the initial matching, is not a vertex"),
        ("1 1\n", "one vertex twice"),
        ("1 3\n", "is not an edge"),
    ],
)
def test_no_bad_pair_is_dropped(cli, pairs, cause):
    assert cause in matching(cli, NUMBERS, pairs)


def test_explain_and_audit_read_node_link_json(cli):
    Path("g.json").write_text('{"nodes": [1, 2], "links": [[1, 2]]}')
    assert cli("explain g.json -o run.html")[0] == cli("audit g.json --jobs 1")[0] == 0
