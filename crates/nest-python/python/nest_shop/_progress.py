"""The callback and the cancelling of a search."""

from collections.abc import Callable
from typing import Protocol, TypeAlias

from . import _native
from ._errors import SettingsError
from ._layout import Layout
from ._values import plain
from ._watcher import Watcher

Callback: TypeAlias = Callable[[Layout], object]


class Event(Protocol):
    """One of `threading` or of `multiprocessing`."""

    def is_set(self) -> bool: ...


class SearchWatcher(Watcher):
    def __init__(self, callback: Callback | None, cancel: Event | None) -> None:
        if callback is not None and not callable(callback):
            raise SettingsError("callback: give a function that takes a Layout")
        if cancel is not None and not hasattr(cancel, "is_set"):
            raise SettingsError("cancel: give a threading.Event")
        super().__init__()
        self.wants_layouts = callback is not None
        self._callback = callback
        self._cancel = cancel
        self._is_told_to_stop = False

    def improve(self, layout: _native.Layout) -> None:
        if self._callback is None or self._is_told_to_stop:
            return
        answer = self._callback(Layout(layout, self.warnings))
        # Only True itself stops, since `lambda layout: layout.save(path)` returns something too.
        self._is_told_to_stop = plain(answer) is True

    def wants_stop(self) -> bool:
        return self._is_told_to_stop or (self._cancel is not None and self._cancel.is_set())
