"""The words of the page's controls."""

from avrules.i18n import Style
from avrules.reports.content import names


def page_words(style: Style) -> dict[str, str]:
    """All that the template says."""
    return {
        "zoom_in": style.say("Zoom in"),
        "zoom_out": style.say("Zoom out"),
        "whole_line": style.say("Whole line"),
        "previous": style.say("Previous valve"),
        "next": style.say("Next valve"),
        "close": style.say("Close"),
        "profile": style.say("Longitudinal profile"),
        "keys": style.say(
            "Drag to pan; hold Ctrl and scroll, or double-click, to zoom. With the keyboard: left and right pan, "
            "+ and - zoom, 0 shows the whole line, N and P choose the next and the previous valve."
        ),
        "water_levels": style.say("Water levels"),
        "zoom_for_labels": style.say("Zoom in to see the labels."),
        "panel": style.say("The chosen valve"),
        "hint": style.say(
            "Choose a valve on the profile or in a table to see the rule that placed it and its calculation."
        ),
        "placed_by": style.say("Placed by"),
        "abridged": style.show(names.NO_ROOM),
        "print": style.say("Print"),
        "print_which": style.say("Calculations to print"),
        "print_typical": style.say("One valve of each kind, size and case"),
        "print_chosen": style.say("The chosen valve"),
        "print_all": style.say("All"),
        "typical_note": style.say(
            "One valve of each kind, size and governing case is worked out here. The others are in the HTML file."
        ),
    }
