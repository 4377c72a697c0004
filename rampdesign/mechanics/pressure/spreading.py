"""How a load behind the pressure plane spreads through the fill."""

from typing import NamedTuple

from rampdesign.mechanics.ground.coefficients import wedge_ratio, wedge_run
from rampdesign.mechanics.ground.strata import NEGLIGIBLE
from rampdesign.mechanics.loads.actions import SPREAD, Action
from rampdesign.mechanics.loads.concentrated import carrying_length
from rampdesign.mechanics.pressure.earth_pressure import Band, Strip
from rampdesign.mechanics.site import Site
from rampdesign.model.schema.units import Degrees, Kilonewtons, Kilopascals, Metres
from rampdesign.working.maths import anywhere, divide, is_zero, maximum, minus, tan, where
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import plain

FAR = 1e4  # m: where a strip with no far edge ends
LINE = 1e-7  # m: the width of a line load


class Cut(NamedTuple):
    """Where a free body is cut from its surroundings, in the wall's frame."""

    level: Metres
    front: Metres
    back: Metres
    plane: Metres
    spread_depth: Metres | None = None  # z, by which a short load widens; None: it spreads over L

    @property
    def reach(self) -> Metres:
        """From the front edge to the pressure plane."""
        return minus(self.plane, self.front)


def along_the_ramp(
    action: Action, site: Site, cut: Cut, distance: Metres, sheet: Sheet
) -> Kilopascals:
    """A patch's pressure in kPa, once it has widened at 30° in plan, and spread over L [A]."""
    if action.load is None or action.kind != "surcharge" or action.load.length is None:
        return action.pressure
    length = sheet.given("l", action.load.length, "m")
    reach = length + 2 * distance * tan(sheet.given("α_s", SPREAD, "°"))
    if site.segment.analysis.mode == "spatial":
        carried = carrying_length(site.segment, length, distance, cut.spread_depth, sheet)
        reach = maximum(carried, reach)
    elif is_zero(distance):
        return action.pressure
    return action.pressure * length / reach


def band_of(action: Action, site: Site, cut: Cut, angle: Degrees, sheet: Sheet) -> Band | None:
    """The stress in kPa from what stands behind the plane, by Krey's construction [A].

    `angle` is the lowest φ along the height.
    """
    if action.covers_all:
        return Band(action.pressure)
    if action.kind == "front-track":
        return None
    plane = cut.plane
    start = maximum(action.near, plane)
    width: Metres | None = None
    line_load: Kilonewtons | None = None
    if action.kind == "force":
        on_fill = (start > plane + NEGLIGIBLE) & (action.vertical > 0)
        line_load = where(on_fill, action.vertical, 0.0)
    elif action.far is not None:
        width = action.far - start
        width = where(width > NEGLIGIBLE, width, 0.0)
    if any(size is not None and is_zero(size) for size in (line_load, width)):
        return None
    index, title = action.suffix, "step.krey"
    if site.segment.analysis.strips == "elastic":
        title = "step.behind-plane"
    a: Metres = 0.0
    if anywhere(start - plane > NEGLIGIBLE):
        a = sheet.given(f"x_q{index}", start, "m") - sheet.given("x_p", plane, "m")
        a, title = sheet.step("a", a, "m", "[A]", title, load=action.name), ""
    pressure = along_the_ramp(action, site, cut, a, sheet)
    if is_zero(a) and width is None and line_load is None and pressure is action.pressure:
        return Band(pressure)
    if site.segment.analysis.strips == "elastic" and not (width is line_load is None):
        if line_load is not None:
            return Band(0.0, strip=Strip(a, LINE, line_load / LINE), elastic=True)
        assert width is not None
        return Band(0.0, strip=Strip(a, sheet.given("b", width, "m"), pressure), elastic=True)
    sheet.assume("krey")
    phi, slope = sheet.given("φ", angle, "°"), sheet.kept(site.ground.slope)
    fall = tan(phi) if is_zero(slope) else maximum(tan(phi) - tan(slope), 0.0)
    top = sheet.step(f"z_1,{index}", a * fall, "m", "[A]", title, load=action.name)
    if width is None and line_load is None:
        pressure = sheet.step(f"σ_q{index}", pressure, "kPa", "[A]")
        return Band(pressure, top, strip=Strip(plain(a), FAR, plain(pressure)))
    b = 0.0 if width is None else sheet.given("b", width, "m")
    t = wedge_ratio(phi)
    if not is_zero(slope):
        t = sheet.step("t_β", wedge_run(phi, slope, sheet), "", "[A]", "step.sloping-wedge")
    bottom = sheet.step(f"z_2,{index}", (a + b) / t, "m", "[A]")
    stress = divide(pressure * b if line_load is None else line_load, t * (bottom - top))
    strip = Strip(plain(a), plain(b), plain(pressure))
    if line_load is not None:
        strip = Strip(plain(a), LINE, plain(line_load) / LINE)
    return Band(sheet.step(f"σ_q{index}", stress, "kPa", "[A]"), top, bottom, strip)
