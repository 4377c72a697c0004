"""Grading results on the page: in a report of their own, and in the wall's note."""

from collections.abc import Sequence

from rampdesign.toolkit import Cell, Rich, Words, Writer, joined, symbol
from rampdesign_seepage.grading.estimates import Estimates
from rampdesign_seepage.grading.pictures import curve_picture, estimates_picture
from rampdesign_seepage.shared.report import k_text
from rampdesign_seepage.words import Reason

MOST_IN_FULL = 200  # samples: of more, a report gives only the table


def _number(value: float | None, words: Words) -> str:
    return "–" if value is None else words.number(value, "mm")


def _reason_text(reason: Reason | None, words: Words) -> Rich | str:
    return "" if reason is None else words(f"reason.{reason.code}", **reason.values)


def sample_section(writer: Writer, estimates: Estimates, design: float | None = None) -> None:
    """A sample's curve, what is read off it, and the estimates."""
    words, curve, fit = writer.words, estimates.sample.curve, estimates.calibrated
    if curve is None:
        writer.text(
            words(
                "warning.sample-unread", sample=estimates.sample.name, error=estimates.sample.error
            )
        )
        return
    values = [
        *(curve.d(p) for p in (10, 20, 30, 50, 60)),
        curve.uniformity,
        curve.curvature,
        estimates.porosity,
    ]
    header: list[Cell] = [joined(symbol(f"d_{p}"), ", mm") for p in (10, 20, 30, 50, 60)]
    writer.table([*header, "U", symbol("C_c"), "n"], [[_number(v, words) for v in values]], ">" * 8)
    if len(curve.sizes) <= 60:
        pairs = (
            f"{_number(d, words)}:\xa0{_number(p, words)}"
            for d, p in zip(curve.sizes, curve.passing, strict=True)
        )
        writer.text(words("seepage.note.sieves", sieves="; ".join(pairs)))
    writer.figure(
        curve_picture(curve, words), words("seepage.note.curve", sample=estimates.sample.name)
    )
    interval = words(
        "seepage.note.interval", low=k_text(fit.low, words), high=k_text(fit.high, words)
    )
    at_temperature = words(
        "seepage.note.warm",
        method=estimates.bn.method,
        k=k_text(estimates.bn.k, words),
        t=estimates.options.temperature,
    )
    rows: list[list[Cell]] = [
        [
            words("seepage.note.bn"),
            k_text(estimates.bn.k10, words),
            _reason_text(estimates.bn.reason, words) or at_temperature,
        ],
        [
            words("seepage.note.calibrated"),
            k_text(fit.k10, words),
            _reason_text(fit.reason, words) or interval,
        ],
    ]
    rows += [
        [words("seepage.note.measured"), k_text(m.k, words), f"{m.sample} {m.test}"]
        for m in estimates.sample.measured
    ]
    if design is None:
        rows += [
            [
                name,
                k_text(one.k10, words),
                _reason_text(one.reason, words) or words("seepage.note.valid"),
            ]
            for name, one in estimates.methods.items()
        ]
    writer.table(
        [
            words("seepage.note.method"),
            joined(symbol("k_10"), ", m/s"),
            words("seepage.note.remarks"),
        ],
        rows,
        "<><",
    )
    if picture := estimates_picture(estimates, words, design):
        writer.figure(picture, words("seepage.note.estimates"))


def grading_report(writer: Writer, results: Sequence[Estimates]) -> None:
    words = writer.words
    if len(results) > 1:
        header: list[Cell] = [
            words("seepage.note.sample"),
            joined(symbol("d_10"), ", mm"),
            "U",
            "n",
            words("seepage.note.bn"),
        ]
        header += [
            words(f"seepage.note.{key}") for key in ("calibrated", "low", "high", "measured")
        ]
        rows: list[list[Cell]] = []
        for one in results:
            curve, fit = one.sample.curve, one.calibrated
            measured = next((test.k for test in one.sample.measured), None)
            figures = (curve.d(10), curve.uniformity, one.porosity) if curve else (None,) * 3
            ks = (
                one.bn.k10,
                fit.k10,
                fit.low,
                fit.high,
                measured,
            )
            rows.append(
                [
                    one.sample.name,
                    *(_number(v, words) for v in figures),
                    *(k_text(k, words) for k in ks),
                ]
            )
        writer.text(words("seepage.note.summary"))
        writer.table(header, rows, "<" + ">" * 8)
    if len(results) > MOST_IN_FULL:
        writer.text(words("seepage.note.too-many", count=MOST_IN_FULL))
        return
    for one in results:
        writer.heading(words("seepage.note.sample-named", sample=one.sample.name), room=230)
        writer.bullets(
            words(f"warning.{notice.code}", **notice.values).capitalised()
            for notice in one.warnings
        )
        sample_section(writer, one)
