"""Write the table in proofs_notes/claims.md from the code: python -m tests.claim_table"""

import inspect
import re

import mvspec
from mvmatch._contracts.contract import CLAIMS
from tests.core.symbolic import searched_claims
from tests.probes import FAULTS
from tests.processes import ROOT
from tests.prover.theorems import premises, proved

PAGE = ROOT / "proofs_notes" / "claims.md"
HEAD = "| Claim | Kind | Paper | Spec function | Contract on | Known | Further evidence |\n"


def code(names):
    return ", ".join(f"`{name}`" for name in sorted(set(names)))


def how_known(claim):
    """By the theorems, on each of its steps. A theorem is given what its whole file is."""
    steps = [name for name, one in proved().items() if claim.name in one.notes.shown]
    if not steps:
        return "checked only"
    given = {name for step in steps for name in premises(proved()[step].file)}
    status = f"**proved** given {code(given)}" if given else "**proved**"
    others = claim.steps.difference(steps)
    return f"{status}. Checked only on {code(others)}" if others else status


def row(claim):
    source = inspect.getsource(claim.predicate)
    stated = re.findall(r"mvspec\.(claims\.\w+)", source)
    names = re.findall(r"mvspec\.(\w+)\(", source)
    used = [name for name in names if inspect.isfunction(getattr(mvspec, name)) and name != "edge"]
    caught = [name for name, fault in FAULTS.items() if fault["claim"] == claim.name]
    evidence = ["CrossHair"] * (claim.name in searched_claims())
    evidence += [f"Catches: {'; '.join(caught)}"] * bool(caught)
    cells = [
        f"`{claim.name}`: {claim.statement}".replace("*", r"\*"),
        claim.kind,
        claim.section,
        code(stated or used) or "structural",
        code(claim.steps),
        how_known(claim),
        ". ".join(evidence).replace("*", r"\*"),
    ]
    return f"| {' | '.join(cells)} |\n"


def page():
    introduction = PAGE.read_text(encoding="utf-8").partition("| Claim |")[0]
    claims = sorted(CLAIMS.values(), key=lambda claim: (claim.section[0] != "§", claim.section))
    return introduction + HEAD + "| --- " * 7 + "|\n" + "".join(map(row, claims))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
