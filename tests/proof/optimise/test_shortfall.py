"""What a search lets pass, where the code's design already falls short."""

from types import SimpleNamespace

from avrules.i18n import Message, Style
from avrules.proof import Shortfall, in_words
from avrules.proof.verify import Margin, Trial

SCENARIO = SimpleNamespace(name="line-break")


def vacuum(reached, extent):
    return Shortfall(SCENARIO, None, None, Margin("vacuum", reached, 35e3, 500, None), extent)


def test_a_waived_vacuum_may_not_spread_although_it_gets_no_deeper():
    waived = vacuum(99e3, (400, 600))
    assert vacuum(99e3, (400, 550)).is_no_worse_than(waived)
    assert not vacuum(99e3, (400, 2000)).is_no_worse_than(waived)


def test_a_limit_that_is_only_assumed_is_not_said_to_fail():
    finding = SimpleNamespace(rule="closing-surge", severity="warning", chainage=900, message=Message("Level"))
    shortfall = Shortfall(SCENARIO, SimpleNamespace(trial=Trial("fill")), finding)
    assert "may fail closing-surge" in Style().show(in_words(shortfall, None))
