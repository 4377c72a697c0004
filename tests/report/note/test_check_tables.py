"""The tables of checks: page one's, the list of segments, and the one of all checks."""

import math

from report.note.cells import DASH, Near, capital

WITHOUT_LOADS = ("drainage-layer", "permeability", "heave", "thickness")


def factor(words, check):
    if check.factor > 999:
        return DASH if check.effect <= 0 else ">999"
    hides_failure = check.factor < check.required <= round(check.factor, 2)
    return words.digits(round(check.factor, 2) - 0.01 * hides_failure)


def percent(utilisation):
    if utilisation > 9.99:
        return ">999"
    return str(max(round(100 * utilisation), 101 * (utilisation > 1)))


def bar(checks):
    return f"{percent(worst(checks).utilisation)} %" if checks else ""


def worst(checks):
    return max(checks, key=lambda check: check.utilisation)


def outcome(words, checks):
    return words("verdict.ok" if all(check.passed for check in checks) else "verdict.not-ok")


def title(words, check):
    text, member = words(f"check.{check.check}"), check.details.get("member")
    return f"{text} ({words(f'member.{member}')})" if member else text


def name(words, check):
    text = title(words, check)
    return words("verdict.at-level", check=text, level=check.level) if check.level else text


def case(words, check):
    if check.check in WITHOUT_LOADS:
        return DASH
    text = words.texts.get(f"short.{check.combination}", check.combination)
    return f"{text}, {words(f'short.{check.loads}')}" if check.standard == "bn" else text


def grouped(checks, key):
    groups = {}
    for check in checks:
        groups.setdefault(key(check), []).append(check)
    return groups


def test_one_standard_shows_the_worst_of_each_check(note):
    words = note.words
    for segment in (one for one in note.segments if len(one.standards) == 1):
        # At the base, normative and design loads have a row each. Sections follow.
        groups = grouped(segment.checks, lambda c: (title(words, c), c.level > 0 or c.loads))
        checks = sorted(map(worst, groups.values()), key=lambda check: check.level > 0)
        rows = [
            {
                words("column.check"): capital(name(words, check)),
                words("column.case"): case(words, check),
                words("column.factor"): factor(words, check),
                words("column.required"): Near(check.required),
                words("column.utilisation"): bar([check]),
                words("column.result"): outcome(words, [check]),
            }
            for check in checks
        ]
        (table,) = segment.tables("one standard")
        words.compare(table, rows, [not check.passed for check in checks])


def test_two_standards_stand_side_by_side(note):
    words = note.words
    ratio = " / ".join(words.columns("factor required"))

    def row(title, cells):
        pairs = [(words("column.check"), title)]
        for standard, three in cells.items():
            heads = (words(f"standard.{standard}"), ratio, words("column.utilisation"))
            pairs += zip(heads, three, strict=True)
        return pairs

    for segment in (one for one in note.segments if len(one.standards) > 1):
        rows = []
        groups = grouped(segment.checks, lambda c: (title(words, c), c.level > 0))
        for (text, cut), group in groups.items():
            cells = dict.fromkeys(segment.standards, ("", "", ""))
            for standard, checks in grouped(group, lambda check: check.standard).items():
                check = worst(checks)
                both = f"{factor(words, check)} / {words.digits(check.required)}"
                cells[standard] = case(words, check), both, bar(checks)
            text = words("verdict.in-sections", check=text) if cut else text
            rows.append(row(capital(text), cells))
        own = grouped(segment.checks, lambda check: check.standard)
        last = row(words("column.result"), {s: ("", "", outcome(words, own[s])) for s in own})
        (table,) = segment.tables("side by side")
        words.compare(table, [*rows, last], [False] * len(rows) + [True])


def test_several_segments_have_a_row_each(note):
    words, rows = note.words, []
    if len(note.segments) == 1:
        assert not note.tables("segments")
        return
    standards = list(dict.fromkeys(name for one in note.segments for name in one.standards))
    for segment in note.segments:
        own = grouped(segment.checks, lambda check: check.standard)
        bars = {words(f"standard.{name}"): bar(own.get(name)) for name in standards}
        shape = words(f"name.{segment.wall.type}")
        rows.append(
            {
                words("column.segment"): segment.name,
                words("column.wall"): f"{shape}, {words.digits(segment.height)} m",
                words("column.governs"): name(words, worst(segment.checks)),
                **(bars if len(bars) > 1 else {words("column.utilisation"): bar(segment.checks)}),
                words("column.result"): outcome(words, segment.checks),
            }
        )
    (table,) = note.tables("segments")
    words.compare(table, rows, [not segment.passed for segment in note.result.segments])


def load_numbers(segment):
    """For each load's name in the result, what the table calls it."""
    names = [load.name or load.vehicle or load.type for load in segment.loads]
    numbers = {"minimum surcharge": "min"}
    for number, one in enumerate(names, 1):
        numbers[one if names.count(one) == 1 else f"{one} ({number})"] = str(number)
    return numbers


def size(words, check, value):
    if check.check == "permeability":
        mantissa, exponent = f"{value:.2e}".split("e")
        exact = math.isclose(float(f"{value:.2e}"), value, rel_tol=1e-11)
        return f"{words.digits(float(mantissa), 'g' if exact else '.2f')}e−{-int(exponent)}"
    return (
        DASH if check.check == "drainage-layer" else Near(value, 3 if check.resistance < 10 else 2)
    )


def test_all_checks_are_listed_in_the_results_order(note):
    words = note.words
    for segment in note.segments:
        numbers, rows = load_numbers(segment), []
        for check in segment.checks:
            lead = "EC7 " * (check.standard == "ec7" and check.check not in WITHOUT_LOADS)
            rows.append(
                {
                    words("column.check"): capital(title(words, check)),
                    words("column.level"): Near(check.level),
                    words("column.combination"): lead + case(words, check),
                    words("column.acting"): ", ".join(map(numbers.get, check.acting)) or DASH,
                    words("column.resistance"): size(words, check, check.resistance),
                    words("column.effect"): size(words, check, check.effect),
                    words("column.factor"): factor(words, check),
                    words("column.required"): Near(check.required),
                    words("column.use"): percent(check.utilisation),
                }
            )
        (table,) = segment.tables("all checks")
        words.compare(table, rows, [not check.passed for check in segment.checks])
