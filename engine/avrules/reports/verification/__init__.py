"""The reports of a verification, by the extension of the file."""

from functools import partial

from avrules.i18n import Style
from avrules.proof import Verification
from avrules.reports.content.document import Chapter
from avrules.reports.csv.writing import for_excel
from avrules.reports.files import Writers, document_writers, in_si
from avrules.reports.json.design import json_bytes
from avrules.reports.verification.chapter import chapter_of
from avrules.reports.verification.content import scenario_table, waiver_sentences
from avrules.reports.verification.document import verification_csv, verification_dict
from avrules.reports.verification.terminal import verification_blocks, verification_text

__all__ = [
    "VERIFICATION_WRITERS",
    "scenario_table",
    "verification_blocks",
    "verification_chapter",
    "verification_dict",
    "waiver_sentences",
]


def _plots(suffix: str, verification: Verification, style: Style, is_whole_sheet: bool = True) -> bytes:
    from avrules.reports.verification.plots import envelope_plots  # here, since matplotlib is slow to load

    return envelope_plots(verification, style, suffix, is_whole_sheet)


def verification_chapter(verification: Verification, style: Style) -> Chapter:
    return chapter_of(
        verification, partial(_plots, verification=verification, style=style, is_whole_sheet=False), style
    )


VERIFICATION_WRITERS: Writers[Verification] = {
    ".txt": lambda each, style: verification_text(each, style).encode(),
    ".json": lambda each, style: json_bytes(verification_dict(each, in_si(style))),
    ".csv": lambda each, style: for_excel(verification_csv(each, style)),
    **document_writers(lambda each, style: (each.result, [verification_chapter(each, style)])),
    **{suffix: partial(_plots, suffix) for suffix in (".svg", ".png", ".pdf")},
}
