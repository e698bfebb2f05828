"""Whatever the user gave as a table, read by what it holds and not by how it is named."""

import io
import os
import sys
from pathlib import Path
from typing import IO, Any

from codecheck.errors import CodecheckError, Location
from codecheck.progress import working
from codecheck.specimens.reading.delimited import read_delimited
from codecheck.specimens.reading.sheet import MAX_BYTES, MAX_UNPACKED, Recogniser, Sheet

LARGE = 1_000_000  # bytes of text, past which reading by columns repays importing polars
MAX_LOOSE_BYTES = 50_000_000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@working("Reading the table")
def read_sheet(data: Any, title: str | None, recognise: Recogniser) -> Sheet:
    """A path, "-" for standard input, or a table in Python. `title` names a workbook's sheet."""
    if not isinstance(data, str | os.PathLike):
        from codecheck.specimens.reading.frames import read_frame

        sheet = read_frame(data)
    elif data == "-":
        if sys.stdin is None or sys.stdin.isatty():
            raise CodecheckError('"-" means standard input, but nothing is piped in. Pipe a table in, or name a file.')
        sheet = _read(_spooled(sys.stdin.buffer), None, title, recognise, "standard input")
    else:
        path = Path(data)
        try:
            with path.open("rb") as file:
                regular = path.is_file()
                sheet = _read(
                    file if regular else _spooled(file), path if regular else None, title, recognise, path.name
                )
        except FileNotFoundError:
            raise CodecheckError("there is no such file. Check the path.", Location(str(path))) from None
        except OSError as error:
            message = f"cannot be read ({error.strerror}). Name a file that you may read."
            raise CodecheckError(message, Location(str(path))) from None
        sheet.files = (path,)
        sheet.captions.append(("the file's name", path.stem))
    if not sheet.size or not sheet.fields:
        raise CodecheckError("the table has no rows. Add a row for each test.", Location(sheet.name))
    return sheet


def _spooled(stream: IO[bytes]) -> IO[bytes]:
    """A pipe's content, which must be read more than once. Binary content stops at a workbook's limit."""
    held = io.BytesIO()
    block = stream.read(LARGE)
    limit = MAX_UNPACKED if b"\0\0\0\0" in block and not block.startswith(b"PAR1") else MAX_BYTES
    while block and held.write(block) and held.tell() <= limit:
        block = stream.read(LARGE)
    return held


def _read(file: IO[bytes], path: Path | None, title: str | None, recognise: Recogniser, name: str) -> Sheet:
    length = file.seek(0, os.SEEK_END)
    file.seek(0)
    mark = file.read(4)
    file.seek(0)
    if length > (limit := MAX_UNPACKED if mark in _WORKBOOKS else MAX_BYTES):
        raise CodecheckError(f"the file is over the limit of {limit / 1e6:,.0f} MB. Split it.", Location(name))
    if mark in _WORKBOOKS:
        from codecheck.specimens.reading.workbooks import read_workbook

        return read_workbook(file.read(), title, recognise, name)
    if mark == b"PAR1":
        from codecheck.specimens.reading.columnar import read_parquet

        return read_parquet(path or file.read(), name)
    if length > LARGE:
        from codecheck.specimens.reading.columnar import read_large_text

        if sheet := read_large_text(file, length, recognise, name):
            return sheet
        if length > MAX_LOOSE_BYTES:
            message = f"past {MAX_LOOSE_BYTES / 1e6:g} MB, a table needs regular rows and no numbers such as 1,234."
            raise CodecheckError(f"{message} Save it as plain CSV or Parquet.", Location(name))
        file.seek(0)
    return read_delimited(file.read(), recognise, name)
