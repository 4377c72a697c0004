"""The slices and the forces of every free body: the whole wall's, a section's, and a member's."""

import re

from report.note.cells import Near
from report.note.steps import arm_of, operands, values_in

BY_LETTERS = {
    "G": "wall",
    "T": "toe-soil",
    "U": "uplift",
    "R": "passive",
    "E_c": "crack-water",
    "E_w": "water-thrust",
    "E_v": "wall-friction",
    "E_q": "load-thrust",
    "Q": "load-weight",
    "F": "load-force",
}
OF_A_LOAD = re.compile(r"(?:E_v?q|Q_|F_[HV],)(\d+|min)")


def slices_of(note, segment, body):
    """A row for each thrust K·γ·h²/2, from the numbers in its step and in its arm's."""
    words, values, rows = note.words, values_in(body.steps), []
    names = {index: name for name, index in segment.soil_indices.items()}
    for step in body.forces.values():
        if match := re.search(r"(K_[^*]+)\*(γ(′?)_(\w+))\*h_(\w+)\*\*2/2", step["formula"]):
            (k, weight, wet, soil, index), own = match.groups(), operands(step)
            name = words("text.pavement") if soil == "p" else names[soil]
            rows.append(
                {
                    words("column.slice"): index,
                    words("column.soil"): f"{name}, {words('text.submerged')}" if wet else name,
                    "y_i, m": Near(values.get(f"y_{index}", 0), 3, 5e-4),
                    "h_i, m": Near(own[f"h_{index}"], 3, 5e-4),
                    "γ, γ′, kN/m³": Near(own[weight], 2, 5e-3),
                    "K": Near(own[k], 3, 5e-4),
                }
            )
    return rows


def is_whole_again(segment, body):
    """Whether it is the whole wall in soil of design strength, which lists only its thrusts."""
    first, own = (values_in(one.steps) for one in (segment.steps.bodies[0], body))
    return body is not segment.steps.bodies[0] and abs(top(own) - top(first)) < 1e-6


def top(values):
    """A body's height."""
    return values.get("y_1", 0) + values["h_1"]


def test_slices(note):
    for segment in note.segments:
        bodies = [b for b in segment.steps.bodies if not is_whole_again(segment, b)]
        tables = segment.tables("slices")
        for table, body in zip(tables, bodies if note.full else [], strict=True):
            note.words.compare(table, slices_of(note, segment, body))


def cause_of(segment, body, symbol):
    """The key of a force's wording, from its letter or from what its formula is made of."""
    for letters, key in BY_LETTERS.items():
        if symbol.startswith(letters):
            return key
    formula = body.forces[symbol]["formula"]
    if symbol.startswith("E"):
        return "overburden" if "σ_v" in formula else "cohesion" if "c_" in formula else "own-weight"
    if formula.startswith("γ_w"):
        toe = segment.wall.toe if body is segment.steps.bodies[0] else 0
        over_toe = values_in(body.steps)[arm_of(symbol, "x")] < (toe or 0)
        return "water-front" if over_toe else "water-fill"
    return "pavement" if formula.startswith("γ_p") else "fill"


def sign_of(segment, body, symbol):
    """Uplift, passive pressure and cohesion act up or back, as does the friction of the last."""
    if re.fullmatch(r"E_v\d+", symbol):
        symbol = next(name for name in operands(body.forces[symbol]) if name in body.forces)
    return -1 if cause_of(segment, body, symbol) in ("uplift", "passive", "cohesion") else 1


def force_row(note, segment, body, symbol, printed_arm):
    words, values, sums = note.words, values_in(body.steps), values_in(body.sums)
    cause, of_load = words(f"force.{cause_of(segment, body, symbol)}"), OF_A_LOAD.match(symbol)
    vertical = arm_of(symbol, "x") in values or symbol.startswith(("E_v", "F_V"))
    arm, slack = values.get(arm_of(symbol, "x" if vertical else "y")), 1e-9
    if symbol.startswith("F"):
        load = segment.loads[int(of_load[1]) - 1]
        value = (load.vertical if vertical else load.horizontal) / (load.spacing or 1)
        value = body.posts.get(symbol, value)
        arm, slack = None if vertical else top(values) + load.height, 1e-3
    else:
        value = sign_of(segment, body, symbol) * values[symbol]
    if arm is None and arm_of(symbol, "M") in sums:  # no step has its arm, but a sum has its moment
        arm = sign_of(segment, body, symbol) * sums[arm_of(symbol, "M")] / value
        slack = 5e-3 / abs(value)
    elif arm is None:
        arm, slack = words.number(printed_arm), 5e-4
    return {
        words("column.force"): symbol,
        words("column.cause"): f"{cause}: {segment.load_title(of_load[1])}" if of_load else cause,
        "V, kN/m": Near(value) if vertical else "",
        "H, kN/m": "" if vertical else Near(value),
        words("column.arm"): Near(arm, 3, slack),
        "M, kNm/m": Near(value * arm, 2, abs(value) * slack + 1e-9),
    }


def test_forces(note):
    for segment in note.segments:
        bodies = segment.steps.bodies if note.full else segment.steps.bodies[:1]
        for table, body in zip(segment.tables("forces"), bodies, strict=True):
            symbols = [row[0] for row in table.rows]
            # A force that the file gives has no step of its own, but the sums name it.
            applied = {name for name in symbols if name.startswith("F_")}
            assert sorted(symbols) == sorted({*body.forces, *applied})
            if body.sums and not is_whole_again(segment, body):
                assert applied >= {n for n in operands(body.sums[0]) if n.startswith("F_")}
            arm = table.header.index(note.words("column.arm"))
            rows = [force_row(note, segment, body, row[0], row[arm]) for row in table.rows]
            note.words.compare(table, rows)


def test_the_whole_walls_table_has_every_force_of_the_file(note):
    for segment in note.segments:
        given = {
            f"F_{letter},{number}"
            for number, load in enumerate(segment.loads, 1)
            for letter, value in (("H", load.horizontal), ("V", load.vertical))
            if value
        }
        assert {row[0] for row in segment.tables("forces")[0].rows if row[0][0] == "F"} == given
