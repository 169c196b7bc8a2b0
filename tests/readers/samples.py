"""Small files for the readers' tests, and the shortest way to read one."""

import io
import sys
import zipfile
from unittest import mock

import pytest

from avrules.core.errors import InputError
from avrules.core.units import ONE, UNITS
from avrules.readers import ReadOptions, Wanted, read_profile

FOOT = 0.3048
PARAMETERS = {
    **dict.fromkeys(["diameter", "thickness", "roughness"], UNITS["mm"]),
    **dict.fromkeys(["cover", "altitude"], UNITS["m"]),
    **dict.fromkeys(["flow", "offtake"], UNITS["l/s"]),
    **dict.fromkeys(["pressure_class", "working_pressure"], UNITS["bar"]),
    "drain_share": UNITS["%"],
    "hazen_williams": ONE,
    "material": None,
}
ALONG_PIPE = frozenset(["diameter", "thickness", "roughness", "cover", "flow", "material", "hazen_williams"])


def wanted(**settings):
    return Wanted(settings.pop("units", PARAMETERS), ALONG_PIPE, **settings)


def read(content, settings=None, **options):
    """The profile in a text or in bytes, given as standard input."""
    data = content.encode() if isinstance(content, str) else content
    with mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(data))):
        return read_profile("-", ReadOptions(**options), wanted(**settings or {}))


def refusal(content, settings=None, **options):
    with pytest.raises(InputError) as caught:
        read(content, settings, **options)
    return caught.value


def points(profile):
    pairs = zip(profile.chainage.tolist(), profile.elevation.tolist(), strict=True)
    return [(round(x, 6), round(z, 6)) for x, z in pairs]


def values(profile, name):
    return [None if value != value else round(value, 9) for value in profile.numbers[name].tolist()]


def notes(profile):
    return " ".join(map(str, profile.notes))


def rules(profile):
    return [doubt.rule for doubt in profile.doubts]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def landxml(alignments, units='<Metric linearUnit="meter"/>', version="1.2"):
    return (
        f'<?xml version="1.0"?>\n<LandXML xmlns="http://www.landxml.org/schema/LandXML-{version}">\n'
        f"<Units>{units}</Units>\n<Alignments>\n{alignments}\n</Alignments>\n</LandXML>\n"
    )


def alignment(vertices, name="Main", more="", attributes=""):
    design = f'<ProfAlign name="Design">\n{vertices}\n</ProfAlign>' if vertices else ""
    return f'<Alignment name="{name}" {attributes}><Profile>{design}{more}</Profile></Alignment>'
