"""What a firm sets for all its engagements, and one engagement may set for itself."""

from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any

from reportgen.core.diff_groups import DiffGroup
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.ranges import RangeRule
from reportgen.inputs import values as v
from reportgen.inputs.curve_schema import FitEntry
from reportgen.inputs.loan_terms.approach_schema import AdjustByWord, ScreenEntry
from reportgen.inputs.marks import Override
from reportgen.inputs.model import Model, OneOrMore
from reportgen.rules.jurisdiction import TOPICS
from reportgen.rules.method import BuiltInConventions, BusinessDays, Method, TermsConversion


class Language(StrEnum):
    """The variety of English in which a report is written."""

    BRITISH = "british"
    AMERICAN = "american"


class Paper(StrEnum):
    """The size of a report's pages."""

    A4 = "a4"
    LETTER = "letter"


_Language = Annotated[Language, *v.one_of(Language, {"en-GB": Language.BRITISH, "en-US": Language.AMERICAN})]
_Paper = Annotated[Paper, *v.one_of(Paper)]
_RangeRule = Annotated[RangeRule, *v.one_of(RangeRule)]
_PaymentTerms = Annotated[TermsConversion, *v.one_of(TermsConversion)]
_BusinessDays = Annotated[BusinessDays, *v.one_of(BusinessDays)]
_BuiltInConventions = Annotated[BuiltInConventions, *v.one_of(BuiltInConventions)]
_Topic = Annotated[str, *v.one_of(TOPICS)]


class FlagsEntry(Model):
    """Changes to the thresholds of findings."""

    acquisition_years: v.Years | None = None
    """The shortest usual loan for an acquisition."""
    working_capital_years: v.Years | None = None
    """The longest usual loan for working capital."""
    revolver_years: v.Years | None = None
    """The longest usual revolver."""
    rates_fell: v.Share | None = None
    """The fall in rates at which a borrower would prepay."""
    above_group_cost: v.Share | None = None
    """How far a rate may exceed the group's dearest outside debt."""
    large_loan: v.Amount | None = None
    """The principal, in US dollars, from which an unsecured loan is large."""
    large_share_of_assets: v.Share | None = None
    """It is also large from this share of the borrower's total assets."""
    small_loan: v.AmountOrNil | None = None
    """The principal, in US dollars, below which that share makes no loan large."""
    cheaper_group: v.Share | None = None
    """How far the rate on a large unsecured loan may exceed the group's own cost of debt."""
    large_adjustment: v.Share | None = None
    """The adjustments on the curves, as a share of the yield."""
    amortisation_gap: v.Share | None = None
    """Between that adjustment and its proxy."""
    narrow_range: v.Share | None = None
    """The width under which a range is too narrow to mean much."""
    close_curves: v.Share | None = None
    """Between the curves of neighbouring ratings."""
    lowest_facility_fee: v.Share | None = None
    """The low end of the usual facility fee."""
    highest_facility_fee: v.Share | None = None
    """Its high end."""
    unusual: v.Share | None = None
    """A term is unusual if a smaller share of like loans have it."""
    issuer_share: v.Share | None = None
    """The most that one group may have of the bonds of a range."""
    material_gap: v.Share | None = None
    """The gap between like loans, or the shortfall of a premium, that is worth a finding."""
    low_premium: v.Share | None = None
    """A premium for rank or risk is low under this share of the market's."""
    loss_on_default: v.Share | None = None
    """The share of a loan that its lender's equity should cover, where no recovery is stated."""
    notch_low: v.Share | None = None
    """The low end of a guarantee's usual fee for a notch, within investment grade."""
    notch_high: v.Share | None = None
    """Its high end."""
    speculative_notch_low: v.Share | None = None
    """The low end below investment grade."""
    speculative_notch_high: v.Share | None = None
    """Its high end."""


class ConventionEntry(Model):
    """How a currency's bonds and curves are quoted."""

    frequency: v.Frequency
    """How often interest is paid."""
    day_count: v.DayCount
    """How interest accrues."""


