"""What identifies a note: its title block, its facts, and the files that it carries."""

import hashlib
from io import BytesIO

import pypdf

from pdf_tables import first_page_texts
from report.note.cells import DASH, squeezed


def test_each_fact_of_the_title_block_stands_under_its_label(note):
    texts, job = first_page_texts(note.content), note.project.project
    facts = {key: getattr(job, key) or DASH for key in ("number", "client", "revision")}
    facts |= {
        key: getattr(job, key) for key in ("date", "designer", "checker") if getattr(job, key)
    }
    for key, value in facts.items():
        label = next(one for one in texts if one.text.strip() == note.words(f"note.{key}"))
        under = [
            one.text.strip()
            for one in texts
            if abs(one.left - label.left) < 2 and 0 < label.baseline - one.baseline < 18
        ]
        assert under == [value], key


def test_the_facts_of_the_description(note):
    words, job = note.words, note.project.project
    facts = {
        k: getattr(job, k) for k in ("geotechnical_category", "ground_investigation", "drainage")
    }
    for key in ("base_level", "rail_level"):
        facts[key] = None if getattr(job, key) is None else f"{words.digits(getattr(job, key))} m"
    rows = [[words(f"fact.{key}"), text] for key, text in facts.items() if text]
    printed = [row for table in note.tables("description") for row in table.rows]
    assert [[*map(squeezed, row)] for row in printed] == [[*map(squeezed, row)] for row in rows]
    assert squeezed(job.description) in note.text


def test_input_files(note):
    attached = pypdf.PdfReader(BytesIO(note.content)).attachments
    (table,) = note.tables("input files")
    names = [row[0] for row in table.rows]
    assert sorted(names) == sorted(attached) and names[0] == note.path.name
    assert attached[note.path.name] == [note.path.read_bytes()]
    rows = [
        {note.words("column.file"): name, "SHA-256": hashlib.sha256(*attached[name]).hexdigest()}
        for name in names
    ]
    note.words.compare(table, rows)
