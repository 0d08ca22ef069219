"""The lines of a table that are skipped: counted, and refused if they could be edges."""

import re
from collections.abc import Collection

from mvmatch._graphs.files.tables.layout import Layout
from mvmatch._graphs.files.tables.names import missing_end
from mvmatch._graphs.files.tables.rows import COMMENT, RULE, Row, Table
from mvmatch._graphs.files.text.spellings import ERROR_CELL
from mvmatch._graphs.objects.column_names import usual_columns
from mvmatch._words import count

_COMMENT = re.compile(rf"^[ \t]*+({COMMENT}).*", re.MULTILINE)
_REMARK = re.compile(r"\s*[#%/]+(\s|$)")
_RULE = re.compile(rf"^[ \t]*+(?:{RULE})", re.MULTILINE)


def comment_lines(table: Table) -> list[re.Match[str]]:
    """The comment lines. The search ends at the last mark, which is mostly near the top."""
    text = table.source.text
    last = max(map(text.rfind, "#%/"))
    stop = text.find("\n", max(last, 0))
    found = _COMMENT.finditer(text, 0, len(text) if stop < 0 else stop)
    return list(found) if table.has_comments else []


def notes_on_skipped(table: Table) -> list[str]:
    """How many lines were comments or drawn lines, unless all are plain remarks at the top."""
    text = table.source.text
    has_rules = any(mark in text and 3 * mark in text for mark in "`-=")
    lines, rules = comment_lines(table), len(_RULE.findall(text)) if has_rules else 0
    top = table.sample[0].offset if table.sample else 0
    if not rules and all(line.start() < top and _REMARK.match(line[0]) for line in lines):
        return []
    return [f"{count(len(lines) + rules, 'comment line')} skipped"]


def refuse_rows_in_doubt(
    table: Table, layout: Layout, names: Collection[str] | None, has_header: bool
) -> None:
    """Refuse a comment that has the shape of an edge. `names` is None if the labels are numbers."""
    width, top = len(layout.rows[-1].cells), layout.rows[0].offset
    lines = comment_lines(table)
    has_marks = bool(lines) and any(name.startswith(("#", "%", "//")) for name in names or ())
    for line in lines:
        row = Row(line.start(), [field.strip('"') for field in table.split(line[0])])
        is_below = line.start() > top
        if (has_header and not is_below) or not all(ends := layout.ends(row)):
            continue
        if ERROR_CELL.fullmatch(row.fields[0]) and 0 in layout.columns:
            raise missing_end(table.source, row.fields[0], row.offset)
        bare = [row.fields[0].lstrip("#%/ "), *row.fields[1:]]
        if len(row.cells) != width or not bare[0] or usual_columns(bare):
            continue
        is_spaced = row.fields[0][len(line[1]) :].startswith(" ")
        is_known = names is not None and any(end in names for end in ends)
        could_be_name = names is not None or 0 not in layout.columns
        is_cell = could_be_name and (is_below or table.delimiter is not None or has_marks)
        if is_known or (not is_spaced and (is_cell or ends[1].startswith(line[1]))):
            raise table.source.error_at(
                row.offset,
                f"{line[0].strip()[:100]!r} may be a comment or an edge: pass --comments or "
                "--no-comments (in Python, comments=True or False)",
            )
