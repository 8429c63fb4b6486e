"""The one clock that the plugin and its peers are measured with."""

import time
from typing import Callable, List


def best_time(run: Callable[[], object], prepare: Callable[[], object] = lambda: None) -> float:
    """Return the shortest of at least 3 runs, and of as many as fit in two seconds."""
    times: List[float] = []
    while len(times) < 3 or (sum(times) < 2 and len(times) < 100):
        prepare()
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)
