"""Reading in bulk gives what reading row by row does: the same graph and notes, or error."""

import csv
import io
import random
from collections import Counter
from contextlib import ExitStack
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mvmatch
from mvmatch._graphs.files.formats import gml, graphml, numbered
from mvmatch._graphs.files.tables import bulk, ends
from mvmatch._graphs.files.tables.factorizing import factorize
from mvmatch._graphs.files.tables.names import Names
from mvmatch._graphs.files.text import spellings
from mvmatch._graphs.files.text.fields import cut_fields
from mvmatch._graphs.objects import column_names

PLAIN = ["ann", "bo", "cy", "Di", "édith", "李", "a_name_of_more_than_sixteen_bytes", "annie"]
NUMBERS = ["0", "1", "2", "17", "12345678", "4096"]
ODD = [
    *["", " ", "NA", "#N/A", "007", "7", "-3", "+3", "1.0", "1e5", "123456789", "source", "to"],
    *["a b", " a", "b ", "\xa0c", "a,b", "a;b", "a|b", "a\tb", 'a"b', '"', "a\nb", ";", "ANN"],
    *["(1, 2)", "(1", "2)", "x (y)", "#c", "%", "//", "---", "{", "\x07", "\x85", "\u2003"],
]


def outcome(read, text, name, **options):
    try:
        graph = read(text, name, **options)
    except mvmatch.InputError as error:
        return str(error)
    return graph.vertices(), graph.edges(), graph.dropped, graph.notes


def table(chance):
    words = chance.choice([PLAIN, NUMBERS, PLAIN + NUMBERS]) * 4
    words += chance.sample(ODD, chance.choice([0, 1, 1, 3]))
    more = chance.choice([[], [], [["1", "2.5"]], [words]])
    rows = [[*map(chance.choice, [words, words, *more])] for _ in range(chance.randint(2, 12))]
    header = ["source", "target", "weight"][: len(rows[0])]
    rows = [header] * chance.randint(0, 1) + rows + [header] * (chance.random() < 0.05)
    delimiter, text = chance.choice(",,,;\t |"), io.StringIO()
    if chance.random() < 0.3:
        return "\n".join(map(delimiter.join, rows))
    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=delimiter, quoting=quoting).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("count", [1_500, pytest.param(8_000, marks=pytest.mark.slow)])
def test_tables(read, count):
    taken = Counter()

    def counted(*arguments):
        found = bulk.read_in_bulk(*arguments)
        taken[found and found[1] is None] += 1
        return found

    for seed in range(count):
        chance = random.Random(seed)
        text = table(chance)
        options = chance.choice(
            [{}, {}, {"header": False}, {"text_labels": True}, {"columns": (2, 1)}]
        ) | {"bipartite": seed % 7 == 0}
        with mock.patch.object(ends, "read_in_bulk", counted):
            quick = outcome(read, text, "g.csv", **options)
        with mock.patch.object(ends, "read_in_bulk", return_value=None):
            assert quick == outcome(read, text, "g.csv", **options), (text, options)
    assert min(taken[kind] for kind in (None, False, True)) > count // 20


@pytest.mark.parametrize("names", ["user{}", "Doe, J. {}", 'the "{}"', "{} (é)", "padded {} "])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_what_people_save_is_never_read_row_by_row(read, names, quoting):
    edges = [(names.format(v), names.format(v * 7 % 3_001 + 3_001)) for v in range(3_000)]
    text = io.StringIO()
    csv.writer(text, quoting=quoting).writerows([("source", "target"), *edges])
    with mock.patch.object(ends, "_row_by_row", side_effect=AssertionError):
        graph = read(text.getvalue(), "g.csv")
    assert {*map(frozenset, graph.edges())} == {frozenset(map(str.strip, e)) for e in edges}


def test_a_name_in_another_script_is_no_number(read):
    assert read("0 1\n1 2\n李 2\n").vertices() == ["0", "1", "2", "李"]


def spoiled(chance, text, pieces):
    for _ in range(chance.choice([0, 1, 1, 2])):
        place = chance.randrange(len(text))
        text = text[:place] + chance.choice(pieces) + text[place + chance.randint(0, 2) :]
    return text


