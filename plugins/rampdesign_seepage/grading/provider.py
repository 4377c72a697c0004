"""A soil's design permeability from its grading curve, with the working."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from attrs import fields

from rampdesign.errors import InputError, quoted, suggest
from rampdesign.plugin import Permeability
from rampdesign.working.maths import minimum
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num, plain
from rampdesign_seepage.formulas import calibrated
from rampdesign_seepage.formulas.methods import METHODS, outside
from rampdesign_seepage.formulas.options import Options
from rampdesign_seepage.formulas.quantities import Quantities
from rampdesign_seepage.grading.estimates import ESTIMATED, Estimates, estimate
from rampdesign_seepage.grading.file import read_grading
from rampdesign_seepage.shared.provider_table import check_keys, chosen, file_under, name_under
from rampdesign_seepage.words import Reason, notice

OPTIONS = [f.name for f in fields(Options) if f.init and f.name != "temperature"]
KEYS = ("grading", "sample", "method", "values", *OPTIONS)
CHOICES = ("bn", "calibrated", *METHODS)


def provide(table: Mapping[str, Any], folder: Path, sheet: Sheet) -> Permeability:
    """k by the chosen `method`, or else the lower of BN-76's and the calibrated low bound."""
    check_keys(table, KEYS)
    path, method = file_under(table, "grading", folder), name_under(table, "method")
    if method is not None:
        method = "-".join(method.lower().replace("ü", "u").replace("_", " ").split())
        if method not in CHOICES:
            raise InputError(
                f"the method {quoted(method)} is not known; {suggest(method, CHOICES)}"
            )
    options = Options(**{key: table[key] for key in OPTIONS if key in table})
    samples = read_grading(path, name_under(table, "values"))
    sample = samples[chosen(name_under(table, "sample"), [s.name for s in samples], "sample", path)]
    if sample.curve is None:
        raise InputError(f"sample {quoted(sample.name)}: {sample.error}", path)
    found = estimate(sample, options)
    used = _usable(found, method, path)
    q = Quantities(sample.curve, options.porosity_for(sample.porosity), options, sheet)
    values = {name: _worked(name, q) for name in used}
    k = values[used[0]]
    warnings = [one for one in found.warnings if one is not ESTIMATED or q.used_porosity]
    if len(used) == 2:
        sheet.assume("seepage-lower")
        k = sheet.step("k", minimum(*values.values()), "m/s", "", "seepage.step.lower")
    elif method is None:
        code = "only-calibrated" if used == ["calibrated"] else "only-bn"
        warnings.append(notice(code, sample=sample.name))
    source = {
        "from": "grading",
        "file": table["grading"],
        "sample": sample.name,
        "method": min(used, key=lambda name: plain(values[name])),
        "bn": {"method": found.bn.method, "k10": found.bn.k10},
        "calibrated": {key: getattr(found.calibrated, key) for key in ("k10", "low", "high")},
    }
    return Permeability(plain(k), source, (path,), tuple(warnings), found)


def _usable(found: Estimates, method: str | None, path: Path) -> list[str]:
    """The methods to work. One that is outside its range is never used for design."""
    if method in METHODS:
        offers = [(method, method, found.methods[method].reason)]
    else:
        offers = [("bn", found.bn.method or "", found.bn.reason)]
        offers.append(("calibrated", "calibrated", found.calibrated.reason))
        offers = [offer for offer in offers if method in (None, offer[0])]
    used = [name for _, name, why in offers if why is None]
    if not used:
        reasons = "; ".join(f"`{label}`: {why.message}" for label, _, why in offers if why)
        cure = ("choose another method, or " if method else "") + "give k from a lab test"
        problem = f"sample {quoted(found.sample.name)} gives no design value ({reasons})"
        raise InputError(f"{problem}; {cure}", path)
    return used


def _worked(name: str, q: Quantities) -> Num:
    if name == "calibrated":
        found = calibrated.worked(q)
        assert not isinstance(found, Reason)
        return found[1]
    method = METHODS[name]
    if name in ("kruger", "beyer") and q.curve.uniformity:
        q.uniformity()
    outside(method.limits, q)  # records what the range is judged on
    symbol = "k_BN" if name in ("kruger", "beyer") else "k_10"
    return q.sheet.step(symbol, method.formula(q), "m/s", method.clause, f"seepage.step.{name}")
