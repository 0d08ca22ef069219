"""NumPy's .npy and .npz: an array of edges, a dense matrix, or a sparse one that SciPy saved."""

import io
import lzma
import warnings
import zipfile
import zlib
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError
from mvmatch._graphs.files.text.limits import excess
from mvmatch._graphs.files.text.source import Source
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Labels
from mvmatch._graphs.objects.column_names import usual_columns
from mvmatch._graphs.objects.matrices import from_entries, stored_entries
from mvmatch._graphs.objects.records import from_array

Arrays = dict[str, NDArray[Any]]

_DAMAGE = ValueError, EOFError, OSError, SyntaxError, TokenError, TypeError, OverflowError
_ZIP_DAMAGE = zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError


def read(file: Source, data: bytes) -> Graph:
    """The graph of a NumPy file, whose vertices count from 0. Nothing is unpickled."""
    with warnings.catch_warnings(action="ignore"):  # Of a header in the style of Python 2.
        arrays = _load(file, data)
    if {"format", "shape", "data"} <= arrays.keys():
        return _sparse(file, arrays, file.options.bipartite)
    names = list(arrays)
    if places := usual_columns(names):
        one, other = (arrays[names[place]] for place in places)
        if one.ndim != 1 or one.shape != other.shape:
            raise file.error("the arrays of the two ends must be flat, and of one length")
        array = np.column_stack([one, other])
    elif len(arrays) == 1:
        array = arrays[names[0]]
    else:
        raise file.error(f"expected one array, or two named source and target, not {names!a:.200}")
    if array.dtype.kind not in "biufcU":
        raise file.error(f"expected an array of numbers or strings, not of {array.dtype!a:.80}")
    if array.ndim == 2 and array.shape[1] in (2, 3):
        file.check_count(len(array) // 2, "edges")
    if array.dtype.kind == "U":
        for label in np.unique(array).tolist():
            file.check_label(label, None)
    try:
        return from_array(array, file.options.bipartite, is_text=True)
    except InputError as error:
        raise file.error(str(error).replace("bipartite=True", "--bipartite")) from None


def _load(file: Source, data: bytes) -> Arrays:
    try:
        if not data.startswith(b"PK"):
            return {"": np.lib.format.read_array(io.BytesIO(data), allow_pickle=False)}
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            if cause := excess(sum(member.file_size for member in members), "bytes"):
                raise file.error(cause)
            return {
                member.filename.removesuffix(".npy"): np.lib.format.read_array(
                    archive.open(member), allow_pickle=False
                )
                for member in members
            }
    except InputError:
        raise
    except (*_DAMAGE, *_ZIP_DAMAGE) as error:
        raise file.error(f"NumPy cannot read this: {str(error)!a:.200}") from None


def _sparse(file: Source, arrays: Arrays, bipartite: bool) -> Graph:
    try:
        format = str(arrays["format"].astype(str).item())
        rows, columns = map(int, arrays["shape"])
        file.check_count(rows + columns if bipartite or rows != columns else rows, "vertices")
        file.check_count(arrays["data"].size // 2, "edges")
        tails, heads, values = _entries(format, arrays, rows, columns)
        ends, notes = stored_entries(tails, heads, values, format)
        if min(rows, columns) < 0 or len(ends) > len(values):
            raise ValueError("its sizes do not agree")
        if ((ends < 0) | (ends >= (rows, columns))).any():
            raise ValueError("an index is out of range")
    except InputError:
        raise
    except (ValueError, KeyError, IndexError, TypeError, OverflowError) as error:
        raise file.error(f"the sparse matrix is broken: {str(error)!a:.200}") from None
    return from_entries(ends, Labels(range(rows)), Labels(range(columns)), bipartite, True, notes)


def _entries(format: str, arrays: Arrays, rows: int, columns: int) -> tuple[Any, Any, Any]:
    """The row, the column and the value of each entry of a sparse matrix."""
    data = arrays["data"]
    if format == "coo":
        tails, heads = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
        return tails, heads, data
    if format == "dia":
        diagonals, heads = data.nonzero()
        tails = heads - arrays["offsets"][diagonals]
        is_inside = (tails >= 0) & (tails < rows) & (heads < columns)
        return tails[is_inside], heads[is_inside], data[diagonals, heads][is_inside]
    pointers, minor = arrays["indptr"], arrays["indices"].astype(np.int64)
    if pointers[0] != 0 or not pointers[-1] == len(minor) == len(data):
        raise ValueError("its pointers do not agree with its entries")
    major = np.repeat(np.arange(len(pointers) - 1), np.diff(pointers))
    if format == "bsr":
        blocks, down, across = data.nonzero()
        tails, heads = major[blocks] * data.shape[1] + down, minor[blocks] * data.shape[2] + across
        return tails, heads, data[blocks, down, across]
    return {"csr": (major, minor, data), "csc": (minor, major, data)}[format]
