"""What all results share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from copy import deepcopy
from typing import Any, Generic, TypeVar, overload

from . import _native
from ._errors import SettingsError
from ._files import file_input, is_file

T = TypeVar("T")


class Result(ABC):
    """It prints as the command's summary."""

    def __init__(self, warnings: Iterable[str]) -> None:
        self._warnings = tuple(warnings)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings that were given on the way to it."""
        return self._warnings

    def to_dict(self) -> dict[str, Any]:
        """The summary, as the command prints it with `--json`."""
        return deepcopy(self._figures())

    @abstractmethod
    def _figures(self) -> dict[str, Any]: ...


class JobResult(Result):
    """A result that holds its job, and so can be given to another command."""

    @abstractmethod
    def _as_input(self) -> _native.Input: ...


class Figure(Generic[T]):
    """A read-only attribute of a result: the member of its summary that has the same name."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type[Result], name: str) -> None:
        self._name = name

    @overload
    def __get__(self, result: None, owner: type[Result]) -> "Figure[T]": ...
    @overload
    def __get__(self, result: Result, owner: type[Result] | None = None) -> T: ...
    def __get__(self, result: Result | None, owner: type[Result] | None = None) -> Any:
        return self if result is None else deepcopy(result._figures()[self._name])

    def __set__(self, result: Result, value: T) -> None:
        raise AttributeError(f"{self._name} cannot be set")


def layout_input(keyword: str, layout: object) -> _native.Input:
    if isinstance(layout, JobResult):
        return layout._as_input()
    if is_file(layout):
        return file_input(layout)
    raise SettingsError(f"{keyword}: give a Layout or a file, and not {type(layout).__name__}")
