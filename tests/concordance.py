"""Write the tables in proofs_notes/concordance.md: python -m tests.concordance"""

import inspect
import os
import re
import tomllib
from pathlib import Path

import mvspec
from mvmatch._contracts.contract import CLAIMS
from mvspec import petals
from tests.probes import FUNCTIONS
from tests.processes import ROOT
from tests.prover.theorems import proved

PAGE = ROOT / "proofs_notes" / "concordance.md"
SECTIONS = tomllib.loads(Path(__file__).with_name("concordance.toml").read_text("utf-8"))
ROWS = [row for rows in SECTIONS.values() for row in rows]
_HEAD = "| The paper says | Spec | Code | How it is known | Step |\n" + "| --- " * 5 + "|\n"
_SPEC = vars(petals) | vars(mvspec) | vars(mvspec.claims)


def link(function):
    """To its file, and there to its `def` by name."""
    body = inspect.unwrap(function)
    path = Path(os.path.relpath(inspect.getfile(body), PAGE.parent)).as_posix()
    return f"[`{body.__name__}`]({path}#:~:text=def%20{body.__name__})"


def evidence(name, code):
    """A claim counts as proved here if it is so on a function of the row, or on all its steps."""
    claim = CLAIMS[name]
    steps = {step for step, one in proved().items() if name in one.notes.shown}
    if not steps & code and steps != claim.steps:
        return "checked", link(claim.predicate)
    file = proved()[min(steps & code or steps)].file
    return "proved", f"[`{name}`](proofs/{file})"


def labels(row):
    """For each kind of evidence that the row has, its claims. What covers the whole comes first."""
    code = set(row.get("code", "").split())
    found = [evidence(name, code) for name in row.get("claims", "").split()]
    kinds = sorted({kind for kind, _ in found}, key=lambda kind: (row.get(kind) != "all", kind))
    return {kind: [text for own, text in found if own == kind] for kind in kinds}


def how_known(row):
    parts = []
    for kind, claims in labels(row).items():
        part = "" if row[kind] == "all" else f" in part ({escaped(row[kind])})"
        title = "**Proved**" if (kind, part) == ("proved", "") else kind.capitalize()
        parts.append(f"{title}{part}: {', '.join(claims)}.")
    parts = [row["note"], *parts] if "note" in row else parts
    if "argued" in row:
        parts.append(f"[Argued{'' if 'claims' in row else ' only'}]({row['argued']}).")
    if "erratum" in row:
        parts.append(f"See [erratum {row['erratum']}](errata.md#{erratum_anchor(row['erratum'])}).")
    return " ".join(parts)


def escaped(text):
    return re.sub(r"(?<=petal)\*|(?<=bud)\*", r"\\*", text)


def anchor(heading):
    """As GitHub makes it."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def erratum_anchor(number):
    text = PAGE.with_name("errata.md").read_text("utf-8")
    return anchor(re.search(rf"(?m)^#+ ({number}\. .*)$", text)[1])


def line(row):
    cells = [
        escaped(row["says"]),
        ", ".join(link(_SPEC[name]) for name in row.get("spec", "").split()),
        ", ".join(link(FUNCTIONS[name]) for name in row.get("code", "").split()),
        how_known(row),
        f"`{row['step'].replace('#', '.html#')}`" if "step" in row else "",
    ]
    return f"| {' | '.join(cells)} |\n"


def page():
    introduction = PAGE.read_text("utf-8").partition("\n## §")[0]
    tables = (
        f"\n## {title}\n\n{_HEAD}{''.join(map(line, rows))}" for title, rows in SECTIONS.items()
    )
    return introduction + "".join(tables)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
