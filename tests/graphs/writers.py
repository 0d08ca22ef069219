"""Common ways to save a graph. Each takes a NetworkX graph and a path, or declines by raising."""

import csv
import json
import pickle
import zipfile

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import rustworkx
import scipy.io
from scipy import sparse


def text(make):
    return lambda graph, path: path.write_text(make(graph), encoding="utf-8")


def lines(make):
    return text(lambda graph: "".join(f"{line}\n" for line in make(graph)))


def binary(write):
    def to_path(graph, path):
        with path.open("wb") as file:
            write(graph, file)

    return to_path


def weighted(graph, weight=lambda place: 0.5 + place):
    copy = graph.copy()
    for place, (_, _, data) in enumerate(copy.edges(data=True)):
        data["weight"] = weight(place)
    return copy


def counted(graph):
    return weighted(graph, lambda place: 1 + place * 7 % 5)


def numbered(graph, first=0):
    return nx.convert_node_labels_to_integers(graph, first)


def array(graph):
    return np.array(numbered(graph).edges)


def dense(graph):
    return nx.to_numpy_array(graph)


def frame(graph, names=("source", "target")):
    return nx.to_pandas_edgelist(graph, *names)


def polars(graph):
    return pl.DataFrame([*map(list, graph.edges)], ["from", "to"], orient="row")


def adjacency(graph):
    return nx.to_pandas_adjacency(graph, dtype=int)


def named(graph):
    copy = igraph.Graph(len(graph), list(numbered(graph).edges))
    copy.vs["name"] = [str(node) for node in graph]
    copy.es["weight"] = [1.5] * copy.ecount()
    return copy


def by_igraph(method, **options):
    return lambda graph, path: getattr(named(graph), method)(str(path), **options)


def by_rustworkx(graph):
    copy = rustworkx.PyGraph()
    copy.add_nodes_from(list(graph))
    copy.add_edges_from_no_data(list(numbered(graph).edges))
    return copy


def by_csv(header=None, **options):
    def write(graph, path):
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, **options).writerows([*filter(None, [header]), *graph.edges])

    return write


def by_r(header, separator, quote):
    def cell(value):
        return f"{quote}{value}{quote}" if isinstance(value, str) else str(value)

    def rows(graph):
        yield separator.join(map(cell, header))
        for number, ends in enumerate(graph.edges, 1):
            yield separator.join(map(cell, (str(number), *ends)))

    return lines(rows)


