"""Work for the tests of the pool. A worker can import this module, as it cannot a module of tests."""

import os
import time


def meet(folder, report):
    """Ends only once two processes are in it, so one of them must be a worker."""
    (folder / str(os.getpid())).touch()
    for _ in range(2000):
        if len(list(folder.iterdir())) > 1:
            break
        time.sleep(0.02)
    return os.getpid()


def fail_or_hang_elsewhere(item, report):
    folder, parent, way = item
    meet(folder, report)
    if os.getpid() != parent:
        if way == "die":
            os._exit(1)
        time.sleep(60)
    return os.getpid()
