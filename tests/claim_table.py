"""Write the tables in proofs_notes/claims.md from the code: python -m tests.claim_table"""

from mvmatch._contracts.contract import BOOKKEEPING, CLAIMS, PAPER, SPEC
from tests.processes import ROOT
from tests.prover.theorems import premises, proved

PAGE = ROOT / "proofs_notes" / "claims.md"
GIVEN = "| Proof | The claims that it is given |\n"
TITLES = {
    PAPER: "Statements of the paper",
    SPEC: "Agreement with the spec",
    BOOKKEEPING: "Bookkeeping",
}


def code(names):
    return ", ".join(f"`{name}`" for name in sorted(set(names)))


def row(claim):
    shown = {name: one.file for name, one in proved().items() if claim.name in one.notes.shown}
    steps = [
        f"[**`{step}`**](proofs/{shown[step]})" if step in shown else f"`{step}`"
        for step in sorted(claim.steps)
    ]
    statement = claim.statement.replace("*", r"\*")
    return f"| `{claim.name}`: {statement} | {claim.section} | {', '.join(steps)} |\n"


def page():
    text = PAGE.read_text(encoding="utf-8").partition(GIVEN)[0] + GIVEN + "| --- | --- |\n"
    for file in sorted({one.file for one in proved().values()}):
        text += f"| [{file}](proofs/{file}) | {code(premises(file))} |\n" * bool(premises(file))
    ordered = sorted(CLAIMS.values(), key=lambda c: (c.section[0] != "§", c.section, c.name))
    for kind, title in TITLES.items():
        text += f"\n## {title}\n\n| Claim | Place | Steps |\n| --- | --- | --- |\n"
        text += "".join(row(claim) for claim in ordered if claim.kind == kind)
    return text


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
