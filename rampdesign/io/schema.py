"""A JSON Schema of the project file, from the model's own declarations."""

from typing import Any

from rampdesign.model.document import SHARED
from rampdesign.model.project import LAYOUT
from rampdesign.version import FORMAT


def project_schema() -> dict[str, Any]:
    """What an editor can check. The rules between keys are left to `rampdesign check`."""
    schema = LAYOUT.project.schema()
    segment = schema["properties"]["segments"]["items"]
    # A common table and a segment's own may each hold a part of the keys.
    for key in SHARED:
        segment["properties"][key]["required"] = []
    segment["required"] = ["name"]
    schema["properties"] = {
        "format": {"description": "the version of the file format", "const": FORMAT},
        **schema["properties"],
        **{key: segment["properties"][key] for key in (*SHARED, "loads")},
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "rampdesign project file",
        **schema,
        "required": ["soils"],
    }
