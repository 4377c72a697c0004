"""Grading tables in the forms in which people write them."""

import pytest

from rampdesign.errors import InputError
from rampdesign_seepage import Curve, Options, estimate, read_grading

CURVE = Curve([0.063, 0.25, 0.5, 2], [4, 30, 80, 100])


@pytest.mark.parametrize(
    "text",
    [
        "size_mm,passing|2,100|0.5,80|0.25,30|0.063,4",
        "Percent Finer,Sieve Size (µm)|4,63|30,250|80,500|100,2000",
        "Sieve No.,Opening (mm),% passing|230,0.063,4|60,.25,30|35,0.5,80|10,2,100",
        "size,passing|63 µm,4%|0.25 mm,30%|0.5,80%|2,100%",
        "size_mm,passing|0.063,0.04|0.25,0.3|0.5,0.8|2,1",
        "size_mm,passing_g|0.063,10|0.25,75|0.5,200|2,250|total,250",
        "size_mm,retained|2,0|0.5,20|0.25,50|0.063,26|pan,4",
        "size_mm,retained|2,0|0.5,0.2|0.25,0.5|0.063,0.26|0,0.04",
        "size_mm,retained_g|2,0|0.5,100|0.25,250|0.063,130|<0.063,20|Total,500",
        "size_mm,retained (g)|2,0|0.5,100|0.25,250|0.063,130|Total,500",
        "size_mm,cumulative % retained|2,0|0.5,20|0.25,70|0.063,96|pan,100",
        "size,retained_g,retained %,passing|2,0,0,100|0.5,2,20,80|0.25,5,50,30|0.063,2.6,26,4",
        "Analiza sitowa||Oczko sita [mm];Przesiew [%]|2;100|0,5;80|0,25;30|0,063;4|Jan K.",
        "Sito;Pozostałość na sicie|mm;g|2;0|0,5;40|0,25;100|0,063;52|denko;8|Suma;200",
        "Размер сита, мм;Полный остаток, %|2;0|0,5;20|0,25;70|0,063;96",
        "Фракция, мм;Остаток, %|2-0,5;20|0,5-0,25;50|0,25-0,063;26|<0,063;4",
        "size_mm,A|0.063,4|0.25,30|0.5,80|2,100",
        "sample,0.063,0.25,0.5,2|A,4,30,80,100",
        "passing_0.063,passing_0.25,passing_0.5,passing_2|4,30,80,100",
    ],
)
def test_one_curve_in_many_forms(saved, text):
    assert [sample.curve for sample in read_grading(saved(text))] == [CURVE]


def test_samples_one_under_another(saved):
    text = "Próbka,d,passing,porosity|A,0.1,5,38|,1,100,|B,0.1,8,fine-sand|a,0.5,50,|B,1,100,"
    first, second = read_grading(saved(text))
    assert (first.name, first.curve.passing) == ("A", (5, 50, 100))
    assert "A, row 2) is read as per cent" in estimate(first).warnings[0].message
    assert [estimate(one).porosity for one in (first, second)] == [0.38, 0.42]
    assert estimate(first, Options(porosity="gravel")).porosity == 0.38
    assert estimate(first, Options(porosity=0.3)).porosity == 0.3


def test_samples_side_by_side(saved):
    text = "No,size_mm,D,Pit G,7|1,0.1,5,8,9|2,0.5,,50,60|3,1,100,100,100|,void ratio,0.6,,"
    samples = read_grading(saved(text))
    assert {one.name: one.curve.passing for one in samples} == {
        "D": (5, 100),
        "Pit G": (8, 50, 100),
        "7": (9, 60, 100),
    }
    assert estimate(samples[0]).porosity == pytest.approx(0.375)


def test_one_bad_sample_does_not_stop_the_others(saved):
    bad, good = read_grading(saved("size_mm,A,B|0.1,5,5|0.5,60,50|1,55,90|2,100,100"))
    assert bad.error.startswith("row 4: the curve falls from 60 % at 0.5 mm to 55 % at 1 mm")
    assert (bad.curve, good.error) == (None, None)


def test_values_that_could_be_either_are_asked_about(saved):
    path = saved("size_mm,percent|0.1,10|0.2,20|0.5,30|1,40")
    with pytest.raises(InputError, match="passing or retained"):
        read_grading(path)
    assert read_grading(path, "passing")[0].curve.passing == (10, 20, 30, 40)
    assert read_grading(path, "retained")[0].curve.passing == (0, 10, 30, 60)


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("size_mm,retained|2,0|0.5,200|0.1,300|0.05,90", ["grading-grams", "grading-no-pan"]),
        ("size_mm,A|2,0|0.5,60|0.1,30|pan,10", ["grading-retained"]),
        ("size_mm,passing|2,100|1,|0.1,5", ["grading-blank"]),
        ("size_mm,passing,porosty|2,100,0.3|0.1,5,", ["column-unused"]),
    ],
)
def test_what_is_inferred_is_said(saved, text, codes):
    assert [warning.code for warning in read_grading(saved(text))[0].warnings] == codes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("size_mm,retained|2,10|0.5,50|0.1,20|pan,5", "row 2 to 4: the shares add up to 85"),
        ("size_mm,retained %|2,90|0.5,50|0.1,60", "add up to 200"),
        ("size_mm,retained|2,0|0.5,60|0.2,90|0.1,98", "cumulative retained"),
        ("size_mm,retained_g|2,90|0.5,50|total,100", "more than the total"),
        ("size_mm,passing|0.1,5|1,120", "row 3: 120 is more than 100 %"),
        ("size_mm,passing|0.1,-5|1,100", "row 2: the value is below zero"),
        ("size_mm,passing|0.1,5|1,abc", "row 3, column `passing`: `abc` is not a number"),
        ("size_mm,passing|0.1,5|,50|1,100", "row 3: a value has no size"),
        ("size_mm,passing|0.1,5|1,100|0.1,7|1,100", "row 4: the size 0.1 mm is given twice"),
        ("size,passing|63,5|2000,100", "mm or in µm"),
        ("size (nm),passing|0.1,5|1,100", "cannot be in nm"),
        ("sample,size_mm|A,0.1|A,1", "no column `passing` or `retained`"),
        ("sample,passing|A,5|A,100", "`size_mm`"),
        ("size_mm,A,A|0.1,5,5|1,100,100", "two columns"),
        ("size_mm,passing,n|0.1,5,0.3|1,100,0.4", "row 3: `porosity` differs"),
    ],
)
def test_bad_tables_name_the_file_and_the_cause(saved, text, cause):
    with pytest.raises(InputError, match=rf"soil\.csv: .*{cause}"):
        read_grading(saved(text))


def test_a_sieve_out_of_order_is_a_warning(saved):
    text = "Sito [mm];Odsiew [g]|2;10|1;40|0,5;150|0,25;200|0,125;70|0,63;20|denko;10"
    (slip,), (right,) = (read_grading(saved(t)) for t in (text, text.replace("0,63", "0,063")))
    assert [(w.code, w.values["size"]) for w in slip.warnings] == [("grading-order", 0.63)]
    assert not right.warnings