DECLARED = {
    "g.mtx": "%%MatrixMarket matrix coordinate real general\n4 4 3\n1 2 1\n2 3 0.5\n4 1 2\n",
    "g.net": '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n2 3\n*Arcs\n3\t1\n',
    "g.gml": 'graph [ node [ id 1 label "a" ] node [ id 2 label b x 1 ] node [ id 3 label "c" ]\n'
    "edge [ source 1 target 2 ]\nedge [ id 9 source 2 target 3 weight 1.5 ] ]",
    "g.graphml": '<graphml><graph><node id="a"/><node id="b"/>\n<edge source="a" target="b">'
    '<data><edge source="x" target="y"/></data></edge>\n<edge source="b" target="a"/>'
    '\n<edge id="e" source="b" target="é">\n<data key="k">1</data></edge><node id="é" />'
    '<!-- <edge source="a" target="é"/><edge source="a" target="é"/> --><node id="c"/>'
    "</graph></graphml>",
}
PIECES = ["", " ", "\n", "0", "9", "%", "#", '"', "]", "[", "-", " source 3 ", ' label "z" ', "\t"]


@pytest.mark.parametrize("name", DECLARED)
def test_declared_formats(read, name):
    never, graphs = mock.Mock(**{"match.return_value": None}), 0
    for seed in range(600):
        text = spoiled(random.Random(seed), DECLARED[name], PIECES)
        quick = outcome(read, text, name)
        with ExitStack() as stack:
            stack.enter_context(mock.patch.object(numbered, "cut_fields", return_value=None))
            stack.enter_context(mock.patch.multiple(gml, _NODE=never, _EDGE=never))
            stack.enter_context(mock.patch.dict(graphml._USUAL, node=never, edge=never))
            assert quick == outcome(read, text, name), text
        graphs += not isinstance(quick, str)
    assert 100 < graphs < 550


@pytest.mark.parametrize("seed", range(12))
def test_factorizing_agrees_with_sorting(seed):
    chance = random.Random(seed)
    stem, longest = "x" * chance.choice([0, 7, 30]), chance.choice([3, 9, 40])
    words = [
        stem + "".join(chance.choices("abé", k=chance.randint(1, longest))) for _ in range(999)
    ]
    words = chance.choices([*words, "a" * 300, "a" * 301], k=5_000)
    lines, codes = factorize(cut_fields("\n".join(words), ",", 1, has_quotes=False))
    names = lines.decode().split("\n")
    assert names == sorted(set(words))
    assert [names[code] for code in codes.ravel()] == words


@given(st.text("0123456789:/-.a", min_size=1, max_size=10))
def test_integers_are_read_as_python_reads_them(text):
    found = cut_fields(text, ",", 1, has_quotes=False).integers(may_pad=True)
    expected = [[int(text)]] if text.isdigit() and len(text) <= 8 else None
    assert (None if found is None else found.tolist()) == expected


@pytest.mark.parametrize(
    ("pattern", "starts"),
    [
        (spellings.NUMERAL, spellings.NUMERAL_STARTS),
        (spellings.ERROR_CELL, spellings.ERROR_STARTS),
        (spellings.MISSING, spellings.MISSING_STARTS),
        (column_names.FROM, column_names.END_STARTS),
        (column_names.TO, column_names.END_STARTS),
    ],
)
@given(data=st.data())
def test_no_match_of_a_pattern_is_missed_by_its_beginnings(pattern, starts, data):
    name = data.draw(st.from_regex(pattern, fullmatch=True))
    assert name in Names([name]).starting(starts)


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), max_size=20))
def test_the_builder_counts_what_it_drops(edges):
    graph = mvmatch.Graph.from_edges(np.array(edges, np.int64).reshape(-1, 2))
    arcs = [edge for edge in edges if edge[0] != edge[1]]
    kept = sorted({tuple(sorted(arc)) for arc in arcs})
    dropped = len(edges) - len(arcs), len(arcs) - len({*arcs}), len({*arcs}) - len(kept)
    assert (graph.edges(), graph.dropped) == (kept, dropped)


@pytest.mark.parametrize("odd", [True, 1.0, np.int64(1), 2**63, -(2**63), -(2**63) - 1])
def test_a_label_among_plain_integers_keeps_its_kind(odd):
    [found] = set(mvmatch.as_graph([(5, 7), (7, odd)]).vertices()) - {5, 7}
    assert (found, type(found)) == (odd, type(odd))


def test_a_long_comment_in_graphml_reaches_the_parser_in_few_pieces(read):
    edges = '<edge source="a" target="a"/>\n' * 10_000
    text = f'<graphml><graph><node id="a"/><!-- {edges} --></graph></graphml>'
    feed = graphml._Reader._feed
    with mock.patch.object(graphml._Reader, "_feed", autospec=True, side_effect=feed) as spy:
        assert read(text, "g.graphml").dropped.loops == 0
    assert spy.call_count < 50
