"""How programs spell a number, and the lack of one."""

import re
import unicodedata
from decimal import Decimal

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,999}")
"""An integer as it would be printed. 007 is a name, since 7 may be another vertex."""

NUMERAL = re.compile(r"-?(0|[1-9][0-9]{0,999})(\.[0-9]*)?([eE][-+]?[0-9]{1,2})?")

ERROR_CELL = re.compile(r"#(N/A|NV|NA|[A-Z/0]{3,12}[!?])|<NA>|\\N")
"""What a spreadsheet, pandas or a database writes for no value. It is nobody's name."""

MISSING = re.compile(
    r"n[/.]?a\.?|-?nan|nat|null|none|nil|missing|undefined|[-+]?inf|[-?.…]+", re.I | re.ASCII
)
"""No value among numbers, though among names it may be one."""

# How a match of each pattern can begin. In a sorted list, only those need be tried.
NUMERAL_STARTS, ERROR_STARTS = "-0123456789", "#<\\"
MISSING_STARTS = *"-+?.…", "na", "n/", "n.", "nul", "non", "nil", "mis", "und", "inf"

_WRAPPED = re.compile(r"(?:np|numpy)\.\w+\((.*)\)|'(.*)'|=\"(.*)\"|\+(.*)|(.*)L")
_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}([,'_ ])[0-9]{3}(\1[0-9]{3})*")


def as_integer(field: str) -> int | None:
    """The field's value if it is a whole number, such as 12, 12.0, 1.2e+01 or 1e+05."""
    if INTEGER.fullmatch(field):
        return int(field)
    # Without a point or a sign, 1e5 is as likely a code in hexadecimal.
    return _whole(field) if "." in field or "+" in field else None


def loosely(field: str) -> int | None:
    """A whole number, also in spellings that may be names: +7, 1,000, 2,0, 1e5, np.int64(3)."""
    text = unicodedata.normalize("NFKC", field).replace("\N{MINUS SIGN}", "-")
    if wrapped := _WRAPPED.fullmatch(text):
        text = wrapped[wrapped.lastindex or 0]
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    return _whole(text.replace(",", ".").replace("D", "e"))


def is_numeric(field: str) -> bool:
    """Whether a field is a number in any spelling, 007 included."""
    return bool(NUMERAL.fullmatch(field)) or field.isdecimal() or loosely(field) is not None


def _whole(text: str) -> int | None:
    if NUMERAL.fullmatch(text) and (value := Decimal(text)) == int(value):
        return int(value)
    return None


def is_rounded(field: str, value: int) -> bool:
    """Whether a whole number has lost digits, so that two vertices may have become one."""
    mantissa, letter, _ = field.upper().partition("E")
    if not letter and "." not in field:
        return False
    digits = len(mantissa.replace(".", "").lstrip("-"))
    # R writes 1.2e+07 only where that is exact. C's %g keeps 6 digits, and a spreadsheet, which
    # begins at 12 digits, as few as 3.
    is_cut = digits < len(str(abs(value))) and (digits >= 5 or ("E" in field and value >= 10**11))
    return is_cut or (abs(value) > 2**53 and digits >= 5)
