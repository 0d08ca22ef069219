"""What NetworkX says of the backend. Each `import networkx` loads this, so it imports nothing."""


def backend_info() -> dict[str, object]:
    """For NetworkX's docstrings, and its list of the functions that a backend has."""
    return {
        "backend_name": "mvmatch",
        "project": "mvmatch",
        "package": "mvmatch",
        "short_summary": "Maximum cardinality matching, with each answer checked.",
        "functions": {
            "max_weight_matching": {
                "additional_docs": "Answered if all edges have one weight, and that is positive "
                "or `maxcardinality` is set.",
            },
            "hopcroft_karp_matching": {
                "additional_docs": "Answered if the top nodes are one side of the graph.",
            },
            "min_edge_cover": {
                "additional_docs": "Answered if all edges have one weight, and no "
                "`matching_algorithm` is given.",
            },
            "bipartite_min_edge_cover": {
                "additional_docs": "Answered if no `matching_algorithm` is given.",
            },
            "to_vertex_cover": {
                "additional_docs": "Answered if the matching is maximum, and the top nodes are "
                "one side of an undirected graph.",
            },
        },
    }
