"""Under which entry of the wording's table `symbol` a printed symbol is explained."""

import re
from collections.abc import Container

BODY_TAG = re.compile(r",[IVXL]+$")
OF_A_FORCE = re.compile(r"([Mxyan])_[GWZUQERF].*")  # its moment, its arms and its share
INDEX = re.compile(
    r"(?:[pbf]?\d+(?:\.\d+)?[a-z]{0,2}(?:,\w+)?|min|p|q)$"
)  # of a soil, a slice or a load


def entry_for(name: str, wording: Container[str]) -> str | None:
    """The symbol itself or, for one of a numbered family, that with the index i."""
    name = BODY_TAG.sub("", name)
    force = OF_A_FORCE.fullmatch(name)
    for entry in (name, f"{force[1]}_Gi" if force else "", INDEX.sub("i", name)):
        if entry and f"symbol.{entry}" in wording:
            return entry
    return None
