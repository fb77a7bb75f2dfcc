"""Exceptions and warnings. The compiled half raises these too."""

from ._wording import in_keywords


class NestError(Exception):
    """Whatever nest refuses or fails at. The message names the file or the part, the place and the cause."""

    def __init__(self, message: str) -> None:
        super().__init__(in_keywords(message))


class InputError(NestError, ValueError):
    """A part, a piece of stock, a file's contents or a layout is not usable."""


class SettingsError(NestError, ValueError):
    """A keyword has a bad value, is missing, or does not go with another."""


class FileError(NestError, OSError):
    """A file cannot be read or written."""


class SearchError(NestError):
    """The search ended without a layout."""


class InternalError(NestError):
    """A fault in nest itself."""


class NestWarning(UserWarning):
    """Something was assumed, mended or left out, and the work went on."""


class NestNote(NestWarning):
    """It only informs, and nothing is likely to be wrong."""


class UnplacedWarning(NestWarning):
    """The layout is valid, but lacks some of the ordered parts."""
