"""The workbench: a page on the user's own machine, over the same workflows and reports as the commands.

`work` is the user's files and options, `changes` makes one work from another, and `evaluation` runs one. `bench` keeps
the history, `state` turns it into the page's data, and `app` answers the page, behind `guard`.
"""

from avrules.web.bench import Bench
from avrules.web.opening import work_from_disk
from avrules.web.server import serve

__all__ = ["Bench", "serve", "work_from_disk"]
