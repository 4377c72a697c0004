"""A step as an equation that Word can edit (OMML)."""

from xml.sax.saxutils import escape

from rampdesign.wording import localised
from rampdesign.working.notation import (
    FUNCTION_NAMES,
    RANK,
    leaf_number,
    leaf_symbol,
    needs_brackets,
    written,
)
from rampdesign.working.sheet import Step
from rampdesign.working.term import Term

NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
SIGNS = {"+": "+", "-": "−", "*": "·"}
ANGLES = ("tan", "sin", "cos")
LONGEST = 76  # characters on a line, roughly


def _text(text: str, *, bold: bool = False) -> str:
    """Upright, as in the PDF."""
    manner = (
        '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
        + "<w:b/>" * bold
        + "</w:rPr>"
    )
    return (
        f'<m:r><m:rPr><m:nor/></m:rPr>{manner}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
    )


def _named(name: str) -> str:
    base, _, index = name.partition("_")
    if not index:
        return _text(base)
    return f"<m:sSub><m:e>{_text(base)}</m:e><m:sub>{_text(index)}</m:sub></m:sSub>"


def _raised(base: str, power: str) -> str:
    return f"<m:sSup><m:e>{base}</m:e><m:sup>{power}</m:sup></m:sSup>"


def _bracketed(inner: str, signs: str = "()") -> str:
    ends = f'<m:dPr><m:begChr m:val="{signs[0]}"/><m:endChr m:val="{signs[1]}"/></m:dPr>'
    return f"<m:d>{ends}<m:e>{inner}</m:e></m:d>"


def _number(digits: str, lang: str, *, bold: bool = False) -> str:
    mantissa, _, exponent = localised(digits, lang).replace("-", "−").partition("e")
    if not exponent:
        return _text(mantissa.replace("inf", "∞"), bold=bold)
    return _text(f"{mantissa}·", bold=bold) + _raised(
        _text("10", bold=bold), _text(exponent, bold=bold)
    )


class Equations:
    """Writes a term in symbols or, given `extra` digits, in numbers."""

    def __init__(self, lang: str, extra: int | None = None) -> None:
        self.lang, self.extra = lang, extra

    def _digits(self, term: Term) -> str:
        named = term.args or (term.name and self.extra is None)
        return "" if named else leaf_number(term, self.extra or 0)

    def length(self, term: Term) -> float:
        """In characters. A fraction is as long as its longer line."""
        if not term.args:
            return len(self._digits(term)) or 1 + 0.7 * len(term.name.partition("_")[2])
        parts = [self.length(part) for part in term.args]
        return max(parts) + 1 if term.op == "/" else sum(parts) + (2 if term.op in RANK else 6)

    def _operand(self, parent: Term, side: int, *, angle: bool) -> str:
        child = parent.args[side]
        inner = self.written(child, angle=angle and parent.op in ("+", "-"))
        stacked = child.op == "/" and parent.op != "**"
        return (
            _bracketed(inner)
            if not stacked and needs_brackets(parent, side, self._digits(child))
            else inner
        )

    def written(self, term: Term, *, angle: bool = False) -> str:
        if not term.args:
            if not self._digits(term):
                return _named(term.name)
            degrees = term.unit == "°" or (angle and term.op == "number")
            return _number(self._digits(term), self.lang) + _text("°") * degrees
        first, last = term.args[0], term.args[-1]
        if term.op == "/":
            above, below = self.written(first), self.written(last)
            return f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"
        if term.op == "**":
            base = self._operand(term, 0, angle=False)
            return _raised(_bracketed(base) if first.op in ANGLES else base, self.written(last))
        if term.op == "neg":
            return _text("−") + self._operand(term, 0, angle=angle)
        if term.op in SIGNS:
            sign = _text("·" if term.op == "*" else f" {SIGNS[term.op]} ")
            return sign.join(self._operand(term, side, angle=angle) for side in (0, 1))
        inner = _text("; " if self.lang == "pl" else ", ").join(
            self.written(part, angle=term.op in ANGLES) for part in term.args
        )
        if term.op == "sqrt":
            square = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{square}<m:e>{inner}</m:e></m:rad>"
        if term.op == "abs":
            return _bracketed(inner, "||")
        return _text(FUNCTION_NAMES[self.lang].get(term.op, term.op)) + _bracketed(inner)

    def pieces(self, term: Term) -> list[tuple[str, float]]:
        """A sum's terms, each with its sign and its length: a line may break between them."""
        if term.op not in ("+", "-"):
            return [(self.written(term), self.length(term))]
        last = _text(f" {SIGNS[term.op]} ") + self._operand(term, 1, angle=False)
        if term.op == "+" and not needs_brackets(term, 1):
            (first, length), *rest = self.pieces(term.args[1])
            return [*self.pieces(term.args[0]), (_text(" + ") + first, length + 3), *rest]
        return [*self.pieces(term.args[0]), (last, self.length(term.args[1]) + 3)]


def equation_lines(step: Step, lang: str) -> list[tuple[str, float]]:
    """symbol = formula = numbers = result, as an `m:oMath` and its length for each line."""
    sides = []
    if written(step.term, leaf_symbol) != step.to_dict()["numbers"]:
        sides.append(Equations(lang).pieces(step.term))
    if step.term.args:
        sides.append(Equations(lang, step.extra_digits).pieces(step.term))
    unit = step.unit if step.unit == "°" else f" {step.unit}".rstrip()
    result = _number(step.result, lang, bold=True) + _text(unit, bold=True) * bool(unit)
    sides.append([(result, len(step.result + unit))])
    lines, used = [_named(step.symbol)], [float(len(step.symbol))]
    for side in sides:
        for index, (piece, length) in enumerate(side):
            needed = length if index else sum(one for _, one in side)
            if used[-1] + needed > LONGEST and used[-1] > 12:
                lines.append("")
                used.append(4.0)
            lines[-1] += _text(" = ") * (not index) + piece
            used[-1] += length + 3 * (not index)
    return [
        (f"<m:oMath {NAMESPACES}>{line}</m:oMath>", length)
        for line, length in zip(lines, used, strict=True)
    ]
