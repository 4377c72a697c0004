"""Each limit of the tests and of a layer, from just inside it and just outside."""

import math

from pytest import approx

from rampdesign_seepage import read_lab


def codes(saved, ks, test="constant-head"):
    header = (
        "sample,layer,test,time_s,temperature_c,volume_cm3,gradient,area_cm2,drop_cm,height_cm|"
    )
    rows = (f"S{i},L,{test},{100 / k},10,25,1,25,5,10|" * 4 for i, k in enumerate(ks))
    return {w.code: w.values for w in read_lab(saved(header + "".join(rows))).warnings}


def test_each_gradient_needs_its_readings(saved):
    header = "sample,test,time_s,temperature_c,volume_cm3,gradient,area_cm2|"
    rows = "A,constant-head,80,10,10,1,25|" * 4 + "A,constant-head,160,10,10,0.5,25|" * 3
    (warning,) = read_lab(saved(header + rows)).warnings
    assert (warning.code, warning.values["count"]) == ("lab-readings-constant-head", 3)


def test_the_limits_of_a_layer(saved):
    assert ["lab-few-compacted" in codes(saved, [1] * n, "compacted-sand") for n in (2, 3)] == [
        1,
        0,
    ]
    assert ["lab-variation" in codes(saved, [1 - x, 1 + x]) for x in (0.28, 0.29)] == [False, True]
    outlier = codes(saved, [1, 1, 9])["lab-outlier"]
    assert (outlier["sample"], outlier["score"]) == ("S2", approx(2 / math.sqrt(3)))


def test_the_limits_of_a_tests_rules(saved):
    header = (
        "sample,test,time_s,temperature_c,drop_cm,height_cm,gradient,dry_density,max_dry_density|"
    )

    def warned(time, density):
        rows = (
            f"A,compacted-sand,{t},10,5,10,1,{density},1.8|" for t in (100, 100, 200 - time, time)
        )
        return {w.code: w.values for w in read_lab(saved(header + "".join(rows))).warnings}

    assert set(warned(110, 1.78)) == {"lab-few-compacted"}
    assert warned(111, 1.779)["lab-time-spread"]["spread"] == approx(11)
    assert "lab-density" in warned(110, 1.779)
