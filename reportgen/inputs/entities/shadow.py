"""The keys of an entity's shadow rating, and the broad sector that it is rated in."""

from collections.abc import Callable
from typing import Annotated

from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import folded
from reportgen.core.problems import quoted, refuse, suggest
from reportgen.credit.shadow.model import shipped_shadow_model
from reportgen.credit.shadow.rating import OTHER_SECTOR, ShadowChoice
from reportgen.inputs import values as v
from reportgen.inputs.marks import Override
from reportgen.inputs.model import Model
from reportgen.tables.vocabulary import Vocabulary

_STEM_LETTERS = 6
"""How many of its first letters show that a broad sector is named outright, as in 'utility' and 'utilities'."""


class ShadowEntry(Model):
    """A shadow rating. It needs no keys."""

    sector: Annotated[v.Text | None, Override()] = None
    """The broad sector to rate it in, such as utilities, or `other`. Default: what the entity's `sector` means."""
    units_per_usd: Annotated[v.ExchangeRate | None, Override()] = None
    """Units of the statements' currency per US dollar. Default: spot in `market.fx`, else the year's average."""
    rate_source: v.Text | None = None
    """Where that rate comes from."""

    def fault(self) -> str | None:
        """Return the error if a source is given for a rate that is not."""
        if self.rate_source and self.units_per_usd is None:
            return "'rate_source' describes a stated 'units_per_usd'. Add that, or delete this."
        return None


def read_shadow(
    entry: ShadowEntry,
    *,
    sector: str | None,
    country: str,
    currency: str | None,
    vocabulary: Vocabulary,
    source: Callable[[str], Source],
) -> ShadowChoice:
    """Read a request for a shadow rating, given the entity's `sector`, `country` and `currency` of statements.

    `source` gives the place of one of the entity's keys.
    """
    known = [*vocabulary.sectors, OTHER_SECTOR]
    if entry.sector:
        sectors = [name for name in known if folded(name) == folded(entry.sector)]
        if not sectors:
            message = f"{quoted(entry.sector)} is not a broad sector. {suggest(entry.sector, known)}"
            raise refuse(source("assessment.shadow.sector"), message)
        is_stated = True
    else:
        meant = vocabulary.broad_sectors(sector) if sector else frozenset()
        sectors = [name for name in known if name in meant]
        named = [name for name in sectors if folded(name)[:_STEM_LETTERS] in folded(sector or "")]
        is_stated = len(sectors) == len(named) == 1
    rate = None
    if entry.units_per_usd:
        place = source("assessment.shadow.units_per_usd")
        if currency == "USD":
            raise refuse(place, "The statements are in US dollars already. Delete this, or correct their currency.")
        rate = Figure(f"{currency} per USD, as stated", entry.units_per_usd, source=place)
    return ShadowChoice(
        model=shipped_shadow_model(),
        sectors=tuple(sectors),
        sector_as_written=entry.sector or sector,
        sector_is_stated=is_stated,
        is_financial=vocabulary.is_financial(sector or ""),
        country=country,
        stated_rate=rate,
        rate_source=entry.rate_source,
        place=source("assessment.shadow"),
    )
