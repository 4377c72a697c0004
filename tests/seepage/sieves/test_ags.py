"""AGS4 files."""

import csv

import pytest

from rampdesign.errors import InputError
from rampdesign_seepage import Curve, estimate, read_grading

KEYS = '"LOCA_ID","SAMP_TOP","SAMP_REF","SAMP_TYPE","SPEC_REF"'
POINTS = [("0.0630", "4"), ("0.250", "30"), ("2.00", "100")]
CURVE = Curve(*zip(*POINTS, strict=True))
TESTS = (
    f'"GROUP","PTST"|"HEADING",{KEYS},"PTST_K"|"UNIT","","m","","","","m/s"|'
    '"DATA","BH1","1.5","1","B","7","1.2E-004"|"DATA","BH1","1.50","9","U","1","3E-5"|'
    '"DATA","BH2","1.50","1","B","1","9E-9"|'
)


def grat(points=POINTS, specimen="1", remark=""):
    lines = [
        f'"GROUP","GRAT"|"HEADING",{KEYS},"GRAT_REM","GRAT_SIZE","GRAT_PERP"',
        '"UNIT","","m","","","","","mm","%"',
        *(f'"DATA","BH1","1.50","1","B","{specimen}","{remark}","{d}","{p}"' for d, p in points),
    ]
    return "|".join(lines) + "||"


@pytest.mark.parametrize(
    "text",
    [
        grat(),
        grat(POINTS[::-1] + POINTS[:1] + [("5", ""), ("", ""), ("0", "0")]),
        grat(remark='a 3" sieve, bent'),
        grat(remark='a 3"" sieve'),
        grat(remark="two|lines"),
        grat(remark="three||lines|"),
        grat().replace('"', "").replace("|", ",,|"),
        grat().replace('","', '", "'),
        grat([(63, 4), (250, 30), (2000, 100)]).replace('"mm"', '"um"'),
        '"GROUP","GEOL"|"HEADING","A"|"DATA","never closed||' + grat(),
    ],
)
def test_a_curve_as_real_files_write_it(saved, text):
    (sample,) = read_grading(saved(text, "site.txt"))
    assert (sample.name, sample.curve, sample.warnings) == ("BH1 1.50 m B1", CURVE, ())


def test_measured_k_stands_beside_its_curve(saved):
    (sample,) = read_grading(saved(TESTS + grat()))
    found = [(test.k, test.sample, test.same_sample) for test in sample.measured]
    assert found == [(1.2e-4, "BH1 1.5 m B1", True), (3e-5, "BH1 1.50 m U9", False)]


def test_a_small_dip_is_levelled_and_a_large_one_is_reported(saved):
    text = grat([(0.05, 5), *POINTS]) + grat([(0.05, 9), *POINTS], specimen="2")
    small, large = read_grading(saved(text))
    assert (small.curve.passing, small.warnings[0].code) == ((5, 5, 30, 100), "ags-levelled")
    assert large.name == "BH1 1.50 m B1 /2"
    assert large.error.startswith("line 13: the curve falls")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TESTS, "no grading curves"),
        ('"**PROJ"|"*PROJ_ID"|"1"', "AGS3"),
        (grat([(1, "x"), (2, 100)]), "line 4: GRAT_PERP `x` is not a number"),
        (grat([*POINTS, (2, 50)]), "both 50 % and 100 % pass 2 mm"),
        (grat().replace('"mm"', '"in"'), "the sizes are in `in`"),
    ],
)
def test_refusals(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_grading(saved(text, "site.ags"))


@pytest.mark.parametrize(("name", "count"), [("a", 32), ("b", 136), ("c", 33)])
def test_real_files_give_all_their_curves_and_the_laboratory_s_fractions(public, name, count):
    path = public / "ags" / f"site-{name}.ags"
    samples = {sample.name: sample for sample in read_grading(path)}
    assert len([estimate(sample) for sample in samples.values() if sample.curve]) == count
    group = path.read_text(encoding="latin-1").split('"GROUP","GRAG"\n')[1].split("\n\n")[0]
    stated = [row for row in csv.DictReader(group.split("\n")) if row["HEADING"] == "DATA"]
    gaps = [
        samples["{LOCA_ID} {SAMP_TOP} m {SAMP_TYPE}{SAMP_REF}".format(**row)].curve.finer_than(
            0.063
        )
        - float(row["GRAG_FINE"])
        for row in stated
    ]
    assert len(gaps) == count
    assert max(map(abs, gaps)) <= 1


def with_tests(unit, k, temperature="", degrees="DegC"):
    head = f'"GROUP","PTST"|"HEADING",{KEYS},"PTST_K","PTST_TEMP"|'
    head += f'"UNIT","","m","","","","{unit}","{degrees}"|'
    return grat() + head + f'"DATA","BH1","1.5","1","B","7","{k}","{temperature}"|'


@pytest.mark.parametrize(
    ("unit", "k"), [("m/day", 8.64), ("m/d", 8.64), ("cm/sec", 0.01), ("m s-1", 1e-4), ("", 1e-4)]
)
def test_a_measured_k_in_any_unit(saved, unit, k):
    (test,) = read_grading(saved(with_tests(unit, k)))[0].measured
    assert (test.k, test.k10) == pytest.approx((1e-4, 1e-4))


@pytest.mark.parametrize(("given", "unit"), [(20, "DegC"), (68, "DegF")])
def test_a_measured_k_is_brought_to_ten_degrees(saved, given, unit):
    (test,) = read_grading(saved(with_tests("m/s", 1.3e-4, given, unit)))[0].measured
    assert (test.k, test.temperature, test.k10) == pytest.approx((1.3e-4, 20, 1e-4))


def test_depths_in_feet_keep_their_unit_and_meet_those_in_metres(saved):
    feet = grat().replace('"m"', '"ft"').replace("1.50", "10")
    (sample,) = read_grading(saved(feet + TESTS.replace('"1.5"', '"3.048"')))
    assert (sample.name, [test.k for test in sample.measured]) == ("BH1 10 ft B1", [1.2e-4])


def test_a_heading_that_comes_twice_must_agree_with_itself(saved):
    twice = grat(remark="{}").replace("GRAT_REM", "GRAT_PERP")
    assert read_grading(saved(twice.format("", "", "")))[0].curve == CURVE
    with pytest.raises(InputError, match="line 4: the heading GRAT_PERP comes twice"):
        read_grading(saved(twice.format(9, 30, 100)))


def test_a_curve_that_is_split_over_two_specimens_is_one(saved, run):
    path = saved(grat() + grat([("0.02", "2"), ("0.002", "1")], specimen="2"))
    (sample,) = read_grading(path)
    assert (sample.name, sample.curve.passing) == ("BH1 1.50 m B1", (1, 2, 4, 30, 100))
    assert run("seepage", "grading", path, "--sample", "BH1 1.50 m B1 /1").exit_code == 0
