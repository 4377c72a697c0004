"""What the trial wedge adds to the thrust of Krey's bands, in each load case [A].

The thrust is the greater of the bands' and E(H), and its moment the greater of the bands' and
∫E(z)dz. The excess has no vertical part.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import UNFACTORED, Factors, Force, ForceKind, Role
from rampdesign.mechanics.loads.load_sets import Acting
from rampdesign.mechanics.pressure.earth_pressure import LoadEffect, Slice
from rampdesign.mechanics.pressure.trial_wedge import DEPTHS, STEPS, Loading, Wedges
from rampdesign.model.schema.units import Degrees, Metres
from rampdesign.working.maths import anywhere, array, is_zero, scalar, stack, tan, times, total
from rampdesign.working.rounding import NOISE
from rampdesign.working.sheet import Sheet, StepKind
from rampdesign.working.term import Array, Condition, Num, plain

CLAUSE = "[A]"
PLANES = np.array([0.05, 0.15, 0.3, 0.45, 0.6, 0.8, 1.0, 1.3, 1.7])  # runs, for a choice of loads


class Excess(NamedTuple):
    thrust: Array
    moment: Array


class WedgeExcess:
    """The wedges behind one body. Each case is worked once, however many checks ask for it."""

    def __init__(
        self,
        slices: Sequence[Slice],
        depth: Metres,
        permanent: Sequence[LoadEffect],
        variable: Sequence[LoadEffect],
        slope: Degrees,
    ) -> None:
        self.loads, self.standing = (*permanent, *variable), len(permanent)
        bands = {i: load.band for i, load in enumerate(self.loads) if load.band}
        strips = {i: band.strip for i, band in bands.items() if band.strip}
        self.strips = list(strips)
        self.uniform = {i: plain(band.stress) for i, band in bands.items() if not band.strip}
        axles = sum(self.loads[i].action.kind == "axle" for i in strips)
        self.wedges = Wedges(slices, depth, list(strips.values()), slope, axles)
        self.slope = slope
        thrusts = [
            [f for f in self.loads[i].forces if f.role is Role.THRUST and not f.vertical]
            for i in self.strips
        ]
        self.of_bands = Excess(
            stack(total(plain(force.value) for force in own) for own in thrusts)[:, None],
            stack(total(plain(force.moment) for force in own) for own in thrusts)[:, None],
        )
        self._known: dict[tuple[bytes, ...], Excess] = {}

    def _loading(self, acting: Acting, factors: Factors) -> Loading:
        def share(index: int) -> Array:
            acts = np.ones((1, 1, 1)) if index < self.standing else acting[index - self.standing]
            return array(acts * plain(factors.thrust(self.loads[index].action)))

        cases = np.zeros((acting.shape[1] if acting.ndim == 4 else 1, 1, 1))
        uniform = sum((share(i) * stress for i, stress in self.uniform.items()), cases)
        strips = np.array(np.broadcast_arrays(cases, *map(share, self.strips))[1:])
        soil = {id(cause): plain(factors.thrust(cause)) for cause in self.wedges.causes}
        return Loading(soil, uniform, strips)

    def _taken(self, loading: Loading) -> Excess:
        """What the strips' bands give."""
        return Excess(*((loading.strips * column).sum(axis=0) for column in self.of_bands))

    def _excess(self, loading: Loading) -> Excess:
        gains, taken = self.wedges.gains(loading), self._taken(loading)
        moment = np.tensordot(STEPS, gains, axes=1) * self.wedges.depth
        return Excess(np.maximum(gains[-1] - taken.thrust, 0), np.maximum(moment - taken.moment, 0))

    def excess(self, acting: Acting, factors: Factors) -> Excess | None:
        """Shaped (cases, levels, variants); None if no strip acts in any case."""
        soil, uniform, strips = self._loading(acting, factors)
        row = np.hstack(list(soil.values())).tobytes()
        keys = {
            case: (row, uniform[case].tobytes(), strips[:, case].tobytes())
            for case in np.flatnonzero(strips.any(axis=(0, 2, 3)))
        }
        if not keys:
            return None
        if new := {key: case for case, key in keys.items() if key not in self._known}:
            cases = list(new.values())
            found = self._excess(Loading(soil, uniform[cases], strips[:, cases]))
            self._known |= zip(new, map(Excess, *found), strict=True)
        shape = np.broadcast_shapes(*{self._known[key].thrust.shape for key in keys.values()})
        every = np.zeros((2, len(uniform), *shape))
        for case, key in keys.items():
            every[0, case], every[1, case] = self._known[key]
        return Excess(*every)

    def force(self, acting: Acting, factors: Factors, sheet: Sheet) -> Force | None:
        """The excess as a force in kN/m, which carries its factors."""
        found = self.excess(acting, factors)
        if found is None or not any(anywhere(part > NOISE) for part in found):
            return None
        thrust: Num = found.thrust
        moment: Num = found.moment
        if sheet.recording:
            title = "step.wedge-unfactored" if factors == UNFACTORED else "step.wedge"
            thrust, moment = self._worked(self._loading(acting, factors), title, sheet)
        kind, source = ForceKind.WEDGE, Cause.FACTORED
        return Force("ΔE", kind, Role.THRUST, source, False, thrust, arm=np.nan, moment=moment)

    def thrusts(self, acting: Acting, factors: Factors) -> tuple[Array, Array]:
        """The whole thrust in kN/m: by the bands, and by the wedge."""
        loading, z = self._loading(acting, factors), self.wedges.depth + np.zeros((1, 1, 1, 1))
        bare = self.wedges.bare(self.wedges.weights(loading, z))[0]
        return bare + self._taken(loading).thrust, bare + self.wedges.gains(loading)[-1]

    def reaches(self, name: str) -> Condition:
        """Whether a load stands on some wedge that presses on the body."""
        wedges = self.wedges
        flattest = reduce(np.minimum, (layer.spare_friction for layer in wedges.layers))
        near = (wedges.start * flattest < wedges.depth) & (wedges.width * wedges.pressure > 0)
        own = [self.loads[index].action.name == name for index in self.strips]
        found: Condition = near[own].any(axis=0)
        return found

    def on_some_planes(self, factors: Factors) -> Array:
        """Each variable load's weight on a few wedges, shaped (loads, planes, levels, variants)."""
        wedges = self.wedges
        reach = PLANES[:, None, None] * wedges.depth
        within = np.clip(reach - wedges.start[:, None], 0, wedges.width[:, None])
        weights = dict(zip(self.strips, within * wedges.pressure[:, None], strict=True))
        weights |= {i: stress * reach for i, stress in self.uniform.items()}
        rows = (
            weights.get(i, 0 * reach) * plain(factors.thrust(load.action))
            for i, load in enumerate(self.loads)
        )
        return np.array(np.broadcast_arrays(*rows)[self.standing :])

    def _worst_plane(self, loading: Loading, depth: float) -> float:
        """θ of the wedge that presses most above a depth, in degrees."""
        wedges, z = self.wedges, np.full((1, 1, 1, 1), depth)
        surface, weights = wedges.surface(loading), wedges.weights(loading, z)
        runs = wedges.runs(surface, weights, z)
        run = runs.ravel()[wedges.on_planes(surface, weights, z, runs).argmax()]
        return float(np.degrees(np.arctan2(1 + run * scalar(tan(plain(self.slope))), run)))

    def _worked(self, loading: Loading, title: str, sheet: Sheet) -> tuple[Num, Num]:
        """One case's ΔE and ΔM, as terms."""
        sheet.assume("trial-wedge")
        wedges, found, taken = self.wedges, self._excess(loading), self._taken(loading)

        def shared(symbol: str, value: Num, unit: str, title: str = "", **names: Any) -> Num:
            return sheet.step(symbol, value, unit, CLAUSE, title, kind=StepKind.SHARED, **names)

        thrust: Num = 0.0
        moment: Num = 0.0
        gains, depth = wedges.gains(loading).ravel(), scalar(wedges.depth)
        # The depth of the wedge that gives each: on separate piles, a higher one may govern.
        of_wedge = [DEPTHS[np.argmax(gains == gain)] * depth for gain in gains]
        if scalar(found.thrust) > NOISE:
            z = np.full((1, 1, 1, 1), of_wedge[-1] if wedges.separate_piles else depth)
            if scalar(z) < depth:
                shared("z_kl", scalar(z), "m", "step.wedge-on-planks")
            surface, weights = wedges.surface(loading), wedges.weights(loading, z)
            runs = wedges.runs(surface, weights, z)
            best = int(wedges.on_planes(surface, weights, z, runs).argmax())
            run = runs.ravel()[best]
            slope, parts = sheet.given("θ", self._worst_plane(loading, scalar(z)), "°"), []
            fall = tan(slope) if is_zero(self.slope) else tan(slope) - tan(self.slope)
            masses = wedges.masses(surface, weights, z, runs)
            bare = []
            for layer, weight, mass in zip(wedges.layers, weights, masses, strict=True):
                index, own = layer.slices[0].suffix, layer.slices[0].coefficients
                load = mass.ravel()[best] - scalar(weight) * run
                area = sheet.given(f"I_{index}", weight, "kN/m")
                carried = area / fall
                carried += sheet.unless_zero(f"Q_w{index}", round(load, 9), "kN/m")
                steep = tan(slope - own.friction_angle)
                share = layer.slices[0].stratum.share
                parts.append(times(share, carried * steep / (1 + own.wall_friction * steep)))
                bare.append(times(share, own.horizontal * area))
            wedge = shared("E_kl", total(parts), "kN/m", title)
            bare.append(sheet.unless_zero("ΣE_q", scalar(taken.thrust), "kN/m"))
            bands = shared("E_b", total(bare), "kN/m")
            thrust = sheet.step("ΔE", wedge - bands, "kN/m", CLAUSE, "step.wedge-excess")
        if scalar(found.moment) > NOISE:
            counted = np.flatnonzero(abs(gains[:-1]) > 1e-7)
            strips = total(
                sheet.given(f"Δz_{i + 1}", STEPS[i] * depth, "m")
                * sheet.given(f"E_z{i + 1}", gains[i], "kN/m")
                for i in counted
            )
            depths = tuple((DEPTHS[counted] * depth).tolist())
            angles = tuple(self._worst_plane(loading, z) for z in np.take(of_wedge, counted))
            wedge = shared("M_kl", strips, "kNm/m", f"{title}-moment", depths=depths, angles=angles)
            bands = sheet.unless_zero("M_b", scalar(taken.moment), "kNm/m")
            moment = sheet.step("ΔM", wedge - bands, "kNm/m", CLAUSE, "step.wedge-moment-excess")
        return thrust, moment


def wedge_excess(
    slices: Sequence[Slice],
    depth: Metres,
    permanent: Sequence[LoadEffect],
    variable: Sequence[LoadEffect],
    slope: Degrees,
) -> WedgeExcess | None:
    """None where every load covers the whole surface, so that the bands are exact."""
    strips = any(load.band and load.band.strip for load in (*permanent, *variable))
    return WedgeExcess(slices, depth, permanent, variable, slope) if strips and slices else None
