"""Files, on a disk or in memory."""

import os
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError, SettingsError

Path: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class File:
    """A file in memory, such as an upload. It goes wherever a path to read does.

    The extension of its `name` tells the format.
    """

    name: str
    contents: bytes | str = field(repr=False)


def is_file(value: object) -> bool:
    return isinstance(value, (str, os.PathLike, File))


def file_input(file: Any) -> _native.Input:
    if not isinstance(file, File):
        return _native.Input.of_path(os.fsdecode(file))
    contents = file.contents
    if isinstance(contents, str):
        contents = contents.encode(errors="surrogatepass")
    if not isinstance(file.name, (str, os.PathLike)) or not isinstance(contents, (bytes, bytearray, memoryview)):
        raise InputError(f"{file!r}: a File has a name, and bytes or text as its contents")
    return _native.Input.of_contents(os.fsdecode(file.name), bytes(contents))


def path_to_write(keyword: str, path: object) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise SettingsError(f"{keyword}: give a path, and not {type(path).__name__}")
    return os.fsdecode(path)
