"""Coulomb's trial wedge under strips and line loads [A].

E(z) is the greatest thrust of the wedges through the depth z, without cohesion and
water. A plane is given by its run r = cot θ, so that it takes in the surface up to r·z.
Under a slope
β, r = 1/(tan θ − tan β), and the layers are taken as parallel to the surface.

Arrays are shaped (planes, depths, load sets, levels, variants), with axes of 1 where they can be.
"""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.forces import Source
from rampdesign.mechanics.pressure.earth_pressure import Slice, Strip
from rampdesign.mechanics.pressure.spreading import FAR, LINE
from rampdesign.model.schema.units import Degrees, Metres
from rampdesign.working.maths import array, stack, tan
from rampdesign.working.term import Array, Condition, Plain, plain

MOST_STRIPS = 8  # whose edges are all tried; of more, those of the heaviest
BLOCK = 60_000  # numbers in an array that is worked on at once
# Where the soil is layered, planes are tried at these angles, and through the edges of loads.
RUNS = 1 / np.tan(np.radians([3, 8, *np.linspace(14, 89, 26)]))
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
DEPTHS = np.append(((_NODES + 1) / 2) ** 2, 1.0)  # shares of H, closer near the top; and H itself
STEPS = np.append(_WEIGHTS * (_NODES + 1) / 2, 0.0)  # the share of H that each stands for


class Layer(NamedTuple):
    """Slices that share one angle, between two depths."""

    top: Plain
    bottom: Plain
    friction: Plain  # tan φ
    wall_friction: Plain  # tan δ
    coefficient: Plain  # K
    share: Plain
    slices: tuple[Slice, ...]
    slope: Plain  # tan β

    @property
    def spare_friction(self) -> Plain:
        return np.maximum(self.friction - self.slope, 1e-6)

    def thrust(self, run: Array) -> Array:
        """The horizontal thrust of a unit weight: tan(θ − φ)/(1 + tan δ·tan(θ − φ))."""
        rise, reach = 1 - self.spare_friction * run, run * (1 + self.friction * self.slope)
        found: Array = rise / np.maximum(reach + self.friction + self.wall_friction * rise, 1e-9)
        return found


class Loading(NamedTuple):
    """One or more load cases, with their factors."""

    soil: dict[int, Plain]  # the factor of each cause of weight, by its id
    uniform: Array  # kPa on the whole surface, shaped (load sets, levels, variants)
    strips: Array  # the factor of each strip, shaped (strips, load sets, levels, variants)


class Surface(NamedTuple):
    """The strips' load, as stretches of one pressure. The first axis is that of the stretches."""

    start: Array
    end: Array
    before: Array  # kN/m nearer than its start
    pressure: Array

    def within(self, reach: Array) -> Array:
        """The load within a distance of the pressure plane."""
        found = np.zeros(())
        for start, end, _, pressure in zip(*self, strict=True):
            if pressure.any():
                found = found + pressure * (np.clip(reach, start, end) - start)
        return found


