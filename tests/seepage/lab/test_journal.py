"""The tests of GOST 25584-90. Expected values are worked in cm/s from Darcy's law."""

import math

import openpyxl
import pytest
from pytest import approx

from rampdesign.errors import InputError
from rampdesign_seepage import dry_density, read_lab, sample_mass, water_to_add
from rampdesign_seepage.lab.layers import grubbs_limit
from rampdesign_seepage.lab.methods import phi
from rampdesign_seepage.lab.output import two_digits

CONSTANT = "sample,layer,test,time_s,temperature_c,volume_cm3,gradient,area_cm2|"
FALLING = "sample,test,time_s,temperature_c,drop_cm,head_cm,height_cm,standpipe_cm2,area_cm2|"
COMPACTED = (
    "sample,test,time_s,temperature_c,drop_cm,height_cm,gradient,dry_density,max_dry_density|"
)


def codes(journal):
    return [warning.code for warning in journal.warnings]


def layer(values):
    """A journal whose samples have these k, in 10⁻⁴ m/s."""
    rows = (f"S{i},L,constant-head,100,10,{25 * k},1,25|" * 4 for i, k in enumerate(values, 1))
    return CONSTANT + "".join(rows)


def test_constant_head_takes_the_mean_time_and_then_the_mean_over_gradients(saved):
    rows = [f"A,,constant-head,{t},20,10,0.5,25|" for t in (30, 40, 50, 40)]
    rows += [f"A,,Constant Head,{t},20,{t},1,25|" for t in (10, 20, 30, 40, 50)]
    journal = read_lab(saved(CONSTANT + "".join(rows)))
    assert journal.samples[0].k10 == approx((10 / 40 / 25 / 0.5 + 1 / 25) / 2 / 1.3 / 100)
    assert codes(journal) == ["lab-scatter"]


def test_falling_head_recovers_the_k_that_made_its_readings(saved):
    rate = 2e-6 * 1.15 * 40 / (0.126 * 2.5)  # the head decays as exp(−k·A·t/(a·h))
    drops = [(t, 100 * (1 - math.exp(-rate * t))) for t in range(300, 2100, 300)]
    rows = "".join(f",,{t},,{drop},,,,|" for t, drop in drops)
    journal = read_lab(saved(FALLING + "F,falling-head,0,15,0,100,2.5,0.126,40|" + rows))
    assert [run.k10 for run in journal.samples[0].runs] == approx([2e-8] * 6, rel=1e-9, abs=0)
    assert codes(journal) == []


def test_falling_head_is_the_mean_of_its_readings(saved):
    journal = read_lab(saved(FALLING + "F,falling-head,100,10,50,100,2,1,20|F,,400,,20,,,,"))
    expected = (math.log(2) / 100 + math.log(1.25) / 400) / 2 * 2 / 20 / 100
    assert journal.samples[0].k10 == approx(expected)
    assert codes(journal) == ["lab-readings-falling-head", "lab-scatter", "lab-not-from-start"]


@pytest.mark.parametrize(("gradient", "ratio"), [(1, 2), (2, 4 / 3)])
def test_compacted_sand(saved, gradient, ratio):
    rows = (
        f"{name},compacted-sand,{t},20,5,10,{gradient},1.76,1.78|"
        for name in "ABC"
        for t in (90, 110, 100, 100)
    )
    journal = read_lab(saved(COMPACTED + "".join(rows)))
    assert journal.samples[0].k10 == approx(10 * math.log(ratio) / 100 / 1.3 / 100)
    assert codes(journal) == []


def test_each_broken_rule_of_appendix_5_names_its_clause(saved):
    rows = "".join(f"A,compacted-sand,{t},20,5,10,3,1.75,1.78|" for t in (89, 111, 100))
    journal = read_lab(saved(COMPACTED + rows))
    assert codes(journal) == [
        "lab-readings-compacted-sand",
        "lab-time-spread",
        "lab-gradient",
        "lab-density",
        "lab-few-compacted",
    ]
    assert all("Appendix 5" in warning.message for warning in journal.warnings)


def test_phi_against_appendix_4_and_its_two_misprints():
    table = {0.01: 0.010, 0.18: 0.198, 0.29: 0.342, 0.5: 0.693, 0.9: 2.303, 0.99: 4.605}
    assert {share: round(phi(share, 1), 3) for share in table} == table


def test_grubbs_against_published_critical_values():
    table = {3: 1.154, 4: 1.481, 5: 1.715, 6: 1.887, 7: 2.020, 10: 2.290, 20: 2.708, 100: 3.384}
    assert {count: grubbs_limit(count) for count in table} == approx(table, abs=1e-3)


@pytest.mark.parametrize(
    ("values", "mean", "excluded", "warned"),
    [
        ([1, 1.1, 0.9, 1.2, 0.8, 1, 5], 1, ["S7"], ["lab-outlier"]),
        ([1, 1.1, 0.9, 1.2, 0.8, 1.6], 1.1, [], []),  # G = 1.77
        ([2] * 6, 2, [], []),
        ([1, 2, 3, 4, 5, 6], 3.5, [], ["lab-variation"]),
        ([1, 1.2], 1.1, [], ["lab-few-samples"]),
    ],
)
def test_a_layer(saved, values, mean, excluded, warned):
    journal = read_lab(saved(layer(values)))
    (found,) = journal.to_dict()["layers"]
    assert (found["k10"], found["excluded"]) == (approx(mean * 1e-4), excluded)
    assert (found["count"], codes(journal)) == (len(values) - len(excluded), warned)