class MethodEntry(Model):
    """Changes to the house method, for every transaction."""

    valuation_lag: v.Count | None = None
    """Business days from the default valuation date to a loan's start."""
    business_days: _BusinessDays | None = None
    """By the currency's calendar of holidays, or on all weekdays. Default: calendar; weekdays in format 1."""
    loan_terms_of_comparables: v.Flag | None = None
    """On yield curves, do a comparable loan's fees, floor and kind of facility count? Default: yes; no in format 1."""
    centre_curve_history: v.Flag | None = None
    """Is a range from curve history centred on the valuation date? Default: yes; no in format 1."""
    ceiling_on_valuation_date: v.Flag | None = None
    """Is a guarantee's ceiling what it saves on the valuation date? Default: yes; no in format 1."""
    deferral_while_right_lasts: v.Flag | None = None
    """Does the premium for deferring interest count only while the right lasts? Default: yes; no in format 1."""
    advances_by_month: v.Flag | None = None
    """Are short-term advances tested on each month's market rates? Default: yes; no in format 1."""
    least_for_quartiles: v.Count | None = None
    """A smaller sample is given no quartiles. Default: 4; 0 in format 1."""
    callable_at_worst: v.Flag | None = None
    """Do callable bonds enter fits and searches at their yield to worst? Default: yes; no in format 1."""
    service_at_contract_rate: v.Flag | None = None
    """Is debt service tested at a loan's own rate, if that is above the point? Default: yes; no in format 1."""
    calibrate_scorecards: v.Flag | None = None
    """Do scorecards score revenue, and take their grid's calibration? Default: yes; no in format 1."""
    revised_default_model: v.Flag | None = None
    """Does the shipped default model count retained earnings only once? Default: yes; no in format 1."""
    curve_max_age: v.Count | None = None
    """The greatest age of a curve, in days."""
    small_sample: v.Count | None = None
    """Fewer outside bonds than this raise a finding."""
    long_sample: v.Count | None = None
    """A longer sample is listed in an appendix."""
    near_edge: v.Share | None = None
    """A rate within this share of the range's width from an end raises a finding."""
    estimate_tolerance: v.Share | None = None
    """Where the evidence gives a single figure, a price this near it is consistent with it, such as 25 bp."""
    estimate_tolerance_share: v.Share | None = None
    """For a fee or a spread, that tolerance and `near_estimate` are no more than this share of the estimate."""
    near_estimate: v.Share | None = None
    """Where the tolerance is nil, a price this near a single figure is a warning, and not a serious finding."""
    adjust_by: AdjustByWord | None = None
    """How outside bonds are adjusted, where the table allows either. Default: regression; curves in format 1."""
    adjust_for_size: v.Flag | None = None
    """Does that regression allow for the size of an issue? Default: yes."""
    regression_issuers: Annotated[int, *v.between(10, 1000)] | None = None
    """The fewest groups on which it is fitted."""
    regression_bonds: Annotated[int, *v.between(20, 10000)] | None = None
    """The fewest bonds."""
    screen: ScreenEntry | None = None
    """Changes to the screen."""
    fit: FitEntry | None = None
    """Changes to the fitting of curves."""
    notching: dict[v.Seniority, v.Notches] = {}
    """Notches above the borrower's rating, by rank."""
    speculative_notching: dict[v.Seniority, v.Notches] = {}
    """The same for a borrower below BBB-, where it differs."""
    prior_debt: v.Share | None = None
    """Senior debt is a notch lower where more than this share of all debt ranks ahead of it."""
    downside: v.Share | None = None
    """The fall in EBITDA in the service test's downside case."""
    tool_gap: v.Count | None = None
    """A rating tool that misses a known rating by more notches than this raises a finding."""
    stale_statements: v.Count | None = None
    """Statements older than this many months at the valuation date raise a finding."""
    pik_premium: v.Share | None = None
    """For a right to pay all interest in kind."""
    payment_terms: _PaymentTerms | None = None
    """How a rate is restated on another frequency or day count."""
    flags: FlagsEntry | None = None
    """Changes to the thresholds of findings."""
    built_in_conventions: _BuiltInConventions | None = None
    """For all currencies on file, or only the major ones: USD, CAD, GBP and EUR. Default: all; major in format 1."""
    conventions: dict[v.Currency, ConventionEntry] = {}
    """By currency: how fixed-rate bonds and curves are quoted, in place of what is built in."""
    floating_conventions: dict[v.Currency, ConventionEntry] = {}
    """The same for floating-rate debt."""

    def applied_to(self, method: Method) -> Method:
        """Return `method` with these changes. Notching and conventions are merged with its own, key by key."""
        fixed, floating = (
            {code: PaymentTerms(entry.frequency, entry.day_count) for code, entry in stated.items()}
            for stated in (self.conventions, self.floating_conventions)
        )
        return replace(
            self.merged_into(method),
            notching={**method.notching, **self.notching},
            speculative_notching={**method.speculative_notching, **self.speculative_notching},
            conventions={**method.conventions, **fixed},
            floating_conventions={**method.floating_conventions, **floating},
        )


