"""Zip files from elsewhere, which may unpack to far more than they declare."""

import copy
import zipfile

_CHUNK = 2**20


def check_members(archive: zipfile.ZipFile) -> None:
    """Raise BadZipFile unless each member is as it declares, so that any library may then unpack it whole."""
    for member in archive.infolist():
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # zipfile cannot bound the others
            raise zipfile.BadZipFile(f"unusual compression of {member.filename}")
        longer = copy.copy(member)
        longer.file_size += 1  # zipfile stops at this size, and would hide any more
        with archive.open(longer) as file:
            size = sum(map(len, iter(lambda: file.read(_CHUNK), b"")))
        if size > member.file_size:
            raise zipfile.BadZipFile(f"wrong size of {member.filename}")