def zipped(graph, path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("edges.txt", "\n".join(nx.generate_edgelist(graph)))


def pairs(graph, form="{} {}", first=None):
    edges = graph.edges if first is None else numbered(graph, first).edges
    return [form.format(*ends) for ends in edges]


def as_matrix(graph, format):
    return sparse.csr_array(dense(graph)).asformat(format)


def neighbours(graph, form, separator):
    return [form.format(vertex, separator.join(map(str, graph[vertex]))) for vertex in graph]


# These keep the labels.
LABELLED = {
    "nx edgelist": nx.write_edgelist,
    "nx edgelist, no data": lambda g, p: nx.write_edgelist(g, p, data=False),
    "nx edgelist, commas": lambda g, p: nx.write_edgelist(g, p, delimiter=","),
    "nx edgelist, tabs": lambda g, p: nx.write_edgelist(g, p, delimiter="\t", data=False),
    "nx edgelist, attributes": lambda g, p: nx.write_edgelist(weighted(g), p),
    "nx weighted edgelist": lambda g, p: nx.write_weighted_edgelist(weighted(g), p),
    "nx weighted edgelist, integers": lambda g, p: nx.write_weighted_edgelist(counted(g), p),
    "nx adjlist": nx.write_adjlist,
    "nx adjlist, commas": lambda g, p: nx.write_adjlist(g, p, delimiter=","),
    "nx adjlist, bare": lines(nx.generate_adjlist),
    "nx adjlist, directed": lambda g, p: nx.write_adjlist(g.to_directed(), p),
    "nx multiline": nx.write_multiline_adjlist,
    "nx multiline, bare": lines(lambda g: nx.generate_multiline_adjlist(weighted(g))),
    "nx gml": lambda g, p: nx.write_gml(g, p, str),
    "nx graphml": nx.write_graphml_xml,
    "nx gexf": nx.write_gexf,
    "nx pajek": nx.write_pajek,
    "nx node-link": text(lambda g: json.dumps(nx.node_link_data(g, edges="edges"))),
    "nx node-link, indented": text(
        lambda g: json.dumps(nx.node_link_data(g, edges="links"), indent=2)
    ),
    "nx adjacency JSON": text(lambda g: json.dumps(nx.adjacency_data(g))),
    "nx cytoscape": text(lambda g: json.dumps(nx.cytoscape_data(g))),
    "nx network text": lines(nx.generate_network_text),
    "nx latex": text(lambda g: nx.to_latex(g, nx.circular_layout(g))),
    "dict of lists, printed": text(lambda g: str(nx.to_dict_of_lists(g))),
    "dict of lists, JSON": text(lambda g: json.dumps(nx.to_dict_of_lists(g))),
    "edges, printed": text(lambda g: str(list(g.edges))),
    "edges, printed without brackets": text(lambda g: str(list(g.edges))[1:-1]),
    "edges, JSON": text(lambda g: json.dumps(list(g.edges), indent=1)),
    "a tuple a line": lines(lambda g: g.edges),
    "a list a line": lines(lambda g: map(list, g.edges)),
    "a set a line": lines(lambda g: pairs(g, "{{{}, {}}}")),
    "a tuple and a weight a line": lines(lambda g: (f"{ends} 2" for ends in g.edges)),
    "pickle": binary(pickle.dump),
    "pickle as text": binary(lambda g, f: pickle.dump(list(g.edges), f, 0)),
    "zip": zipped,
    "arrows": lines(lambda g: pairs(g, "{} -> {}")),
    "dashes": lines(lambda g: pairs(g, "{} -- {};")),
    "SIF": lines(lambda g: pairs(g, "{} pp {}")),
    "tagged": lines(lambda g: pairs(g, "e {} {}")),
    "facts": lines(lambda g: pairs(g, "edge({},{}).")),
    "YAML": lines(lambda g: pairs(g, "- - {}\n  - {}")),
    "Mermaid": lines(lambda g: ["graph LR", *pairs(g, "  {} --- {}")]),
    "neighbours after a colon": lines(lambda g: neighbours(g, "{}: {}", " ")),
    "neighbours in brackets": lines(lambda g: neighbours(g, "{}: [{}]", ", ")),
    "neighbours after a tab": lines(lambda g: neighbours(g, "{}\t{}", ",")),
    "neighbours": lines(lambda g: neighbours(g, "{} {}", " ")),
    "csv": by_csv(),
    "csv, header": by_csv(("source", "target")),
    "csv, all quoted": by_csv(("from", "to"), quoting=csv.QUOTE_ALL),
    "csv, semicolons": by_csv(("u", "v"), delimiter=";"),
    "R write.table": by_r(("from", "to"), " ", '"'),
    "R write.table, V1": by_r(("V1", "V2"), " ", '"'),
    "R write.table, bare": by_r(("V1", "V2"), "\t", ""),
    "R write.csv": by_r(("", "V1", "V2"), ",", '"'),
    "pandas": lambda g, p: frame(g).to_csv(p),
    "pandas, no index": lambda g, p: frame(g).to_csv(p, index=False),
    "pandas, no header": lambda g, p: frame(g).to_csv(p, header=False),
    "pandas, no header, weights": lambda g, p: frame(weighted(g)).to_csv(p, header=False),
    "pandas, other names": lambda g, p: frame(weighted(g), "uv").to_csv(p),
    "pandas, a named index": lambda g, p: frame(g, "uv").to_csv(p, index_label="id"),
    "pandas, no names": lambda g, p: pd.DataFrame(list(g.edges)).to_csv(p),
    "pandas, spaces": lambda g, p: frame(g).to_csv(p, sep=" "),
    "pandas, tabs": lambda g, p: frame(g, "uv").to_csv(p, sep="\t"),
    "pandas, printed": text(lambda g: frame(g).to_string()),
    "pandas, Markdown": text(lambda g: frame(g).to_markdown()),
    "pandas, JSON": lambda g, p: frame(g).to_json(p),
    "pandas, JSON Lines": lambda g, p: frame(g).to_json(p, orient="records", lines=True),
    "pandas, HTML": text(lambda g: frame(g).to_html()),
    "pandas, Parquet": lambda g, p: frame(g).to_parquet(p),
    "pandas, sideways": lambda g, p: frame(g).T.to_csv(p, header=False),
    "pandas adjacency": lambda g, p: adjacency(g).to_csv(p),
    "pandas adjacency, weights": lambda g, p: nx.to_pandas_adjacency(weighted(g)).to_csv(p),
    "pandas adjacency, no index": lambda g, p: adjacency(g).to_csv(p, index=False),
    "pandas adjacency, no header": lambda g, p: adjacency(g).to_csv(p, header=False),
    "pandas adjacency, printed": text(lambda g: adjacency(g).to_string()),
    "pandas adjacency, truths": lambda g, p: adjacency(g).astype(bool).to_csv(p, sep="\t"),
    "polars": lambda g, p: polars(g).write_csv(p),
    "polars, printed": text(lambda g: str(polars(g))),
    "igraph ncol": by_igraph("write_ncol"),
    "igraph ncol, no weights": by_igraph("write_ncol", weights=None),
    "igraph lgl": by_igraph("write_lgl"),
    "igraph lgl, no weights": by_igraph("write_lgl", weights=None),
}

# These number the vertices.
NUMBERED = {
    "nx graph6": nx.write_graph6,
    "nx sparse6": nx.write_sparse6,
    "numpy edges": lambda g, p: np.savetxt(p, array(g)),
    "numpy edges, integers": lambda g, p: np.savetxt(p, array(g), "%d", header="u v"),
    "numpy edges, sideways": lambda g, p: np.savetxt(p, array(g).T, "%d"),
    "numpy edges, flat": lambda g, p: array(g).tofile(p, " "),
    "numpy edges, printed": text(lambda g: str(array(g))),
    "numpy edges, repr": text(lambda g: repr(array(g))),
    "numpy matrix": lambda g, p: np.savetxt(p, dense(g)),
    "numpy matrix, commas": lambda g, p: np.savetxt(p, dense(g), "%d", ","),
    "numpy matrix, weights": lambda g, p: np.savetxt(p, dense(counted(g)), "%d"),
    "numpy matrix, upper half": lambda g, p: np.savetxt(p, np.triu(dense(counted(g))), "%g"),
    "numpy matrix, with its size": lambda g, p: np.savetxt(
        p, dense(g), "%d", header=f"{len(g)} {len(g)}", comments=""
    ),
    "numpy Laplacian": lambda g, p: np.savetxt(p, nx.laplacian_matrix(g).toarray(), "%d"),
    "numpy matrix, printed": text(lambda g: str(dense(g))),
    "npy edges": binary(lambda g, f: np.save(f, array(g))),
    "npy matrix": binary(lambda g, f: np.save(f, dense(g))),
    "npy truths": binary(lambda g, f: np.save(f, dense(g) > 0)),
    "npz edges": binary(lambda g, f: np.savez_compressed(f, edges=array(g))),
    "npz ends": binary(lambda g, f: np.savez(f, source=array(g)[:, 0], target=array(g)[:, 1])),
    **{
        f"npz {format}": binary(lambda g, f, form=format: sparse.save_npz(f, as_matrix(g, form)))
        for format in ("csr", "csc", "coo", "bsr", "dia")
    },
    "scipy mtx": binary(lambda g, f: scipy.io.mmwrite(f, as_matrix(g, "coo"))),
    "scipy mtx, dense": binary(lambda g, f: scipy.io.mmwrite(f, dense(g))),
    "scipy mat": binary(lambda g, f: scipy.io.savemat(f, {"A": dense(g)})),
    "scipy Harwell-Boeing": lambda g, p: scipy.io.hb_write(p, as_matrix(g, "csc")),
    "scipy, printed": text(lambda g: str(as_matrix(g, "csr"))),
    "counts": lines(lambda g: [f"{len(g)} {g.size()}", *pairs(g, first=1)]),
    "counts, both directions": lines(
        lambda g: [f"{len(g)} {g.size()}", *pairs(g.to_directed(), first=0)]
    ),
    "counts, weights": lines(lambda g: [f"{len(g)} {g.size()}", *pairs(g, "{} {} 3", 0)]),
    "a count": lines(lambda g: [len(g), *pairs(g, first=0)]),
    "METIS": lines(lambda g: [f"{len(g)} {g.size()}", *neighbours(numbered(g, 1), "{1}", " ")]),
    "TGF": lines(lambda g: [*(f"{v} n{v}" for v in range(len(g))), "#", *pairs(g, first=0)]),
    "igraph edgelist": by_igraph("write_edgelist"),
    "igraph adjacency": by_igraph("write_adjacency"),
    "igraph dimacs": by_igraph("write_dimacs", source=0, target=1, capacity="weight"),
    "igraph dot": by_igraph("write_dot"),
    "igraph gml": by_igraph("write_gml"),
    "igraph graphml": by_igraph("write_graphml"),
    "igraph graphmlz": by_igraph("write_graphmlz"),
    "igraph leda": by_igraph("write_leda"),
    "igraph pajek": by_igraph("write_pajek"),
    "igraph pickle": by_igraph("write_pickle"),
    "igraph, printed": text(lambda g: str(named(g))),
    "igraph svg": by_igraph("write_svg", layout="circle"),
    "rustworkx edge list": lambda g, p: by_rustworkx(g).write_edge_list(str(p)),
    "rustworkx node-link": lambda g, p: rustworkx.node_link_json(by_rustworkx(g), str(p)),
    "rustworkx dot": lambda g, p: by_rustworkx(g).to_dot(filename=str(p)),
}
WRITERS = LABELLED | NUMBERED
