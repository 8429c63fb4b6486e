"""What the helpers share about ParaView's pipeline."""

import contextlib
from typing import Any, Iterator

from paraview import servermanager, simple


def is_in_process() -> bool:
    """Say whether all data are in this very process."""
    connection = servermanager.ActiveConnection
    return not connection.IsRemote() and connection.GetNumberOfDataPartitions() == 1


def is_source(value: Any) -> bool:
    return isinstance(value, servermanager.SourceProxy)


def last_output(source: Any) -> Any:
    return source[source.SMProxy.GetNumberOfOutputPorts() - 1]


def require_filter(source: Any, function: str, *kinds: str) -> None:
    if not is_source(source) or source.GetXMLName() not in kinds:
        given = source.GetXMLName() if is_source(source) else type(source).__name__
        raise TypeError(f"{function} takes a {' or a '.join(kinds)}, but got a {given}.")


@contextlib.contextmanager
def keeping_selection() -> Iterator[None]:
    """Leave the active source and view as they were."""
    source, view = simple.GetActiveSource(), simple.GetActiveView()
    try:
        yield
    finally:
        simple.SetActiveSource(source)
        if view:
            simple.SetActiveView(view)


@contextlib.contextmanager
def leaving_nothing() -> Iterator[None]:
    """Delete all sources that are made meanwhile."""
    before = simple.GetSources()
    with keeping_selection():
        try:
            yield
        finally:
            made = {int(key[1]): proxy for key, proxy in simple.GetSources().items()
                    if key not in before}
            for number in sorted(made, reverse=True):
                simple.Delete(made[number])
