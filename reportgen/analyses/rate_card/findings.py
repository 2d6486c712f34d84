"""What a reviewer should look into on a rate card."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.analyses.rate_card.compute import RateCard, name_of
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import some


def card_findings(card: RateCard, small_sample: int) -> Iterator[Finding]:
    if card.gaps:
        message = (
            f"There is no rate for {some(map(name_of, card.gaps))}. For the first: {next(iter(card.gaps.values()))}"
        )
        yield Finding("rate-card-gap", Severity.WARNING, message, "Or leave those off the card.")
    thin = [
        key for key, own in card.cells.items() if own.primary.key == "cns" and own.primary.range.count < small_sample
    ]
    if thin:
        message = f"Under {small_sample} bonds give the rate for {some(map(name_of, thin))}."
        yield Finding("rate-card-thin", Severity.WARNING, message, "Widen the screen or the export.")
    columns = (
        [key for key in card.cells if key[::2] == (code, tenor)] for code in card.currencies for tenor in card.tenors
    )
    points = {key: own.conclusion.point.value for key, own in card.cells.items()}
    if odd := [worse for own in columns for better, worse in pairwise(own) if points[worse] < points[better]]:
        message = f"The rate is below that of the next better rating for {some(map(name_of, odd))}."
        yield Finding(
            "rate-card-reversed", Severity.WARNING, message, "Review the samples, or use the 'myca' approach."
        )
