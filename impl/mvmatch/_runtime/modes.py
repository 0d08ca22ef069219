"""Whether a solve is interpreted or compiled. The matching is the same either way."""

from mvmatch._graphs.graph import Graph

# Sizes are vertices and edges together. Up to this one, interpreting is over before machine code
# could be loaded.
SMALL = 10_000
# With no machine code in the cache: the largest graph, and the sum of all in one process, for which
# interpreting after a warm start takes a fraction of the time to compile.
NOT_WORTH_COMPILING, NOT_WORTH_IN_ALL = 100_000, 500_000

_interpreted = 0


def should_compile(graph: Graph, warm_start: bool) -> bool:
    """For a caller who leaves that open."""
    global _interpreted
    size = graph.vertex_count + graph.edge_count
    if size <= SMALL:
        return False
    from mvmatch._runtime.compiled import SOLVER, is_enabled

    if not is_enabled():
        return False
    if SOLVER.is_at_hand() or not warm_start or size > NOT_WORTH_COMPILING:
        return True
    _interpreted += size
    return _interpreted > NOT_WORTH_IN_ALL
