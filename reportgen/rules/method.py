"""The house method. `method.yaml` holds the values and says what each is for; `formats/` holds the rest."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from functools import cache, reduce
from operator import getitem
from typing import Any

from pydantic import TypeAdapter

from reportgen.finance.calendars import WEEKDAYS, Calendar
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.debt import Seniority
from reportgen.rules.currencies import Convention, currencies
from reportgen.rules.files import read_rule
from reportgen.rules.format_defaults import LATEST_FORMAT, format_defaults


class Feature(StrEnum):
    """What the default screen rejects, and `keep:` lets through."""

    SECURED = "secured"
    SUBORDINATED = "subordinated"
    FLOATING = "floating"
    VARIABLE = "variable"
    PIK = "pik"
    IRREGULAR = "irregular"
    CONVERTIBLE = "convertible"
    PUTABLE = "putable"
    SINKABLE = "sinkable"
    PERPETUAL = "perpetual"
    EXTENDIBLE = "extendible"
    CALLABLE = "callable"
    FINANCIAL = "financial"
    NON_FINANCIAL = "non-financial"
    """For a financial borrower."""
    SECOND_LIEN = "second lien"
    """Among secured debt: that with a second or later lien."""
    OTHER_FACILITIES = "other facilities"
    """Among loans: a revolver where the loan is a term loan, and the like."""


class Sovereigns(StrEnum):
    """Whether a search takes governments' bonds with the rest, leaves them out, or takes nothing else."""

    INCLUDE = "include"
    EXCLUDE = "exclude"
    ONLY = "only"
    NOT_FOR_COMPANIES = "not for companies"
    """Left out, unless the borrower is itself a public body."""


class AdjustBy(StrEnum):
    """What measures the differences between an outside bond and the loan."""

    CURVES = "curves"
    """The yield curves, for rating and tenor alone."""
    REGRESSION = "regression"
    """One regression on the table's bonds, for rating, tenor, sector, country and size."""


class FactorSharing(StrEnum):
    """Whether each rating's curve has its own value of a factor, or all share one."""

    OWN = "own"
    COMMON = "common"


class Weighting(StrEnum):
    """How much each bond counts in a fit."""

    EQUAL = "equal"
    AMOUNT = "amount"
    """In proportion to its amount outstanding."""
    ISSUER = "issuer"
    """So that each issuer counts once."""
    GROUP = "group"
    """So that each group counts once, with its finance subsidiaries."""


class Rising(StrEnum):
    """Whether a fitted curve's long end must be no lower than its short end."""

    UNLESS_INVERTED = "unless inverted"
    YES = "yes"
    NO = "no"


class TermsConversion(StrEnum):
    """How a rate is converted from one set of payment terms to another."""

    EFFECTIVE_YIELD = "effective yield"
    SWAP_CURVE = "swap curve"


class BusinessDays(StrEnum):
    """Which days count as business days."""

    CALENDAR = "calendar"
    """Those on which the currency's market is open."""
    WEEKDAYS = "weekdays"
    """Monday to Friday, with no holidays."""


