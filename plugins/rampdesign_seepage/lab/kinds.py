"""The kinds of permeameter test in GOST 25584-90."""

from typing import Literal, get_args

LabTest = Literal["constant-head", "falling-head", "compacted-sand"]
TESTS: tuple[LabTest, ...] = get_args(LabTest)