def test_other_titles_and_units(saved):
    text = "Próbka;Badanie;Czas [min];Temp. [°C];Objętość [ml];Gradient|A;stały spadek;0,5;10;15;1"
    journal = read_lab(saved(text, encoding="cp1250"))
    assert journal.samples[0].k10 == approx(15 / 30 / 25.07 / 100)
    assert codes(journal) == ["lab-standard-tube", "lab-readings-constant-head"]


def test_the_description_of_a_sample_is_kept_and_completed(data):
    details = read_lab(data / "lab-journal.csv").samples[0].details
    dry = (598.2 - 182) / 250.7 / 1.01
    assert (details["soil_type"], details["dry_density_g_cm3"]) == ("medium sand", approx(dry))
    assert details["void_ratio"] == approx((2.65 - dry) / dry)


def test_a_layer_is_one_in_any_letter_case_and_a_sample_without_one_is_reported(saved):
    text = layer([1] * 7).replace("S2,L", "S2,l").replace("S7,L", "S7,") + "Total,,,2800"
    journal = read_lab(saved(text))
    assert ([len(one.kept) for one in journal.layers], codes(journal)) == ([6], ["lab-no-layer"])


def test_one_bad_sample_does_not_stop_the_others(saved):
    journal = read_lab(saved(layer([1] * 6) + "X,L,constant-head,0,10,10,1,25"))
    assert journal.samples[-1].error == "row 26: `time_s` is 0; it must be above zero"
    assert (journal.layers[0].k10, codes(journal)) == (approx(1e-4), ["sample-unread"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (FALLING + "F,falling-head,9,10,120,100,2,1,20", "`F`: row 2: a drop of 120 cm cannot"),
        (COMPACTED + "A,compacted-sand,9,10,10,10,1,,", "from a head of 10 cm"),
        (CONSTANT + "A,,falling-head,9,10,1,1,1", "`A`: row 2: the column `drop_cm` is missing"),
        (
            CONSTANT + "A,,constant-head,9,10,1,1,1|A,,,9,,,,",
            "row 3: the column `volume_cm3` is bl",
        ),
        (CONSTANT + "A,,konstant,9,10,1,1,1", "did you mean `constant-head`"),
        (CONSTANT + "A,,constant-head,9,68,1,1,1", "the temperature is 68"),
        ("sample,test,time_s|A,constant-head,9", "no column `temperature_c`"),
    ],
)
def test_bad_journals_name_the_file_and_the_cause(saved, text, cause):
    with pytest.raises(InputError, match=rf"soil\.csv: .*{cause}"):
        read_lab(saved(text))


def test_two_significant_digits():
    values = [8.04, 9.96, 125.1, 0.001649, 2.34e-6]
    assert list(map(two_digits, values)) == ["8.0", "10", "130", "0.0016", "2.3e-06"]


def test_preparing_a_sample():
    assert sample_mass(250, density=1.8) == approx(450)
    assert sample_mass(250, particle_density=2.65, void_ratio=0.59, moisture=0.08) == approx(450)
    assert sample_mass(200, dry_density=1.75, moisture=0.1) == approx(385)
    assert dry_density(385, 200, 0.1) == approx(1.75)
    assert water_to_add(505, 0.11, 0.01) == approx(50)  # 500 g of dry soil gain 10 %
    with pytest.raises(InputError, match="give `density`"):
        sample_mass(200, dry_density=1.75)
    with pytest.raises(InputError, match="give a share"):
        water_to_add(505, 11, 1)


@pytest.mark.parametrize(
    ("times", "row"), [((83, 8.5, 82, 84), 3), ((83, 170, 246, 336), 2), ((83, 60, 82, 110), None)]
)
def test_a_reading_far_from_the_others_is_a_warning(saved, times, row):
    rows = "|".join(f"A,constant-head,{time},10,10,0.6,25" for time in times)
    header = "sample,test,time_s,temperature_c,volume_cm3,gradient,area_cm2"
    warnings = read_lab(saved(f"{header}|{rows}")).warnings
    assert [w.values["row"] for w in warnings if w.code == "lab-scatter"] == [row] * bool(row)


def test_one_kind_of_test_is_named_once(saved):
    header = "sample,test,time_s,temperature_c,volume_cm3,gradient,area_cm2"
    journal = read_lab(saved(f"{header}|A,constant-head,80,10,10,1,25|B,,40,10,10,1,25"))
    assert [sample.k10 for sample in journal.samples] == pytest.approx([5e-5, 1e-4])


@pytest.mark.parametrize(
    ("title", "time"),
    [("time_s", "1:40"), ("Czas [mm:ss]", "01:40"), ("time (min)", "0:01:40"), ("time", "1:40.0")],
)
def test_a_time_may_be_written_as_on_a_stopwatch(saved, title, time):
    text = CONSTANT.replace("time_s", title) + f"A,,constant-head,{time},10,25,1,25|" * 4
    assert read_lab(saved(text)).samples[0].k10 == approx(1e-4)


def test_a_workbooks_time_is_read_unless_it_may_be_hours(tmp_path):
    def journal(shown):
        book = openpyxl.Workbook()
        book.active.append(CONSTANT.strip("|").split(","))
        book.active.append(["A", None, "constant-head", 120 / 86400, 10, 30, 1, 25])
        book.active["D2"].number_format = shown
        book.save(tmp_path / "journal.xlsx")
        return read_lab(tmp_path / "journal.xlsx")

    assert journal("mm:ss").samples[0].k10 == approx(1e-4)
    with pytest.raises(InputError, match="0:02 as hours and minutes"):
        journal("h:mm")
