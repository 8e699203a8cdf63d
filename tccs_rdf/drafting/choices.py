"""What the data does not determine, and the user may say."""

from dataclasses import dataclass
from typing import ClassVar

from tccs_rdf.errors import TccsError
from tccs_rdf.options import option

ONE_WAY, TABLE_3, PER_SWITCH = COUPLINGS = ("one-way", "table-3", "per-switch")
# In metres. A larger number was probably meant as millimetres.
_LONGEST = 200


@dataclass(frozen=True)
class UsersChoices:
    heading: ClassVar[str] = "What the data does not say"

    beyond_blade: float = option(0.0, "How far the sections of a switch run on past its blade.", "METRES")
    switch_length: float | None = option(
        None,
        "The length of the sections of a switch that has no blade length in the data. Without this option, such a "
        "switch is left out.",
        "METRES",
    )
    derailer_length: float = option(4.0, "The length of a derailer's section, half on each side.", "METRES")
    crossing_length: float | None = option(
        None,
        "The length of the sections of a switchable crossing, half on each side. By default they reach as far as its "
        "fouling points.",
        "METRES",
    )
    road_width: float | None = option(
        None,
        "The length of the sections of a level crossing that is only a point in the data. Without this option, such a "
        "level crossing is left out.",
        "METRES",
    )
    unprotected: tuple[str, ...] = option(
        (), "A level crossing that has no barriers or lights, and so gets no group.", "KEY"
    )
    slip: tuple[str, ...] = option(
        (),
        "How the blades of each slip are coupled: one-way, table-3 or per-switch. Write KEY=table-3 for one slip. The "
        "default is one-way, which opens one way at a time.",
        "COUPLING",
    )

    def __post_init__(self) -> None:
        for name in ("beyond_blade", "switch_length", "derailer_length", "crossing_length", "road_width"):
            metres, least = getattr(self, name), 0 if name == "beyond_blade" else 0.1
            if metres is not None and not least <= metres <= _LONGEST:
                flag = name.replace("_", "-")
                raise TccsError(f"--{flag} is {metres:g}; it must be from {least} to {_LONGEST} metres")
        for key, _, coupling in (word.rpartition("=") for word in self.slip):
            if coupling not in COUPLINGS:
                raise TccsError(
                    f"there is no coupling '{coupling}'; the couplings are {', '.join(COUPLINGS)}"
                )
            if coupling != self.couplings[key]:
                raise TccsError(
                    f"--slip gives {key or 'all slips'} both {coupling} and {self.couplings[key]}"
                )

    @property
    def couplings(self) -> dict[str, str]:
        """The coupling by the key of its slip. The empty key stands for all other slips."""
        return {"": ONE_WAY} | {key: coupling for key, _, coupling in (w.rpartition("=") for w in self.slip)}
