"""Files and arrays -> Profile.

`source` tells a file's format and calls its reader in `formats`. Text, sheets and arrays become a CellTable, which
`table` interprets. Every format ends in `finishing`, which asks `doubts` whether the profile is plausible.
"""

from avrules.readers.formats.columns import profile_from_columns
from avrules.readers.formats.detect import flag_of
from avrules.readers.limits import MAX_BYTES
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.record import ReadingRecord, recording
from avrules.readers.source import read_profile

__all__ = [
    "MAX_BYTES",
    "ReadOptions",
    "ReadingRecord",
    "Wanted",
    "flag_of",
    "profile_from_columns",
    "read_profile",
    "recording",
]