class Wedges:
    """The wedges behind one pressure plane."""

    def __init__(
        self,
        slices: Sequence[Slice],
        depth: Metres,
        strips: Sequence[Strip],
        slope: Degrees,
        axles: int = 0,
    ) -> None:
        """`axles` of the strips exclude each other, and so each needs its own edges."""
        self.depth, self.layers = (
            plain(depth),
            _layers(slices, plain(depth), plain(tan(plain(slope)))),
        )
        self.causes: list[Source] = [part.stratum.soil.source for part in slices]
        self.causes += [stress.source for part in slices for stress in part.overburden]
        columns = (stack(column) for column in zip(*strips, strict=True))
        self.start, self.width, self.pressure = np.broadcast_arrays(*columns)
        self.edges = self._edges(MOST_STRIPS + axles)
        ends = self.start + self.width
        self.loads = self.pressure[:, None] * (  # of each strip, nearer than each edge
            np.clip(self.edges, self.start[:, None], ends[:, None]) - self.start[:, None]
        )

    @property
    def separate_piles(self) -> Condition:
        """Whether the lowest layer presses on only a share of the wall's length."""
        return self.layers[-1].share < 1

    def _edges(self, most: int) -> Array:
        """From the plane outwards: where the pressure on the surface changes."""
        start, end = self.start, self.start + self.width
        more = [np.zeros(start[:1].shape), np.full(start[:1].shape, 2 * FAR)]
        if len(start) > most:
            weights = self.pressure * np.minimum(self.width, self.depth) / (start + self.depth)
            shape = weights.shape
            heaviest = (-weights).argsort(axis=0, kind="stable")[:most]
            start, end = (
                np.take_along_axis(np.broadcast_to(x, shape), heaviest, axis=0)
                for x in (start, end)
            )
            more.append(np.geomspace(0.02, 4, 24)[:, None, None] * self.depth + 0 * start[:1])
            more[:2] = (np.broadcast_to(x, start[:1].shape) for x in more[:2])
        return np.sort(np.concatenate([start, end, *more]), axis=0)

    def surface(self, loading: Loading) -> Surface:
        """Shaped (stretches, 1, load sets, levels, variants), without those that have no width."""
        loads = np.einsum("le...,lc...->ec...", self.loads, loading.strips)[:, None]
        edges = self.edges[:, None, None]
        widths = np.diff(edges, axis=0)
        real = np.flatnonzero(widths.reshape(len(widths), -1).any(axis=1))
        pressure = np.diff(loads, axis=0)[real] / np.maximum(widths[real], LINE / 2)
        return Surface(edges[real], edges[real + 1], loads[real], pressure)

    def weights(self, loading: Loading, z: Array) -> list[Array]:
        """For each layer, ∫σv′ dz in kN/m down to z: its weight in a wedge of unit run."""
        found = []
        for layer in self.layers:
            weight = np.zeros(())
            for part in layer.slices:
                height = np.clip(z - (self.depth - part.top), 0.0, plain(part.height))
                stress = sum(loading.soil[id(s)] * plain(value) for s, value in part.overburden)
                own = loading.soil[id(part.stratum.soil.source)] * plain(part.unit_weight)
                weight = weight + (stress + loading.uniform + own / 2 * height) * height
            found.append(weight)
        return found

    def runs(self, surface: Surface, weights: list[Array], z: Array) -> Array:
        """The planes worth trying."""
        # Within a stretch the wedge weighs a·r + c, and its thrust has one peak, in closed form.
        top = self.layers[0]
        m, d, spare = top.friction, top.wall_friction, top.spare_friction
        a, c = weights[0] + surface.pressure * z, surface.before - surface.pressure * surface.start
        p, q = np.maximum(1 + m * top.slope - d * spare, 1e-6), m + d
        root = np.maximum(q - p * c / np.maximum(a, 1e-12), 0.0) * (q + p / spare)
        peaks: Array = np.clip((np.sqrt(root) - q) / p, surface.start / z, surface.end / z)
        if len(self.layers) == 1:
            return peaks
        # Those are still exact for a variant, or a depth, that has only the top layer.
        heights = [np.maximum(z - layer.top, 1e-9) for layer in self.layers[:3]]
        planes = [peaks, RUNS[:, None, None, None, None], *(surface.end[:-1] / h for h in heights)]
        shape = np.broadcast_shapes(*(plane.shape[1:] for plane in planes))
        return np.concatenate([np.broadcast_to(one, (len(one), *shape)) for one in planes])

    def masses(self, surface: Surface, weights: list[Array], z: Array, run: Array) -> list[Array]:
        """For each layer, the weight in kN/m that stands on its part of each plane."""
        if len(self.layers) == 1:
            load = surface.before + surface.pressure * (run * z - surface.start)
            return [weights[0] * run + load]
        loads = [surface.within(np.maximum(z - layer.top, 0.0) * run) for layer in self.layers]
        ends = pairwise([*loads, np.zeros(())])
        return [
            weight * run + upper - lower
            for weight, (upper, lower) in zip(weights, ends, strict=True)
        ]

    def gains(self, loading: Loading) -> Array:
        """At each of `DEPTHS`, what E(z) exceeds the soil's and the uniform loads' thrust by."""
        surface = self.surface(loading)
        planes = len(surface.start) + (len(self.layers) > 1) * len(RUNS)
        size = planes * np.broadcast(surface.pressure[0], loading.uniform, self.depth).size
        found, count = [], max(BLOCK // size, 1)
        for first in range(0, len(DEPTHS), count):
            z = np.maximum(DEPTHS[first : first + count, None, None, None] * self.depth, 1e-9)
            weights = self.weights(loading, z)
            run = self.runs(surface, weights, z)
            found.append(self.on_planes(surface, weights, z, run).max(axis=0) - self.bare(weights))
        gains = np.concatenate(found)
        if not np.any(self.separate_piles):
            return gains
        # A deeper wedge of separate piles presses on their width alone, but the planks stay loaded.
        return np.where(self.separate_piles, np.maximum.accumulate(gains), gains)

    def on_planes(self, surface: Surface, weights: list[Array], z: Array, run: Array) -> Array:
        pairs = zip(self.layers, self.masses(surface, weights, z, run), strict=True)
        return array(sum(layer.share * weight * layer.thrust(run) for layer, weight in pairs))

    def bare(self, weights: list[Array]) -> Array:
        """The thrust with no strip: Σ K·∫σv′ dz."""
        pairs = zip(self.layers, weights, strict=True)
        return array(sum(layer.share * layer.coefficient * weight for layer, weight in pairs))


def _layers(slices: Sequence[Slice], depth: Plain, slope: Plain) -> list[Layer]:
    def angle(part: Slice) -> tuple[object, ...]:
        stratum, share = part.stratum, plain(part.stratum.share)
        name = stratum.soil.suffix if part.coefficients.total_stress else stratum.soil.angle_suffix
        return name, part.coefficients.total_stress, share if type(share) is float else id(share)

    found = []
    for _, group in groupby(slices, key=angle):
        parts = tuple(group)
        k, phi, _, wall_friction, _ = parts[0].coefficients
        found.append(
            Layer(
                top=np.maximum(depth - parts[0].top, 0.0),
                bottom=depth - plain(parts[-1].bottom),
                friction=plain(tan(plain(phi))),
                wall_friction=plain(wall_friction),
                coefficient=plain(k),
                share=plain(parts[0].stratum.share),
                slices=parts,
                slope=slope,
            )
        )
    return found