class BuiltInConventions(StrEnum):
    """For which currencies the payment terms and base rates on file apply."""

    ALL = "all"
    MAJOR = "major"
    """Only those in method.yaml, and none of those in currencies.yaml."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Screen:
    """The limits within which an outside bond is comparable to a loan. Bounds are included."""

    rating_notches: int
    """How many notches a bond's rating may be from the loan's."""
    tenor_years: float
    """How many years a bond's tenor may be from the loan's."""
    tenor_share: float
    """The same in percent of the loan's tenor. The wider of the two applies."""
    minimum_tenor: float
    """The shortest tenor in years, unless the loan is shorter."""
    call_days: int
    """A call that starts more than this many days before maturity rejects a bond."""
    floater_duration: float
    """A duration under this many years, with over a year to run, marks a floating rate."""
    age_years: float
    """With no yield curves: how many years before the valuation date a comparable may have been signed or quoted."""
    enough_issuers: int
    """The search keeps to the borrower's sector and region while they hold this many groups. With 0 it never does."""
    fewest_issuers: int
    """With fewer groups than this, the search takes in one more notch either way."""
    one_per_group: bool
    """Whether each group gives one bond, the nearest in rating and tenor. `per_issuer` takes its place."""
    regression_enough_issuers: int
    """`enough_issuers` where a regression adjusts the bonds, so that a narrow sample gains little."""
    keep: tuple[Feature, ...]
    sectors: tuple[str, ...] = ()
    countries: tuple[str, ...] = ()
    currencies: tuple[str, ...] = ()
    sovereigns: Sovereigns = Sovereigns.INCLUDE
    minimum_amount: float | None = None
    """The least amount outstanding, in units of the bond's own currency. `maximum_amount` is the greatest."""
    maximum_amount: float | None = None
    issued_after: date | None = None
    per_issuer: int | None = None
    """The most bonds of one issuer."""

    @property
    def limits_only(self) -> "Screen":
        """The same screen with its limits alone, without what a search chooses to keep or to narrow."""
        return Screen(
            rating_notches=self.rating_notches,
            tenor_years=self.tenor_years,
            tenor_share=self.tenor_share,
            minimum_tenor=self.minimum_tenor,
            call_days=self.call_days,
            floater_duration=self.floater_duration,
            age_years=self.age_years,
            enough_issuers=self.enough_issuers,
            fewest_issuers=self.fewest_issuers,
            one_per_group=self.one_per_group,
            regression_enough_issuers=self.regression_enough_issuers,
            keep=(),
            sovereigns=self.sovereigns if self.sovereigns is Sovereigns.NOT_FOR_COMPANIES else Sovereigns.INCLUDE,
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class FitSettings:
    """How curves are fitted to bonds: the keys of `method.fit`."""

    decay: float | str
    """The Nelson-Siegel decay per year, or the name of a published decay or of a way to search for one."""
    bonds_for_shape: int
    """A rating with fewer bonds than this borrows its shape."""
    minimum_gap: float
    """The least gap between two ratings' curves, in percentage points for each notch."""
    minimum_tenor: float
    """Bonds with fewer years than this to run are left out."""
    inversion: float
    """The fall in yield with tenor, in percentage points, beyond which a market counts as inverted."""
    slope: FactorSharing
    curvature: FactorSharing
    weights: Weighting
    rising: Rising
    monotone: bool
    """Whether a curve may not fall at any tenor."""
    robust: bool
    """Whether a bond far from its curve counts for less."""
    extend_spread: bool
    """Whether, beyond the bonds, a curve keeps its spread over the risk-free curve, and not its yield."""
    outliers: int
    """How many bonds to leave out, the furthest from its curve first."""
    factors: int
    """How many factors the Cox-Ingersoll-Ross model has."""
    least_slope: float | None = None
    """The least rise from the short end to the long end. This and the next three are in percentage points."""
    most_slope: float | None = None
    least_curvature: float | None = None
    most_curvature: float | None = None


@dataclass(frozen=True, slots=True)
class RecoveryBand:
    """One band of the scale that notches a speculative issuer's debt by its expected recovery."""

    least: float
    """The lowest recovery in the band, in percent of the debt."""
    notches: int
    """Notches above the issuer's rating, or below it if negative."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Flags:
    """The thresholds at which a term or a result raises a finding."""

    acquisition_years: float
    """The shortest usual loan for an acquisition."""
    working_capital_years: float
    """The longest usual loan for working capital."""
    revolver_years: float
    """The longest usual revolver."""
    rates_fell: float
    """The fall in rates, in percentage points, at which a borrower would prepay."""
    above_group_cost: float
    """By how many percentage points a rate may exceed the group's dearest outside debt."""
    large_loan: float
    """The principal from which a loan is large, in US dollars."""
    large_share_of_assets: float
    """A loan is also large from this percentage of the borrower's total assets, unless it is under `small_loan`."""
    small_loan: float
    """The principal below which that share makes no loan large, in US dollars."""
    cheaper_group: float
    """By how many percentage points the rate on a large unsecured loan may exceed the group's own cost of debt."""
    large_adjustment: float
    """The adjustments on the curves, in percent of the yield."""
    amortisation_gap: float
    """The gap between the adjustment for amortisation and its average-life proxy, in percentage points."""
    narrow_range: float
    """A range that is narrower than this, in percentage points, raises a finding."""
    close_curves: float
    """The gap between the curves of neighbouring ratings, in percentage points."""
    lowest_facility_fee: float
    """The low end of the usual facility fee, in percent a year. `highest_facility_fee` is the high end."""
    highest_facility_fee: float
    unusual: float
    """A term is unusual if fewer than this percentage of like loans have it."""
    issuer_share: float
    """The most that one group may have of the bonds of a range, in percent."""
    material_gap: float
    """The gap between like loans, or the shortfall of a premium, that is worth a finding, in percentage points."""
    low_premium: float
    """A premium for rank or risk is low under this percentage of the market's."""
    loss_on_default: float
    """The percentage of a loan that its lender's equity should cover, where no recovery is stated."""
    notch_low: float
    """The low end of a guarantee's usual fee for each notch within investment grade, in percent a year.

    The next three are its high end, and the same two ends below investment grade.
    """
    notch_high: float
    speculative_notch_low: float
    speculative_notch_high: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Method:
    """The choices of practice, as opposed to law, by which every transaction is priced."""

    as_of: date
    valuation_lag: int
    """Business days from the default valuation date to a loan's start."""
    business_days: BusinessDays
    loan_terms_of_comparables: bool
    """Whether the fees, floor and kind of facility of a comparable loan count where yield curves adjust it too."""
    centre_curve_history: bool
    """Whether a range from the curves of several dates is centred on the valuation date's reading."""
    ceiling_on_valuation_date: bool
    """Whether a guarantee's ceiling is what it saves on the valuation date, and not on average over earlier dates."""
    deferral_while_right_lasts: bool
    """Whether the premium for a right to defer interest counts only for the part of the term in which it lasts."""
    advances_by_month: bool
    """Whether short-term advances are tested on each month's market rates, and not on those of the year's start."""
    least_for_quartiles: int
    """A sample of fewer observations than this is given no quartiles."""
    callable_at_worst: bool
    """Whether callable bonds enter a fit and a search at their yield to worst, unless the search says otherwise."""
    service_at_contract_rate: bool
    """Whether the test of debt service charges a loan's own rate, where that is above the point of its range."""
    calibrate_scorecards: bool
    """Whether a scorecard whose grid has a calibration scores revenue, and is calibrated."""
    revised_default_model: bool
    """Whether the shipped default model is the one that counts retained earnings once."""
    curve_max_age: int
    """For how many days after its date a curve or a market rate serves."""
    small_sample: int
    """Fewer comparables than this raise a finding."""
    long_sample: int
    """More comparables than this are listed in an appendix."""
    near_edge: float
    """A rate within this percentage of the range's width from an end raises a finding."""
    estimate_tolerance: float
    """How far a price may be from a single estimate and be consistent with it, in percentage points."""
    estimate_tolerance_share: float
    """For a fee or a spread, the most that this tolerance or `near_estimate` may be, in percent of the estimate."""
    near_estimate: float
    """Where there is no tolerance, a price this near an estimate is only a warning, in percentage points."""
    adjust_by: AdjustBy
    """How outside bonds are adjusted, where the table has enough groups for a regression."""
    adjust_for_size: bool
    """Whether that regression has a term for the size of an issue."""
    regression_issuers: int
    """The fewest groups on which that regression is fitted."""
    regression_bonds: int
    """The fewest bonds on which it is fitted."""
    screen: Screen
    fit: FitSettings
    notching: Mapping[Seniority, int]
    """Notches above the issuer's rating, by rank."""
    speculative_notching: Mapping[Seniority, int]
    """The same for an issuer below BBB-, where it differs."""
    recovery_notching: tuple[RecoveryBand, ...]
    """The bands, from the highest recovery down."""
    prior_debt: float
    """Senior debt is a notch lower where more than this percentage of all debt ranks ahead of it."""
    downside: float
    """The fall in EBITDA in the service test's downside case, in percent."""
    tool_gap: int
    """A rating tool that misses a known rating by more notches than this raises a finding."""
    stale_statements: int
    """Statements older than this many months at the valuation date raise a finding."""
    pik_premium: float
    """Percentage points added for a right to pay all interest in kind."""
    demand_term: float
    """The tenor, in years, at which a demand note is priced unless conduct shows a longer one."""
    perpetual_term: float
    """The tenor, in years, at which a perpetual loan is priced unless it states another."""
    reserve_probabilities: Mapping[str, float]
    """The probability of each outcome of a tax audit, in percent."""
    payment_terms: TermsConversion
    """How a rate is converted from one set of payment terms to another."""
    flags: Flags
    built_in_conventions: BuiltInConventions
    conventions: Mapping[str, PaymentTerms]
    """By currency: how bonds and curves are quoted where a table does not say."""
    floating_conventions: Mapping[str, PaymentTerms]
    base_rates: Mapping[str, str | None]
    """Each base rate's currency, or None for one that is quoted in several."""
    unconfirmed_conventions: frozenset[str] = frozenset()
    """The currencies whose `conventions` were taken from file, and have not been checked against a source."""
    unconfirmed_floating_conventions: frozenset[str] = frozenset()
    """The same for `floating_conventions`."""

    def calendar(self, currency: str | None) -> Calendar:
        """Return the calendar by which business days are counted in a currency: Monday to Friday if it has none."""
        if self.business_days is BusinessDays.WEEKDAYS:
            return WEEKDAYS
        return currencies().calendars.get(currency or "", WEEKDAYS)

    def default_valuation_date(self, start: date, currency: str | None) -> date:
        """Return the day as of which a transaction with this start and currency is priced, unless it states one."""
        return self.calendar(currency).business_days_before(start, self.valuation_lag)

    def base_rates_in(self, written: str, currency: str) -> Mapping[str, str | None]:
        """Return the base rates to look for in the name that a debt in `currency` gives, each with its currency.

        A name that means a rate of currencies.yaml is that rate alone, so that SWESTR is not taken for €STR.
        """
        if (name := currencies().base_rate_meant_by(written)) is None:
            return self.base_rates
        codes = currencies().base_rates[name]
        is_refused = self.built_in_conventions is BuiltInConventions.ALL and currency not in codes
        return {name: codes[0] if is_refused else None}

    def with_built_in_conventions(self) -> "Method":
        """Return the method with the conventions on file for the currencies that it lacks, if it asks for them.

        This is the last step, since a firm or an engagement may change both the conventions and whether it asks.
        """
        if self.built_in_conventions is BuiltInConventions.MAJOR:
            return self
        fixed, unconfirmed_fixed = _completed(self.conventions, currencies().conventions)
        floating, unconfirmed_floating = _completed(self.floating_conventions, currencies().floating_conventions)
        return replace(
            self,
            conventions=fixed,
            floating_conventions=floating,
            unconfirmed_conventions=unconfirmed_fixed,
            unconfirmed_floating_conventions=unconfirmed_floating,
        )


def _completed(
    stated: Mapping[str, PaymentTerms], on_file: Mapping[str, Convention]
) -> tuple[dict[str, PaymentTerms], frozenset[str]]:
    """Return payment terms by currency with those on file added, and the currencies added that have no citation."""
    added = {code: convention for code, convention in on_file.items() if code not in stated}
    unconfirmed = frozenset(code for code, convention in added.items() if not convention.citation)
    return {**stated, **{code: convention.terms for code, convention in added.items()}}, unconfirmed


def method_with_defaults(defaults: Mapping[str, Any]) -> Method:
    """Return the method of method.yaml, completed by a format's defaults, which go by their dotted keys."""
    values = read_rule("method.yaml", dict[str, Any])
    for key, value in defaults.items():
        *blocks, name = key.split(".")
        reduce(getitem, blocks, values)[name] = value.removesuffix("%") if isinstance(value, str) else value
    return TypeAdapter(Method).validate_python(values)


@cache
def house_method(format_number: int = LATEST_FORMAT) -> Method:
    """Return the method as shipped for a format of engagement.yaml, before any change by a firm or an engagement."""
    return method_with_defaults(format_defaults(format_number).method)
