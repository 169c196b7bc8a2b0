"""Files and arrays -> Profile.

`source` tells a file's format and calls its reader. Text tables (`delimited`), sheets (`workbook`) and arrays
(`columns`) become a Table, which `tabular` interprets. Every format ends in `finishing`."""

from avrules.readers.formats.columns import profile_from_columns
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.source import read_profile

__all__ = ["ReadOptions", "Wanted", "profile_from_columns", "read_profile"]
