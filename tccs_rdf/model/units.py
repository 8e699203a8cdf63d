"""Units of measure: their QUDT terms, and how a value reads with one."""

from decimal import Context, Decimal

from tccs_rdf.rdf.namespaces import UNIT

QUDT = {
    "1/m": UNIT["PER-M"],
    "A": UNIT.A,
    "N": UNIT.N,
    "V": UNIT.V,
    "W": UNIT.W,
    "cm": UNIT.CentiM,
    "day": UNIT.DAY,
    "degree": UNIT.DEG,
    "kN": UNIT.KiloN,
    "kg": UNIT.KiloGM,
    "km": UNIT.KiloM,
    "km/h": UNIT["KiloM-PER-HR"],
    "m": UNIT.M,
    "m/s2": UNIT["M-PER-SEC2"],
    "m2": UNIT.M2,
    "minute": UNIT.MIN,
    "mm": UNIT.MilliM,
    "percent": UNIT.PERCENT,
    "permill": UNIT["MilliM-PER-M"],
    "rad": UNIT.RAD,
    "s": UNIT.SEC,
}

# Wide enough that moving the decimal point never rounds a number that the reader accepts.
_EXACT = Context(prec=2000)


def scaled(number: Decimal, exponent: int) -> Decimal:
    return number.scaleb(exponent, _EXACT)


def plain(number: Decimal) -> str:
    """Writes a number without exponent or trailing zeros: 1024.626, 300."""
    return format(number.normalize(_EXACT), "f")


def with_unit(number: Decimal, unit: str | None, exp: int) -> str:
    """Writes a number with its unit: 1024626 in metres with exponent -3 reads '1024.626 m'."""
    return f"{plain(scaled(number, exp))} {unit or ''}".rstrip()
