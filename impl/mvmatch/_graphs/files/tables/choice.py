"""Text that announces no format: an edge list, a matrix, adjacency lists or METIS."""

from mvmatch._graphs.files.formats import metis
from mvmatch._graphs.files.tables import adjacency_lists, edge_list, lookalikes, matrix
from mvmatch._graphs.files.tables.rows import Table
from mvmatch._graphs.files.text.source import Source
from mvmatch._graphs.graph import Graph


def read(source: Source) -> list[Graph]:
    """The graph, in the format that was told or else in the one that the rows show."""
    table, options = Table(source), source.options
    if options.format == "matrix":
        return [matrix.read(table)]
    if options.format == "adjlist":
        return [adjacency_lists.read(table)]
    is_told = options.format or options.columns is not None or edge_list.KONECT.match(source.text)
    if not is_told and options.header is None and (graph := _other_format(table)):
        return [graph]
    may_doubt = not is_told and options.is_vertex is None
    if may_doubt:
        lookalikes.refuse_other_formats(table)
    return [edge_list.read(table, may_doubt)]


def _other_format(table: Table) -> Graph | None:
    if not table.options.bipartite and (graph := metis.if_it_fits(table.source)):
        if any(len(row.fields) != 2 for row in table.sample[1:]) or len(table.sample) == 1:
            return graph if table.source.text.count("\n") > 1 else None
        if table.options.is_vertex is None:
            raise table.source.error(
                "this reads as METIS and as an edge list: pass --format metis, "
                "or for an edge list --no-header, or --header if the first row counts"
            )
    return matrix.if_evident(table) or adjacency_lists.if_evident(table)
