"""Writing a file so that a failure leaves the earlier one as it was."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from rampdesign.errors import InputError


@contextmanager
def replacing(path: str | os.PathLike[str], *, trial: bool = False) -> Iterator[BinaryIO]:
    """A binary stream whose content takes the place of `path` only if all goes well."""
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise InputError("is a folder; give the name of a file to write", path)
    exists = os.path.exists(target)  # noqa: PTH110
    if exists and not target.is_file():
        raise InputError("is not an ordinary file; give the name of a file to write", path)
    if exists and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
        raise InputError("is read-only, and is left as it is; choose another name", path)
    draft = target.with_name(f".rampdesign-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            yield stream
        if target.exists():
            target.open("ab").close()  # which Windows refuses while another program has it open
            draft.chmod(target.stat().st_mode)
        if not trial:
            draft.replace(target)
    except FileNotFoundError:
        raise InputError("cannot be written: its folder does not exist; create it", path) from None
    except OSError as error:
        cure = "close it if it is open in another program, or choose another name"
        raise InputError(f"cannot be written ({error.strerror}); {cure}", path) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def refuse_overwriting(output: str | os.PathLike[str], *inputs: str | os.PathLike[str]) -> None:
    """Before the work: an output must be one that can be written, and never an input of the run."""
    if os.path.realpath(output) in {os.path.realpath(path) for path in inputs}:
        raise InputError("is an input of this run; choose another name for the output", output)
    with replacing(output, trial=True):
        pass
