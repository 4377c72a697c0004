"""What the parts of a note, ours and a plugin's, are written with."""

import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, date, datetime

from reportlab.lib.colors import HexColor
from reportlab.platypus import CondPageBreak, Flowable, Paragraph

from rampdesign.report.document.template import Template
from rampdesign.report.pdf.document import WIDTH, Document, Entry, Front, Mark
from rampdesign.report.pdf.figure import Figure
from rampdesign.report.pdf.steps import step_lines
from rampdesign.report.pdf.tables import Bar, Cell, markup, paragraph, table, text_style
from rampdesign.report.sketch.shapes import Sketch
from rampdesign.report.text import fonts
from rampdesign.report.text.words import Rich, Words, joined
from rampdesign.working.rounding import percent_text
from rampdesign.working.sheet import Step

__all__ = ["Cell", "Writer", "today"]
UNBROKEN_ROWS = 6
MOST_CONTENTS = 60  # with more headings than this, the contents list only the chapters


def today() -> str:
    """Today's date, or that of SOURCE_DATE_EPOCH, by which builds are made repeatable."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    if epoch.isdecimal() and len(epoch) < 12:
        return datetime.fromtimestamp(int(epoch), UTC).date().isoformat()
    return date.today().isoformat()


class Writer:
    """Gathers a document. Text is given as a `str` or from `words`, and is never markup."""

    width = WIDTH

    def __init__(self, words: Words, template: Template) -> None:
        fonts.register()
        self.words, self.template = words, template
        self.colours = {name: HexColor(value) for name, value in template.colours.items()}
        self.story: list[Flowable] = []
        self.aliases: Mapping[str, str] = {}  # a load's name in a result → its title in the note
        self.marks: list[Mark] = []
        self.counts, self.figures = [0, 0], 0
        self.contents_at: int | None = None
        self.last_heading: Flowable | None = None
        self.room = CondPageBreak(0)  # what that heading asks for below itself
        self.contents_room = self.room
        self.body = text_style(9, spaceAfter=3)

    def safe(self, text: Rich | str) -> Rich:
        return text if isinstance(text, Rich) else joined(self.words.typed(text))

    def add(self, *flowables: Flowable) -> None:
        self.story += flowables

    def keep_with_next(self, count: int = 1) -> None:
        """The last things that were added stay on the page of what follows them."""
        for flowable in self.story[-count:]:
            flowable.keepWithNext = True

    def title(self, text: Rich | str, size: float, room: float = 60) -> Paragraph:
        """A heading that is never left alone at the foot of a page."""
        style = text_style(
            size, True, textColor=self.colours["accent"], spaceBefore=0.75 * size, spaceAfter=2.5
        )
        heading = paragraph(self.safe(text), style)
        if self.story and self.story[-1] is self.last_heading:  # one straight after another
            self.room.height += room
        else:
            self.room = CondPageBreak(room + 2 * size)
            self.add(self.room)
        self.add(heading)
        self.last_heading = heading
        return heading

    def heading(self, text: Rich | str, level: int = 0, room: float = 60) -> None:
        """A numbered heading, with a bookmark and a line in the contents."""
        self.counts[level] += 1
        self.counts[level + 1 :] = [0] * (1 - level)
        numbered = f"{'.'.join(map(str, self.counts[: level + 1]))}\xa0\xa0{self.safe(text)}"
        self.marks.append(Mark(f"h{len(self.marks)}", numbered, level))
        self.title(numbered, (13, 11)[level], room).mark = self.marks[-1]  # type: ignore[attr-defined]

    def subheading(self, text: Rich | str, room: float = 60) -> None:
        self.title(text, 9.6, room)

    def contents(self) -> None:
        self.title(self.words("note.contents"), 11)
        self.add(CondPageBreak(0))
        self.contents_at, self.contents_room = len(self.story), self.room

    def text(self, text: Rich | str, *, bold: bool = False, colour: str | None = None) -> None:
        plain = not bold and colour is None
        style = (
            self.body
            if plain
            else text_style(
                9,
                bold,
                spaceBefore=2,
                spaceAfter=3,
                textColor=self.colours.get(colour or "", "black"),
            )
        )
        self.add(paragraph(self.safe(text), style))

    def bullets(self, items: Iterable[Rich | str]) -> None:
        style = text_style(8.5, leftIndent=9, spaceAfter=1.5)
        self.add(
            *(Paragraph(markup(self.safe(item), 8.5), style, bulletText="•") for item in items)
        )

    def table(
        self,
        header: Sequence[Cell],
        rows: Sequence[Sequence[Cell]],
        align: str,
        bold_rows: Sequence[int] = (),
    ) -> None:
        """`align` has `<` or `>` for each column."""
        head, *body = (
            [c if isinstance(c, Flowable) else self.safe(c) for c in row] for row in (header, *rows)
        )
        if body:
            self.add(CondPageBreak(13 * len(body) + 20 if len(body) <= UNBROKEN_ROWS else 56))
            self.add(table(head, body, align, WIDTH, self.colours["rule"], bold_rows))

    def bar(self, utilisation: float, width: float = 96) -> Bar:
        colour = self.colours["passes" if utilisation <= 1 else "fails"]
        return Bar(
            utilisation, f"{percent_text(utilisation)} %", colour, self.colours["rule"], width
        )

    def steps(self, steps: Iterable[Step], *, always: bool = False) -> None:
        """Each step as symbol = formula = numbers = result, unless the template leaves them out."""
        if self.template.working or always:
            titled = (
                (self.worded(step.title, step.names) if step.title else Rich(), step)
                for step in steps
            )
            self.add(*step_lines(titled, self.words.lang, WIDTH, self.colours["muted"]))

    def worded(self, key: str, values: Mapping[str, object]) -> Rich:
        """A text in which a load is called by its title."""
        load = (
            {"load": self.aliases.get(str(values["load"]), values["load"])}
            if "load" in values
            else {}
        )
        return self.words(key, **{**values, **load})

    def figure(
        self, sketch: Sketch, caption: Rich | str, least: float = 150, most: float = 210
    ) -> None:
        self.figures += 1
        lead, style = (
            self.words("note.figure", number=self.figures),
            text_style(8, textColor=self.colours["muted"], alignment=1),
        )

        def captioned(scale: int | None) -> Flowable:
            ratio = self.words("note.scale", scale=scale) if scale else ""
            return paragraph(joined(lead, self.safe(caption), ratio, between=" "), style)

        self.add(Figure(sketch, captioned, least, most))

    def rendered(
        self,
        title: str,
        reference: str,
        author: str,
        day: str,
        attachments: Sequence[tuple[str, bytes]],
    ) -> bytes:
        story = self.story[:]
        if self.contents_at is not None:
            marks = [m for m in self.marks if m.level == 0 or len(self.marks) <= MOST_CONTENTS]
            half = (len(marks) + 1) // 2
            entries = [Entry(marks[row::half], self.colours["rule"]) for row in range(half)]
            self.contents_room.height = min(sum(entry.height for entry in entries) + 26, 200)
            story[self.contents_at : self.contents_at] = entries
        typed, template = self.words.typed, self.template
        front = Front(
            typed(title),
            typed(reference),
            typed(author),
            day,
            typed(template.office),
            template.logo,
            attachments,
        )
        return Document(front, self.words, self.colours["muted"], self.colours["rule"]).rendered(
            story
        )
