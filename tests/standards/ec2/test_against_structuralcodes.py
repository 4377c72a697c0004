"""Sections, and the stems of whole walls, beside another program of Eurocode 2."""

import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection

import rampdesign as rd
from rampdesign.standards.ec2 import section as ours
from rampdesign.standards.ec2.materials import materials_of
from rampdesign.working.sheet import SILENT
from support import designed

GRADES = "C16/20 C20/25 C25/30 C30/37 C35/45 C40/50 C45/55 C50/60"


class Sample:
    """In mm and MPa."""

    def __init__(self, seed):
        random = np.random.default_rng(seed)
        self.h, self.cover = random.uniform(150, 900), random.uniform(20, 70)
        self.bar = int(random.choice([8, 10, 12, 14, 16, 20, 25, 32]))
        self.spacing = int(random.integers(70, 350))
        self.keys = {
            "grade": str(random.choice(GRADES.split())),
            "cover": self.cover / 1000,
            "gamma_c": random.uniform(1.2, 1.6),
            "gamma_s": random.uniform(1, 1.2),
            "alpha_cc": random.uniform(0.85, 1),
            "creep": random.uniform(0, 3),
        }
        self.fck, self.d = int(self.keys["grade"][1:3]), self.h - self.cover - self.bar / 2
        self.area = 250 * math.pi * self.bar**2 / self.spacing
        self.fcd = ec2.fcd(self.fck, self.keys["alpha_cc"], self.keys["gamma_c"])
        self.fyd = ec2.fyd(500, self.keys["gamma_s"])
        self.service = random.uniform(50, 400) * self.area * 0.9 * self.d / 1e6
        self.materials = materials_of(rd.Concrete(**self.keys), SILENT)
        bars = ours.Bars(self.bar, self.spacing)
        self.section = ours.section_of(self.h, bars, self.materials, SILENT)

    def shear(self):
        gamma = self.keys["gamma_c"]
        found = ec2.VRdc(self.fck, self.d, self.area, 1000, 0, 1000 * self.h, self.fcd, 0.15, gamma)
        return found / 1000

    def crack(self, moment):
        short = 200_000 / ec2.Ecm(ec2.fcm(self.fck))
        steel = short * (1 + self.keys["creep"]) * self.area
        x = np.roots([500, steel, -steel * self.d]).max()
        inertia = 1000 * x**3 / 3 + steel * (self.d - x) ** 2
        stress = steel / self.area * moment * 1e6 * (self.d - x) / inertia
        ratio = ec2.rho_p_eff(self.area, 0, 0, 1000 * ec2.hc_eff(self.h, self.d, x))
        strain = ec2.eps_sm_eps_cm(stress, short, ratio, 0.4, ec2.fctm(self.fck), 200_000)
        if self.spacing > ec2.w_spacing(self.cover, self.bar):
            return ec2.wk(ec2.sr_max_far(self.h, x), strain)
        return ec2.wk(ec2.sr_max_close(self.cover, self.bar, ratio, 0.8, 0.5), strain)

    def bending(self):
        """By its integration of strains, with the rectangular block of 3.1.7 (3) as a law."""
        law = UserDefined([-0.0035, -0.0007001, -0.0006999, 0, 1], [-self.fcd] * 2 + [0] * 3)
        steel = GenericMaterial(7850, ElasticPlastic(200_000, self.fyd, eps_su=1))
        shape = RectangularGeometry(1000, self.h, GenericMaterial(2500, law), concrete=True)
        bar = math.sqrt(4 * self.area / math.pi)
        shape = add_reinforcement(shape, (0, self.h / 2 - self.d), bar, steel)
        return abs(BeamSection(shape).section_calculator.calculate_bending_strength().m_y) / 1e6

    @property
    def is_ductile(self):
        return self.area * self.fyd <= 800 * self.fcd * 0.45 * self.d


def gaps(check, count):
    for one in map(Sample, range(count)):
        given = one.section, one.materials, SILENT
        if check == "shear":
            yield ours.shear_resistance(*given) / one.shear() - 1
        elif check == "crack-width":
            yield ours.crack_width(one.service, *given) / one.crack(one.service) - 1
        elif one.is_ductile:
            yield ours.moment_resistance(*given) / one.bending() - 1


@pytest.mark.parametrize(
    ("check", "count"), [("shear", 300), ("crack-width", 300), ("bending", 20)]
)
def test_random_sections(check, count):
    assert max(map(abs, gaps(check, count))) < 0.005


def test_steel_beyond_the_ductile_limit_adds_nothing():
    brittle = [one for one in map(Sample, range(100)) if not one.is_ductile]
    found = [ours.moment_resistance(one.section, one.materials, SILENT) for one in brittle]
    limits = [0.36 * 0.82 * one.fcd * one.d**2 / 1000 for one in brittle]
    assert brittle and found == pytest.approx(limits)


@pytest.mark.parametrize("seed", range(4))
def test_the_given_bars_of_a_wall(seed):
    one = Sample(seed)
    bars = {"stem_back": f"{one.bar}/{one.spacing}"}
    found = designed({"concrete": one.keys | {"bars": bars}, "wall.top_width": one.h / 1000})
    found = found["reinforcement"]["stem_back"]
    expected = {
        "diameter": one.bar / 1e3,
        "spacing": one.spacing / 1e3,
        "area": one.area / 1e6,
        "depth": one.d / 1e3,
        "shear_resistance": one.shear(),
        "crack_width": one.crack(0.5 * 18 * 2.6**3 / 6) / 1e3,
    }
    expected |= {"moment_resistance": one.bending()} if one.is_ductile else {}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.005)
