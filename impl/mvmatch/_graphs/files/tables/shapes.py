"""Facts about a few rows of cells, on which the judgements of a table rest."""

from collections.abc import Iterable, Sequence

from mvmatch._graphs.files.text.spellings import NUMERAL, as_integer

Cells = Sequence[Sequence[str]]


def column(rows: Cells, place: int) -> list[str]:
    """The cells at one place, from the rows that are wide enough."""
    return [row[place] for row in rows if place < len(row)]


def are_numbers(cells: Iterable[str]) -> bool:
    """Whether each cell is a number, as it would be printed."""
    return all(map(NUMERAL.fullmatch, cells))


def are_names(cells: Iterable[str]) -> bool:
    """Whether no cell is a number."""
    return not any(map(NUMERAL.fullmatch, cells))


def are_integers(cells: Iterable[str]) -> bool:
    """Whether each cell is a whole number."""
    return None not in map(as_integer, cells)


def are_distinct(cells: Sequence[object]) -> bool:
    """Whether no two cells are equal."""
    return len(set(cells)) == len(cells)


def counts_from(cells: Sequence[str]) -> int | None:
    """0 or 1, if the cells number their rows from there."""
    values = list(map(as_integer, cells))
    return next((start for start in (0, 1) if values == [*range(start, start + len(cells))]), None)


def has_loop(rows: Cells, place: int) -> bool:
    """Whether this column and the next, as ends, would join a vertex to itself."""
    return any(_value(row[place]) == _value(row[place + 1]) for row in rows)


def _value(cell: str) -> int | str:
    return cell if (value := as_integer(cell)) is None else value


def is_chain(rows: Cells, place: int) -> bool:
    """Whether the next column is this one plus 1, as in a path, or but for the last row a cycle."""
    steps = [(as_integer(row[place]), as_integer(row[place + 1])) for row in rows]
    steps = steps[:-1] if len(steps) > 2 and steps[-1][1] == steps[0][0] else steps
    return all(one is not None and other == one + 1 for one, other in steps)


def is_closed(lists: Cells) -> bool:
    """Whether each vertex that the rows list has exactly one row of its own."""
    firsts = set(column(lists, 0))
    return len(firsts) == len(lists) and all(firsts.issuperset(row) for row in lists)


def is_symmetric(lists: Cells) -> bool:
    """Whether the rows are distinct vertices, each listed back by those it lists that have rows."""
    listed = {row[0]: set(row[1:]) for row in lists}
    return len(listed) == len(lists) and all(
        are_distinct(row) and all(row[0] in listed.get(other, row) for other in row[1:])
        for row in lists
    )
