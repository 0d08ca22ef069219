"""`mvmatch.explain`."""

import base64
import hashlib
import html
import json
import os
from importlib import resources
from numbers import Integral
from pathlib import PurePath
from string import Template
from typing import Any

from mvmatch._api.solving import require_contracts, starting_mates
from mvmatch._contracts.contract import CLAIMS
from mvmatch._errors import InputError
from mvmatch._graphs.files.reading import graphs_in, only_graph
from mvmatch._graphs.files.text.source import Options
from mvmatch._graphs.files.text.streams import open_path
from mvmatch._graphs.graph import Pairs
from mvmatch._graphs.objects.adapters import GraphLike, as_graph
from mvmatch._paper.s0_state import SMALLEST_CAPACITY, WORD_BITS
from mvmatch._tools.audit.cases import Case, Way
from mvmatch._tools.audit.counterexamples import Counterexample
from mvmatch._tools.explain.recorder import record
from mvmatch._tools.explain.refutation import refuting_step
from mvmatch._tools.explain.trace import DRAWABLE, Statement, Trace, size_fault
from mvmatch._tools.output import check_destination, writing
from mvmatch._tools.stored import as_record, is_stored, load

_SCRIPTS = (
    "petals.js",
    "lanes.js",
    "layout.js",
    "routes.js",
    "drawing.js",
    "tree.js",
    "panel.js",
    "controls.js",
)


class Explanation:
    """What `explain` returns: a recorded run. In a notebook it shows its page."""

    def __init__(self, trace: Trace) -> None:
        self._trace = trace

    @property
    def trace(self) -> dict[str, Any]:
        """The run's steps as plain data: the object that `mvmatch explain --json` writes."""
        record: dict[str, Any] = json.loads(self._json())
        return record

    @property
    def html(self) -> str:
        """The text of a page that steps through the run. It needs no other file or network."""
        folder = resources.files("mvmatch._tools.explain") / "page"
        page, style, *scripts = (
            (folder / name).read_text(encoding="utf-8")
            for name in ("page.html", "page.css", *_SCRIPTS)
        )
        script = '"use strict";\n' + "\n".join(scripts)
        digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        # With no < in it, no label can end the element that holds the trace.
        trace = self._json().replace("<", r"\u003c")
        return Template(page).substitute(style=style, script=script, digest=digest, trace=trace)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page, or under a name that ends in .json the trace."""
        check_destination(os.fspath(path), [])
        with writing(os.fspath(path)) as write:
            write(self._json() if PurePath(path).suffix.lower() == ".json" else self.html)

    def _json(self) -> str:
        record = as_record(self._trace) | {"version": self._trace.version}
        return json.dumps(record, separators=(",", ":")) + "\n"

    def _repr_html_(self) -> str:
        frame = 'title="mvmatch explain" sandbox="allow-scripts" style="width:100%;height:720px"'
        return f'<iframe {frame} srcdoc="{html.escape(self.html)}"></iframe>'

    def __repr__(self) -> str:
        broken = self._trace.steps[-1]["violation"]
        end = f", the last of which breaks {broken['claim']}" if broken else ""
        return f"<Explanation of {len(self._trace.steps):,} steps{end}>"


def explain(
    graph: GraphLike | Counterexample | str | os.PathLike[str],
    initial: Pairs | None = None,
    *,
    warm_start: bool = False,
    capacity: int | None = None,
) -> Explanation:
    """Record a run of the paper's phases, under all contracts, on up to 100 vertices and 400 edges.

    `graph` is what `maximum_matching` takes, a counterexample, or the path of a graph, a stored
    counterexample or a trace. A violation raises nothing: it is the last step.
    `initial` is a matching to start from, and `warm_start` puts the warm start before the phases.
    `capacity`, from 2 to the usual 64, is the size at which a microset of the tree D splits.

    >>> steps = explain([("a", "b"), ("b", "c"), ("c", "a")], [("b", "c")]).trace["steps"]
    >>> [step["text"] for step in steps if step["function"] == "backtrack"]
    ['Neither search has a way round a: it is the bottleneck.']
    """
    if isinstance(graph, str | os.PathLike):
        with open_path(graph) as stream:
            if is_stored(stream):
                graph = load(stream, Counterexample, Trace)
            else:
                refusal = f"{stream.name} has several graphs, and explain is for one"
                graph = only_graph(graphs_in(stream, Options(), DRAWABLE), refusal)
    if isinstance(graph, Counterexample | Trace) and (
        initial is not None or warm_start or capacity is not None
    ):
        raise InputError("a counterexample or a trace says itself how its run starts")
    if isinstance(graph, Trace):
        return Explanation(graph)
    if isinstance(graph, Counterexample):
        return _explain(graph._case(), graph._way(), list(range(graph.vertices)), graph)
    graph = as_graph(graph)
    if cause := size_fault(graph.vertex_count, graph.edge_count):
        raise InputError(cause)
    case = Case.numbered(graph, starting_mates(graph, initial))
    return _explain(case, Way(bool(warm_start), _checked(capacity)), graph.vertices(), None)


def _checked(capacity: object) -> int:
    if capacity is None:
        return WORD_BITS
    if not isinstance(capacity, Integral) or not SMALLEST_CAPACITY <= int(capacity) <= WORD_BITS:
        raise InputError(
            f"capacity must be from {SMALLEST_CAPACITY} to {WORD_BITS}, not {capacity!r}"
        )
    return int(capacity)


def _explain(case: Case, way: Way, labels: list[Any], found: Counterexample | None) -> Explanation:
    if cause := size_fault(*case.size):
        raise InputError(cause)
    require_contracts()
    names = [_printable(str(label)) for label in labels]
    steps = record(case, way, names)
    used = {name for step in steps for name in (*step["held"], *step["skipped"])}
    claims = {
        name: Statement(section=claim.section, statement=claim.statement)
        for name, claim in CLAIMS.items()
        if name in used
    }
    broken, note = steps[-1]["violation"], None
    if found is not None and (broken is None or broken["claim"] != found.claim):
        note = f"{_NOTES[found.subject]}\n{found.message}"
    if found is not None and found.subject == "conjecture" and (first := refuting_step(found)):
        steps.insert(0, first)
    return Explanation(Trace(names, case.graph.edges(), note, claims, steps))


_NOTES = {
    "contracts": "An audit found this, but it does not happen in this run:",
    "compiled": "An audit found this in the compiled core. This run is interpreted:",
    "conjecture": "This case refutes a conjecture. Our run takes the bridges in its own order:",
    "solver": "Another solver failed on this graph. This is our run on it:",
}


def _printable(label: str) -> str:
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in label)
