"""Finds the text of the rules that a `Simplifier` is given."""

import codecs
from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

Source = str | PathLike[str]


def named_texts(sources: Source | Iterable[Source]) -> Iterator[tuple[str, str]]:
    """A string of several lines is rule text. Anything else names a file or a folder."""
    listed = [sources] if isinstance(sources, str | PathLike) else sources
    for number, source in enumerate(listed, 1):
        if isinstance(source, str) and ("\n" in source or not source):
            yield f"text-{number}", source
            continue
        path = Path(source)
        for file in sorted(path.rglob("[!.]*.rules")) if path.is_dir() else [path]:
            yield str(file), _decode(file.read_bytes())


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
