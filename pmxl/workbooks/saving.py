"""Writes a file whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pmxl.errors import PmxlError


@contextmanager
def saved_whole(path: str | Path, overwrite: bool = False) -> Iterator[Path]:
    """Give a temporary path beside `path`, which takes its place only if the block succeeds."""
    target = check_writable(path, overwrite)
    draft = target.with_name(f".pmxl-{secrets.token_hex(6)}{target.suffix}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        # A long run leaves time for the file to appear, or to be opened.
        check_writable(path, overwrite)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except Exception as error:
        # XlsxWriter wraps the system's error in one of its own.
        cause = next((item for item in (error, *error.args) if isinstance(item, OSError)), None)
        if cause is None:
            raise
        raise _explained(cause).at(str(path)) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def check_writable(path: str | Path, overwrite: bool = False) -> Path:
    """Refuse a path that cannot or may not be written, before any long work. Return its real location."""
    target = Path(os.path.realpath(path))
    place = str(path)
    try:
        if not target.parent.is_dir():
            raise PmxlError("its folder does not exist", "Create the folder, or choose another", place)
        if not target.exists():
            return target
        if not target.is_file():
            raise PmxlError("is not a file", "Give the name of a file to write", place)
        if not overwrite:
            raise PmxlError("already exists", "Choose another name, or add --overwrite to replace it", place)
        if any(target.with_name(lock).exists() for lock in (f"~${target.name}", f".~lock.{target.name}#")):
            raise PmxlError("is open in Excel or Calc", "Save it and close it there, and try again", place)
        if not os.access(target, os.W_OK):
            raise PmxlError("is read-only", "Choose another name", place)
    except OSError as error:
        raise _explained(error).at(place) from None
    return target


def _explained(error: OSError) -> PmxlError:
    if isinstance(error, PermissionError):
        return PmxlError(
            "cannot be written: it is open in Excel, or the folder is read-only",
            "Close it, or choose another name or folder",
        )
    if error.errno == errno.ENOSPC:
        return PmxlError("cannot be written, because the disk is full", "Free some space and try again")
    return PmxlError(f"cannot be written ({error.strerror})", "Choose another name or folder")
