"""Messages advise flags of the command line. Here they advise keywords."""

import re
import shlex

_START = r"(?<![^\s(])"
# These words follow a flag that is only spoken of.
_PROSE = r"(?!(?:names|for) )"
_PEN = rf"(?: {_PROSE}[\w.]*\w|='(?:[^']|'\\'')*'(?!\\))"
_PENS = re.compile(rf"{_START}--(?P<keyword>cut|engrave|ignore){_PEN}(?: --(?P=keyword){_PEN})*")
_CHOICE = re.compile(rf"{_START}--(units(?= (?:mm|in)\b)|frame(?= (?:sheet|part)\b)) (\w+)")
_PLACEHOLDER = re.compile(rf"{_START}--(sheet|stock|strip|grid) ([A-Z][A-Zx]*)\b")
_SWITCH = re.compile(rf"{_START}--(skip-bad|fill|per-sheet|per-pattern|rotate|no-pairs|order)\b")
_BARE = re.compile(rf"{_START}--(cut|engrave|ignore|join|dpi|units|sheet|material|piece)\b")
_COMMAND = re.compile(rf"{_START}`?nest (solve|inspect|repeat)\b`?")


def in_keywords(message: str) -> str:
    message = _PENS.sub(_pens, message)
    message = _CHOICE.sub(r'\1="\2"', message)
    message = _PLACEHOLDER.sub(r"\1=\2", message).replace("sheet=LENGTHxWIDTH", "sheet=(LENGTH, WIDTH)")
    message = _SWITCH.sub(lambda flag: flag[1].replace("-", "_") + "=True", message)
    message = _BARE.sub(r"\1=", message).replace(" file after -o", " file as its output")
    return _COMMAND.sub(r"\1()", message)


def _pens(flags: re.Match[str]) -> str:
    flag = f"--{flags['keyword']}"
    pens = [word.removeprefix(f"{flag}=") for word in shlex.split(flags[0]) if word != flag]
    return f"{flags['keyword']}={pens if len(pens) > 1 else pens[0]!r}"