class ProvisionEntry(Model):
    """A rule in your own words. It counts as confirmed, and applies at any date."""

    text: v.Text
    """The rule, in a sentence or two."""
    citation: v.Text
    """Its source."""


class RulesEntry(Model):
    """Changes to one country's rules."""

    range_rule: _RangeRule | None = None
    """How the range is drawn."""
    provisions: dict[_Topic, ProvisionEntry] = {}
    """By topic: standard, range, outside, rating, debt, documentation or penalty."""


class QuestionEntry(Model):
    """A question to add, or the parts of one to reword. `drop` alone leaves it out."""

    question: v.Text | None = None
    """The question."""
    answer: v.Markdown | None = None
    """The answer, written like a file in `text/`."""
    when: v.Text | None = None
    """A condition in Jinja. Default: always."""
    each_loan: v.Flag | None = None
    """Whether it is tested and answered for each loan."""
    each: v.TransactionKind | None = None
    """Or for each transaction of another kind."""
    drop: v.Flag = False
    """Leaves the question out."""

    short_form = "drop"

    @classmethod
    def expand(cls, value: Any) -> Any:
        """Read the word `drop` as `drop: yes`, and refuse any other single value."""
        if isinstance(value, str) and value.strip().lower() != "drop":
            raise ValueError("Write 'drop', or keys such as 'answer:' below it.")
        return {"drop": "yes"} if isinstance(value, str) else value


class HouseSettings(Model):
    """The keys that both firm.yaml and engagement.yaml may have."""

    language: _Language | None = None
    """Spelling and dates. Default: british."""
    paper: _Paper | None = None
    """Default: letter where the first jurisdiction is the US, Canada or Mexico, and else a4."""
    prepared_by: v.Text | None = None
    """The firm's name, for the cover."""
    method: Annotated[MethodEntry, Override(), DiffGroup.METHOD] = MethodEntry.model_construct()
    """Changes to the house method."""
    rules: Annotated[dict[v.Country, RulesEntry], Override(), DiffGroup.METHOD] = {}
    """Changes to countries' rules."""


class FirmFile(HouseSettings):
    """firm.yaml. An engagement's own keys win over these."""

    logo: v.FilePath | None = None
    """A PNG or JPEG in the firm folder."""
    shell: v.FilePath | None = None
    """A .docx or .dotx in the firm folder. Default: shell.docx, if there is one."""
    colour: v.Colour | None = None
    """Of headings, table headers and charts."""
    accent: v.Colour | None = None
    """Of the rate under test."""
    font: v.Font | None = None
    """Of the text."""
    heading_font: v.Font | None = None
    """Of headings. Default: that of the text."""

    manual_page = "docs/firm.md"

    @classmethod
    def expand(cls, value: Any) -> Any:
        """Turn an empty colour into '#', so that it is refused.

        YAML takes an unquoted #1F3A5F for a comment, which must not pass for no colour.
        """
        if not isinstance(value, dict):
            return value
        blank_keys = [key for key in ("colour", "accent") if key in value and value[key] is None]
        return value | dict.fromkeys(blank_keys, "#") if blank_keys else value


class GuidanceEntry(Model):
    """An entry of the OECD library, or the parts of one to change."""

    paragraphs: v.Text | None = None
    excerpt: v.Text | None = None
    topic: v.Text | None = None
    when: v.Text | None = None
    summary: v.Text | None = None
    confirmed: v.Flag | None = None


class VocabularyFile(Model):
    """A firm's own additions to the vendors' headers and words."""

    headers: dict[str, Annotated[tuple[v.Text, ...], OneOrMore]] = {}
    words: dict[str, dict[str, Annotated[tuple[v.Text, ...], OneOrMore]]] = {}
    financial: Annotated[tuple[v.Text, ...], OneOrMore] = ()
    lines: dict[str, Annotated[tuple[v.Text, ...], OneOrMore]] = {}
