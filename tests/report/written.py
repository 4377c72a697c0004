"""A note that is written once for all the tests, with what went into it on the way."""

import gc
import json
import tempfile
from functools import cache, cached_property
from pathlib import Path
from unittest.mock import patch

import pypdfium2

import rampdesign as rd
from rampdesign.report.document.writer import Writer
from rampdesign.report.note.parts import closing
from rampdesign.report.pdf import figure
from rampdesign.report.pdf.writer import PdfWriter
from rampdesign.report.text.words import Words
from support import ROOT


def _watched(owner, name, seen):
    """Patches a function to pass its arguments to `seen` first."""
    real = getattr(owner, name)

    def call(*arguments, **named):
        seen(*arguments)
        return real(*arguments, **named)

    return patch.object(owner, name, call)


class Written:
    """The PDF. `steps`, `keys` of the wording and `texts` are those before the list of symbols."""

    def __init__(self, project, lang="en", template="standard"):
        self.project, self.lang, self.template = project, lang, template
        self.result = rd.check(project)
        self.figures, self.steps = [], []  # each sketch with its plate; each step with its chapter
        keys, texts, chapters, add_steps = [], [], [""], PdfWriter._add_steps

        def heading(writer, numbered, level, room):
            if not level and len(self.result.segments) + len(self._tapers) > 1:
                chapters.append(numbered)

        def steps(writer, titled):
            titled = list(titled)
            self.steps += [(chapters[-1], step) for _, step in titled]
            add_steps(writer, titled)

        def close(writer):
            self.keys, self.texts = set(keys), list(texts)

        self.keys, self.texts = keys, texts
        with (
            patch.object(PdfWriter, "_add_steps", steps),
            _watched(PdfWriter, "_add_heading", heading),
            _watched(Words, "__call__", lambda words, key: keys.append(key)),
            _watched(Writer, "safe", lambda writer, text: texts.append(text)),
            _watched(closing, "symbols", close),
            _watched(figure.Figure, "draw", lambda f: self.figures.append((f.sketch, f.plate))),
        ):
            self.content = self._as("note.pdf")

    @property
    def _tapers(self):
        return [one for one in self.project.segments if one.wall.end_height is not None]

    def _as(self, name):
        with tempfile.TemporaryDirectory() as folder:
            rd.write_note(self.result, Path(folder, name), self.lang, template=self.template)
            return Path(folder, name).read_bytes()

    @cached_property
    def word(self):
        """The same note for Word."""
        return self._as("note.docx")

    @cached_property
    def pages(self):
        document = pypdfium2.PdfDocument(self.content)
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


@cache
def _written(path, values, lang, template):
    project, values = rd.load(path), json.loads(values)
    note = Written(project.with_values(values) if values else project, lang, template)
    gc.freeze()  # or each later collection walks through all the notes that are kept
    return note


def written(file, values=None, lang="en", template="standard"):
    return _written(ROOT / file, json.dumps(values or {}), lang, template)
