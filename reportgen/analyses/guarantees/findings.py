"""What a reviewer should look into on a priced guarantee."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from reportgen.analyses.guarantees.compute.conclusion import SPREADS, recommended
from reportgen.analyses.guarantees.compute.default_swaps import SwapApproach
from reportgen.analyses.guarantees.compute.grids import ComparableApproach, GridApproach
from reportgen.analyses.guarantees.compute.insurance import InsuranceApproach
from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.analyses.guarantees.compute.terms import NAMES, Guarantee
from reportgen.analyses.guarantees.compute.yields import YieldApproach
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import basis_points, counted, listing, money, percent, some, trimmed, years
from reportgen.finance.conventions import add_years
from reportgen.pricing.findings import evidence_findings
from reportgen.pricing.search.screening import tenor_window
from reportgen.pricing.terms import Entity, owns
from reportgen.rules.method import Method

_STALE_YEARS = 5


def _conclusion(priced: PricedGuarantee) -> Iterator[Finding]:
    own, verdict, excess = priced.guarantee, priced.verdict, priced.conclusion.excess
    if verdict.untested:
        side, other = ("below", "'insurance'") if verdict.basis == "ceiling" else ("above", "a yield approach")
        message = f"The fee is {side} the {verdict.basis}, and nothing tests it from the other side."
        yield Finding("fee-not-bracketed", Severity.SERIOUS, message, f"Add {other}.")
    elif excess:
        message = (
            f"The fee is {basis_points(excess.value)} {'above' if excess.value > 0 else 'below'} the arm's length "
            "range."
        )
        yield Finding("fee-outside-range", Severity.SERIOUS, message, "Check the ratings, or change the fee.")
    elif failed := priced.fails_elsewhere:
        message = f"The fee is outside the range under the rule of another jurisdiction ({listing(failed)})."
        yield Finding(
            "rate-outside-other-country", Severity.SERIOUS, message, "Choose a fee that satisfies every country."
        )
    saving = next((priced.ranges[one.key] for one in priced.approaches if one.key in SPREADS), None)
    most = saving and (saving.median if verdict.floor else saving.high)
    if own.fee and most and own.gap > 0 and own.fee.value > most.value + 1e-9:
        message = f"The fee is more than the {percent(most.value)} that the guarantee saves the borrower."
        yield Finding(
            "borrower-worse-off", Severity.SERIOUS, message, "It would do better without the guarantee. Lower the fee."
        )
    if verdict.basis == "ceiling binds":
        assert verdict.floor and verdict.ceiling
        message = (
            f"The guarantor's cost of {percent(verdict.floor.value)} exceeds the saving of "
            f"{percent(verdict.ceiling.value)}."
        )
        yield Finding(
            "floor-above-ceiling",
            Severity.WARNING,
            message,
            "Check the recovery and the return. Strangers might not deal at all.",
        )
    if verdict.basis in ("ceiling", "floor") and not own.split:
        other = "'insurance'" if verdict.basis == "ceiling" else "a yield approach"
        yield Finding(
            "one-bound-only", Severity.NOTE, f"The conclusion rests on the {verdict.basis} alone.", f"Add {other}."
        )
    if own.split and verdict.basis not in ("between", "ceiling"):
        yield Finding(
            "split-not-used", Severity.NOTE, "There is no gain between two bounds to split.", "Delete 'split'."
        )
    if own.exposure.capped:
        message = (
            "The cap is priced as a share of each loss. If the guarantor bears the first loss, the fee is too low."
        )
        yield Finding(
            "cap-priced-pro-rata", Severity.WARNING, message, "Read the deed. For a first loss, lower the 'recovery'."
        )
    if own.gap < 0:
        message = f"The guarantor is rated {own.guaranteed}, below the debt's own {own.debt.rating}."
        yield Finding("guarantor-weaker", Severity.SERIOUS, message, "Check which party is which, and both ratings.")
    elif own.gap == 0:
        message = f"The debt is rated {own.guaranteed} with or without the guarantee."
        yield Finding(
            "no-rating-gap",
            Severity.WARNING,
            message,
            "No fee is due, unless you can show what 'joint_default' claims.",
        )


def _per_notch(priced: PricedGuarantee, method: Method) -> Iterator[Finding]:
    own, flags = priced.guarantee, method.flags
    if own.gap > 0 and not own.straddles and own.binding is not False:
        band = (
            (flags.speculative_notch_low, flags.speculative_notch_high)
            if own.debt.rating.speculative
            else (flags.notch_low, flags.notch_high)
        )
        each = (own.fee or priced.conclusion.point).value / own.gap
        if not band[0] - 1e-9 <= each <= band[1] + 1e-9:
            message = (
                f"The fee is {basis_points(each)} a notch, where banks' grids commonly give {trimmed(100 * band[0])} "
                f"to {trimmed(100 * band[1])}."
            )
            yield Finding("fee-outside-notch-band", Severity.NOTE, message, "Be ready to say why.")


def committed(priced: PricedGuarantee, every: Sequence[PricedGuarantee]) -> float:
    """All that its guarantor stands to pay, in percent of its equity."""
    own = (one.guarantee for one in every if one.guarantee.guarantor.key == priced.guarantee.guarantor.key)
    return sum(one.means.share.value for one in own if one.means.share and one.binding is not False)


def _parties(
    priced: PricedGuarantee, others: Sequence[PricedGuarantee], group: Mapping[str, Entity]
) -> Iterator[Finding]:
    own = priced.guarantee
    if (
        own.binding is not False
        and not own.borrower.rating_source
        and all(step.key != "support" for step in own.ladder)
    ):
        message = "Nothing shows that the borrower's rating allows for group support. Without it, the fee is too high."
        yield Finding(
            "support-ignored",
            Severity.WARNING,
            message,
            "Give the borrower's 'support', or the 'rating_source' of a rating that includes it.",
        )
    if owns(own.borrower, own.guarantor, group):
        message = "A subsidiary guarantees its parent, which may be a distribution, and of no use to the creditor."
        yield Finding(
            "upstream-guarantee", Severity.WARNING, message, "Record what each gains, and check the company law."
        )
    mirrored = any(
        (o.guarantee.guarantor.key, o.guarantee.borrower.key) == (own.borrower.key, own.guarantor.key) for o in others
    )
    if own.mutual or mirrored:
        message = "The parties guarantee each other, which may add nothing to the support that each can expect."
        yield Finding(
            "cross-guarantee", Severity.WARNING, message, "Show the gain to each, or charge no fee (OECD 10.165)."
        )
    if own.means.share and not 0 < committed(priced, others) <= 100:
        message = "Under its guarantees here, the guarantor stands to pay more than its equity."
        yield Finding("guarantor-too-small", Severity.WARNING, message, "Show how it could pay, or cap the guarantee.")
    if priced.money.counted and own.unaided:
        message = (
            "Without the guarantee the borrower could raise only "
            f"{money(round(own.unaided.figure.value), own.debt.currency)}."
        )
        yield Finding(
            "larger-loan",
            Severity.WARNING,
            message,
            "The rest may count as the guarantor's debt and the borrower's equity.",
        )
    if own.loan_id and not own.loan_priced_as_guaranteed and priced.conclusion.point.value:
        message = f"{own.loan_id} is priced at the borrower's own rating, so with this fee it pays twice for one risk."
        partly = own.exposure.share or own.exposure.capped
        mend = "Allow for the part guaranteed under its 'adjustments'." if partly else "Add 'guarantee' to that loan."
        yield Finding("risk-paid-twice", Severity.SERIOUS, message, mend)


def _approaches(priced: PricedGuarantee, method: Method, has_default_rates: bool) -> Iterator[Finding]:
    own, keys = priced.guarantee, [own.key for own in priced.approaches]
    suited = recommended(own, has_default_rates)
    if own.gap > 0 and keys and not {*suited, "cup"} & set(keys):
        message = (
            "For these ratings and terms, the best evidence is "
            f"{listing((NAMES[key][0].lower() for key in suited), 'or')}."
        )
        yield Finding("approach-not-recommended", Severity.NOTE, message, "Add it, if there is data.")
    if own.gap > 0 and keys and not {"myca", "fitted_curves"} & set(keys):
        yield Finding("no-curve-check", Severity.NOTE, "The result is not checked against yield curves.", "Add 'myca'.")
    for found in priced.approaches:
        count = 0
        if isinstance(found, YieldApproach):
            yield from (one for side in found.sides for one in evidence_findings(side, method))
        elif isinstance(found, GridApproach | ComparableApproach):
            count = priced.ranges[found.key].count
            yield from _unlike(found, own, method)
        elif isinstance(found, SwapApproach):
            count = min(len(found.weaker), len(found.stronger))
        elif isinstance(found, InsuranceApproach):
            yield from _disorder(found)
        if found.currency not in (None, own.debt.currency):
            message = f"Spreads in {found.currency} are used for a guarantee in {own.debt.currency}."
            yield Finding(
                "spread-in-other-currency", Severity.NOTE, message, "Add data in that currency, if there is any."
            )
        if 0 < count < method.small_sample:
            yield Finding(
                "small-sample",
                Severity.WARNING,
                f"{found.name}: a sample has only {counted(count, 'row')}.",
                "Add more.",
            )


def _unlike(found: GridApproach | ComparableApproach, own: Guarantee, method: Method) -> Iterator[Finding]:
    oldest, loans = (
        add_years(own.debt.valuation_date, -_STALE_YEARS),
        [one for one, _ in found.sample.values] if isinstance(found, ComparableApproach) else [],
    )
    dated = [(one.id, one.date) for one in (found.used if isinstance(found, GridApproach) else loans)]
    shortest, longest = tenor_window(own.debt.tenor.value, method.screen)
    faults = {
        f"over {years(_STALE_YEARS)} old": [name for name, day in dated if day and day < oldest],
        "not rated": [one.id for one in loans if one.rating is None],
        "of another tenor": [
            one.id for one in loans if "tenor" in one.figures and not shortest <= one.figures["tenor"].value <= longest
        ],
    }
    for fault, names in ((fault, names) for fault, names in faults.items() if names):
        message = f"{found.name}: these are used, though {fault}: {some(names)}."
        yield Finding(
            "weak-comparable", Severity.WARNING, message, "Take them out of the table, or be ready to say why not."
        )


def _disorder(found: InsuranceApproach) -> Iterator[Finding]:
    if rates := found.request.rates:
        pairs = [
            f"{a} and {b}"
            for a, b in pairwise(rates.ratings)
            if any(
                rates.rates[a][year].value > own.value
                for year, own in rates.rates[b].items()
                if year in rates.rates[a] and year < found.periods[-1].end + 1
            )
        ]
        if pairs:
            message = f"In {rates.name}, the stronger rating defaults more often within the term, for {some(pairs, 4)}."
            yield Finding(
                "default-rates-disordered", Severity.WARNING, message, "Use a longer history, or a smoothed table."
            )


def guarantee_findings(
    priced: PricedGuarantee,
    others: Sequence[PricedGuarantee],
    group: Mapping[str, Entity],
    method: Method,
    has_default_rates: bool,
) -> list[Finding]:
    return [
        *_conclusion(priced),
        *_per_notch(priced, method),
        *_parties(priced, others, group),
        *_approaches(priced, method, has_default_rates),
    ]
