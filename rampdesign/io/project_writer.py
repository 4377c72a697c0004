"""A user's project file with changed values, and everything else as it was written."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomlkit

from rampdesign.io.text import decode
from rampdesign.io.toml_text import plain_spaces
from rampdesign.model.document import Document, key_spelling
from rampdesign.model.project import Project, document_of, source_of


def project_text(project: Project, folder: Path | None = None) -> str:
    """The project as TOML. For a copy in another `folder`, the paths of data files are mended."""
    source, document = source_of(project), document_of(project)
    if source is None:
        return tomlkit.dumps(document)
    if folder is not None and folder.resolve() != source.folder.resolve():
        document = _moved(document, source.folder, folder)
    tables = tomlkit.parse(plain_spaces(decode(source.content, source.path)))
    _update(tables, document)
    return tomlkit.dumps(tables)


def _update(written: Any, wanted: Any) -> None:
    """Change only what differs, so that comments and order are kept."""
    if isinstance(wanted, Mapping):
        keys = {key if key in wanted else key_spelling(key): key for key in written}
        for key in keys.keys() - wanted.keys():
            del written[keys[key]]
        pairs: Any = ((keys.get(key, key), value) for key, value in wanted.items())
    else:
        keys = dict(enumerate(range(len(written))))  # type: ignore[arg-type]
        pairs = enumerate(wanted)
    for key, value in pairs:
        old = written[key] if key in keys.values() else None
        lists = isinstance(old, list) and isinstance(value, list) and len(old) == len(value)
        if lists or (isinstance(old, Mapping) and isinstance(value, Mapping)):
            _update(old, value)
        elif old is None or old != value:
            written[key] = value


def _moved(document: Document, old: Path, new: Path) -> Document:
    def moved(value: Any) -> Any:
        if (
            not isinstance(value, str)
            or Path(value).is_absolute()
            or not os.path.isfile(old / value)
        ):  # noqa: PTH113
            return value
        try:
            return Path(os.path.relpath((old / value).resolve(), new.resolve())).as_posix()
        except ValueError:  # on another drive
            return (old / value).as_posix()

    soils = {
        name: {**soil, "permeability": {key: moved(v) for key, v in soil["permeability"].items()}}
        if isinstance(soil.get("permeability"), Mapping)
        else soil
        for name, soil in document["soils"].items()
    }
    return {**document, "soils": soils}
