"""Text that announces no format: an edge list, a matrix, adjacency lists or METIS."""

from mvmatch._graphs.graph import Graph
from mvmatch._graphs.readers import metis
from mvmatch._graphs.readers.options import Options
from mvmatch._graphs.readers.source import Source
from mvmatch._graphs.readers.tables import adjacency_lists, edge_list, lookalikes, matrix
from mvmatch._graphs.readers.tables.rows import Table


def read(source: Source, options: Options) -> list[Graph]:
    """The graph, in the format that was told or else in the one that the rows show."""
    table = Table(source, options.comments is not False)
    if options.format == "matrix":
        return [matrix.read(table, options)]
    if options.format == "adjlist":
        return [adjacency_lists.read(table, options)]
    is_told = options.format or options.columns is not None or edge_list.KONECT.match(source.text)
    if not is_told and options.header is None and (graph := _other_format(table, options)):
        return [graph]
    may_doubt = not is_told and options.is_vertex is None
    if may_doubt:
        lookalikes.refuse_other_formats(table)
    return [edge_list.read(table, options, may_doubt)]


def _other_format(table: Table, options: Options) -> Graph | None:
    if not options.bipartite and metis.fits(table.source):
        if any(len(row.fields) != 2 for row in table.sample[1:]) or len(table.sample) == 1:
            return metis.read(table.source) if table.source.text.count("\n") > 1 else None
        if options.is_vertex is None:
            raise table.source.error(
                "this reads as METIS and as an edge list: pass --format metis, "
                "or for an edge list --no-header, or --header if the first row counts"
            )
    return matrix.if_evident(table, options) or adjacency_lists.if_evident(table, options)
