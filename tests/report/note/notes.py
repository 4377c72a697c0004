"""The varied notes whose tables are read, and the kinds of table that they have."""

import tempfile
from functools import cache, cached_property
from pathlib import Path

import pypdfium2

import rampdesign as rd
from pdf_tables import tables_of
from report.note.cells import Language, squeezed
from report.note.steps import Steps
from support import ROOT

BOTH = {"analysis.standards": ["bn", "ec7"]}
JOB = {f"project.{key}": f"the {key}" for key in ("client", "revision", "designer", "checker")}
LOAM = {"soils.fill": {"kind": "loam", "consistency": "stiff"}}
SOFT = {
    "soils.ground": {
        "unit_weight": 19.5,
        "friction_angle": 24,
        "cohesion": 9,
        "undrained_strength": 21,
        "origin": "native",
    },
    "eurocode.approach": "DA1",
    "wall.heel": 0.7,
}
# The file, the values that are changed in it, the language and the template.
CASES = {
    "narrow": ("tests/cases/walls/too-narrow.toml", JOB, "en", "full"),
    "layers": ("tests/cases/walls/layers-and-water.toml", BOTH, "en", "full"),
    "canopy": ("examples/canopy-ramp.toml", {"loads[5].height": 0.6}, "pl", "full"),
    "stone": ("examples/stone-ramp.toml", LOAM, "pl", "full"),
    "soft": ("tests/cases/walls/eurocode.toml", SOFT, "pl", "full"),
    "short": ("examples/end-ramp.toml", {}, "en", "short"),
    "no-thrust": ("tests/cases/plain.toml", {"soils.fill.cohesion": 60}, "en", "short"),
    "piles": ("examples/pile-ramp.toml", {}, "en", "full"),
    "every-key": ("tests/cases/format-1/every-key.toml", {}, "pl", "full"),
    "new-keys": ("tests/cases/format-1/ground-and-piles.toml", {}, "en", "full"),
}
# A kind of table is known by how its header starts: with keys of the wording, or with plain text.
KINDS = {
    "one standard": ["column.check", "column.case"],
    "side by side": ["column.check", "standard.bn"],
    "segments": ["column.segment"],
    "input files": ["column.file"],
    "wall values": [],
    "soils": ["i", "column.soil"],
    "loads": ["column.load", "column.data"],
    "grading": ["d_10, mm"],
    "permeability": ["seepage.note.method"],
    "slices": ["column.slice"],
    "forces": ["column.force"],
    "overload factors": ["column.cause", "column.harming"],
    "partial factors": ["column.partial"],
    "all checks": ["column.check", "column.level"],
    "slip circle": ["x, m"],
    "design forces": ["column.member"],
}


class Segment:
    """A segment as it was given, and what the public result says of it."""

    def __init__(self, note, given, result):
        self.note, self.given, self.name, self.checks = note, given, given.name, result.checks
        self.wall, self.ground, self.loads = given.wall, given.ground, given.loads
        self.json = result.to_dict(steps=True)
        self.steps = Steps(self.json["steps"])
        self.standards = list(dict.fromkeys(check.standard for check in self.checks))
        self.is_pile = self.wall.type == "pile"
        self.wet = self.json["water_behind"] != 0 or given.water.front > 0
        family = getattr(self.wall.material, "family", self.wall.material)
        self.is_reinforced = self.is_pile or family.startswith(("reinforced", "steel"))
        fills = dict.fromkeys(layer.soil for layer in self.ground.backfill)
        self.soil_indices = {name: str(index) for index, name in enumerate(fills, 1)}
        if isinstance(self.ground.foundation, str):
            self.soil_indices.setdefault(self.ground.foundation, "f")
        else:
            for index, layer in enumerate(self.ground.foundation, 1):
                self.soil_indices.setdefault(layer.soil, f"f{index}")

    @property
    def height(self):
        if self.wall.points:
            return max(y for _, y in self.wall.points)
        return self.wall.height or sum(step.height for step in self.wall.steps)

    def load_title(self, index):
        """Of the load with this index of symbols: its number, or `min`."""
        words = self.note.words
        if index == "min":
            return words("load.minimum")
        load = self.loads[int(index) - 1]
        usual = words.texts.get(f"name.{load.vehicle}", load.vehicle) or words(f"load.{load.type}")
        return f"[{index}] {load.name or usual}"

    def tables(self, kind):
        title = self.note.words("note.segment", name=self.name)
        alone = len(self.note.segments) == 1
        return [one for one in self.note.tables(kind) if alone or one.chapter.endswith(title)]


class Note:
    def __init__(self, file, values, lang, template):
        self.path, self.words, self.full = ROOT / file, Language(lang), template == "full"
        self.project = rd.load(self.path).with_values(values) if values else rd.load(self.path)
        self.result = rd.check(self.project)
        with tempfile.TemporaryDirectory() as folder:
            rd.write_note(self.result, Path(folder, "note.pdf"), lang, template=template)
            self.content = Path(folder, "note.pdf").read_bytes()
        self.every_table = tables_of(self.content)
        pairs = zip(self.project.segments, self.result.segments, strict=True)
        self.segments = [Segment(self, *pair) for pair in pairs]

    @cached_property
    def text(self):
        """All of it, without spaces."""
        pages = pypdfium2.PdfDocument(self.content)
        return squeezed("".join(page.get_textpage().get_text_range() for page in pages))

    def kind_of(self, table):
        for kind, keys in KINDS.items():
            start = [squeezed(self.words.texts.get(key, key)) for key in keys]
            if [*map(squeezed, table.header)][: len(start) or None] == start:
                return kind
        return None

    def tables(self, kind):
        assert kind in KINDS
        return [table for table in self.every_table if self.kind_of(table) == kind]


@cache
def note_of(name):
    return Note(*CASES[name])
