"""What the tutorial's doctests cannot see: its links to functions, its files and its pictures."""

import re

from tests.pictures import DOCS, TUTORIAL, example

TEXT = (DOCS / "tutorial.md").read_text(encoding="utf-8")


def test_each_linked_function_is_in_its_file():
    links = re.findall(r"\[`(\w+)`\]\((\S+\.py)\)", TEXT)
    assert links
    for name, file in links:
        assert f"\ndef {name}(" in (DOCS / file).read_text(encoding="utf-8"), name


def test_the_pictures_are_of_the_graph_and_the_levels_in_the_text():
    trace = example("tutorial").trace
    labels, scene, levels = trace["labels"], {}, {}
    typed = " ".join(re.findall(r'for ends in "([a-z ]+)"', TEXT)).split()
    assert sorted(labels[one] + labels[other] for one, other in trace["edges"]) == sorted(typed)
    for step in trace["steps"]:
        scene |= step["changes"]
        for name, (opening, _) in TUTORIAL.items():
            if step["text"].startswith(opening):
                both = zip(scene["evenlevel"], scene["oddlevel"], strict=True)
                levels[name] = dict(zip(labels, both, strict=True))
    assert list(levels) == re.findall(r"\(tutorial/(\w+)\.png\)", TEXT)
    assert len(labels) == 12
    assert [label for label, (even, _) in levels["levels"].items() if even == 0] == ["a", "z"]
    assert levels["levels"]["d"] == levels["levels"]["e"] == (None, 3)
    assert levels["petal"]["d"] == levels["petal"]["e"] == (4, 3)
    assert levels["ddfs"]["f"] == levels["ddfs"]["g"] == (None, 5)
