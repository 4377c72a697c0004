"""The tables that the seepage plugin adds for a soil with a grading curve."""

import re

import numpy as np
import pytest

from report.note.cells import DASH, squeezed

SHARES = (10, 20, 30, 50, 60)


def sources(segment):
    found = segment.json["permeability"] if segment.worked else []
    return [one for one in found if one["source"].get("from") == "grading"]


def test_what_is_read_off_the_curve(note):
    for segment in note.segments:
        for table, found in zip(segment.tables("grading"), sources(segment), strict=True):
            text = (note.path.parent / found["source"]["file"]).read_text("utf-8")
            sieves = re.findall(r"^([\d.]+),\s*([\d.]+)(?:,(.*))?$", text, re.MULTILINE)
            sizes, passing = np.array(sorted((float(a), float(b)) for a, b, _ in sieves)).T
            d = {share: np.exp(np.interp(share, passing, np.log(sizes))) for share in SHARES}
            expected = {f"d_{share}, mm": size for share, size in d.items()}
            expected |= {"U": d[60] / d[10], "C_c": d[30] ** 2 / (d[10] * d[60])}
            expected["n"] = note.project.soils[found["soil"]].permeability.get("porosity")
            expected["n"] = expected["n"] or float(sieves[0][2])
            (row,) = table.rows
            printed = dict(zip(table.header, map(note.words.number, row), strict=True))
            assert printed == pytest.approx(expected, rel=5e-3)


def test_the_estimates(note):
    words = note.words
    heads = (words("seepage.note.method"), "k_10, m/s", words("seepage.note.remarks"))
    for segment in note.segments:
        for table, found in zip(segment.tables("permeability"), sources(segment), strict=True):
            bn, fit = found["source"]["bn"], found["source"]["calibrated"]
            k, fitted, low, high = (
                words.digits(value, ".2e") if value else DASH
                for value in (bn["k10"], fit["k10"], fit["low"], fit["high"])
            )
            if bn["method"]:
                remark = words(
                    "seepage.note.warm", method=words(f"seepage.method.{bn['method']}"), k=k, t=10
                )
            else:  # the result does not keep the reason
                reasons = (words.texts[key] for key in words.texts if key.startswith("reason."))
                (remark,) = (one for one in reasons if squeezed(one) == squeezed(table.rows[0][2]))
            interval = words("seepage.note.interval", low=low, high=high)
            rows = (
                (words("seepage.note.bn"), k, remark),
                (words("seepage.note.calibrated"), fitted, interval),
            )
            words.compare(table, [zip(heads, row, strict=True) for row in rows])
