"""The `entities` block of engagement.yaml: each company, and what its rating rests on."""

from enum import StrEnum
from typing import Annotated, Any

from pydantic import ValidationInfo, field_validator

from reportgen.inputs import values as v
from reportgen.inputs.entities.rating_types import RatingType
from reportgen.inputs.entities.shadow import ShadowEntry
from reportgen.inputs.marks import Override, TableOf
from reportgen.inputs.model import Model
from reportgen.inputs.typed.split_ratings import RatingOrSplit
from reportgen.rules.support import LEVELS, STATUSES
from reportgen.tables import kinds


class SupportApproach(StrEnum):
    """Whether a company's own rating is notched up for its group's support, or it takes the group's."""

    NOTCHING = "notching"
    GROUP_RATING = "group rating"


class ExcessDebt(StrEnum):
    """How debt beyond a company's capacity is treated: as equity, or as a junior tranche."""

    EQUITY = "equity"
    JUNIOR = "junior"


_Status = Annotated[str, *v.one_of(STATUSES, {"strategic": "strategically important"})]
_Level = Annotated[str, *v.one_of(LEVELS, {"moderate": "medium"})]
_Approach = Annotated[SupportApproach, *v.one_of(SupportApproach, {"group": SupportApproach.GROUP_RATING})]
_Excess = Annotated[ExcessDebt, *v.one_of(ExcessDebt)]


def _stated_keys(value: Any, *keys: str) -> list[str]:
    """Return those of `keys` that have a value in a block that is not yet validated."""
    return [key for key in keys if isinstance(value, dict) and value.get(key) is not None]


class JudgementEntry(Model):
    """A qualitative factor. The grade alone will do for a draft."""

    grade: v.Grade
    """The rating of which the company is typical on this factor, such as BB."""
    reason: v.Text | None = None
    """Why."""

    short_form = "grade"


class ScorecardEntry(Model):
    """A scorecard. The grid's name alone will do for a draft."""

    grid: v.Text
    """The name of a grid: one of ours, or one in the firm folder's scorecards/."""
    factors: dict[str, JudgementEntry] = {}
    """The grid's qualitative factors, by key."""

    short_form = "grid"


class CreditModelEntry(Model):
    """A statistical model. With no keys, the shipped one."""

    file: v.FilePath | None = None
    """A model that `reportgen fit` wrote."""
    industry: v.Text | None = None
    """One of that model's industries. Default: the entity's sector, if the model knows it."""
    base_rate: Annotated[v.Probability | None, Override()] = None
    """The average probability of default to scale it to. Default: the model's own."""

    short_form = "file"


class OutsideEntry(Model):
    """A stand-alone rating, or a probability of default, from another tool."""

    rating: v.Grade | None = None
    """The rating that it gave."""
    probability: v.Probability | None = None
    """Or the probability of default that it gave."""
    years: v.PositiveCount | None = None
    """The years within which that probability lies."""
    source: v.Text
    """The tool, its version and the date of the run."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        """Require either a rating alone, or a probability with its years."""
        if _stated_keys(value, "rating", "probability", "years") not in (["rating"], ["probability", "years"]):
            raise ValueError("Give either 'rating', or 'probability' with its 'years'; and the 'source'.")
        return value


class AssessmentEntry(Model):
    """How the stand-alone rating is found. The first written sets it, and the others check it."""

    shadow: ShadowEntry | None = None
    """A shadow rating, from a model that is fitted to agencies' ratings."""
    scorecard: ScorecardEntry | None = None
    """A scorecard."""
    model: CreditModelEntry | None = None
    """A statistical model."""
    outside: OutsideEntry | None = None
    """The result of another tool."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        """Require at least one tool, and keep a tool that is named with no keys below it."""
        if value == {} or not isinstance(value, dict):
            raise ValueError("Name at least one way, such as 'shadow: {}' or 'scorecard: {grid: manufacturing}'.")
        return {key: {} if block is None else block for key, block in value.items()}


class AnswerEntry(Model):
    """One answer on support. The level alone will do for a draft."""

    level: _Level
    """How strongly it points to support."""
    reason: v.Text | None = None
    """The facts behind it."""

    short_form = "level"


class AnswersEntry(Model):
    """The questionnaire on support."""

    legal: AnswerEntry
    """How far the group is bound to its debts."""
    likelihood: AnswerEntry
    """How likely the group is to step in."""
    contribution: AnswerEntry
    """How much it contributes to the group."""
    degree: AnswerEntry
    """How far it is run and funded as part of the group."""
    association: AnswerEntry
    """How closely it is identified with the group."""


class SupportEntry(Model):
    """The support that it can expect as a member of the group, without any guarantee."""

    parent: v.EntityKey
    """The entity whose rating is the group's."""
    status: _Status | None = None
    """Its importance to the group. It wins over the answers."""
    notches: Annotated[Annotated[int, *v.between(0, 20)] | None, Override()] = None
    """In place of a status: how many notches support adds, up to the parent's rating. It needs a `reason`."""
    answers: AnswersEntry | None = None
    """The questionnaire, from which a status follows."""
    approach: _Approach = SupportApproach.NOTCHING
    """Notches by status, or the group's rating outright."""
    insulation: Annotated[int, *v.between(1, 3)] | None = None
    """How many notches above the group it may stand, being shielded from it."""
    reason: v.Text | None = None
    """Why, for a stated status, stated notches, the group's rating, or insulation; or how the answers weigh up."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        """Require a status, answers, notches or the group's rating. An unknown key is left to its own error."""
        if isinstance(value, dict):
            has_unknown_key = not value.keys() <= cls.model_fields.keys()
            takes_group_rating = "group" in str(value.get("approach")).lower()
            if has_unknown_key or takes_group_rating or _stated_keys(value, "status", "answers", "notches"):
                return value
        raise ValueError("Give the 'parent', and a 'status', 'answers', 'notches' or 'approach: group rating'.")

    def fault(self) -> str | None:
        """Return the error if stated notches lack their reason, or stand beside another measure of support."""
        if self.notches is None:
            return None
        if self.status or self.answers or self.approach is SupportApproach.GROUP_RATING:
            return "'notches' takes the place of a 'status', 'answers' and 'approach: group rating'. Keep one of them."
        if not self.reason:
            return "Stated notches need a 'reason', which the report prints. Add why support is worth that many."
        return None


class CeilingEntry(Model):
    """The best rating that a company in its country can have. The rating alone will do for a draft."""

    rating: v.Grade
    """The ceiling."""
    source: v.Text | None = None
    """Who set it, and when."""

    short_form = "rating"


class OverrideEntry(Model):
    """A rating in place of the one that the analysis gives. The report shows both."""

    rating: Annotated[v.Grade, Override()]
    """The rating to use."""
    reason: v.Text
    """Why the analysis is set aside."""


class LimitsEntry(Model):
    """Limits on the borrower's ratios. Each wins over the peers' quartile."""

    debt_to_ebitda: v.PositiveMultiple | None = None
    """At most, such as 4x."""
    net_debt_to_ebitda: v.PositiveMultiple | None = None
    """At most."""
    debt_to_capital: v.Probability | None = None
    """At most, such as 60%."""
    debt_to_equity: v.PositiveMultiple | None = None
    """At most."""
    debt_to_assets: v.Probability | None = None
    """At most."""
    ebitda_cover: v.PositiveMultiple | None = None
    """At least."""
    ebit_cover: v.PositiveMultiple | None = None
    """At least."""
    ffo_to_debt: v.Probability | None = None
    """At least."""


class CapacityEntry(Model):
    """How much the company could borrow from independent lenders."""

    peers: Annotated[v.FilePath, TableOf(kinds.PEERS)] | None = None
    """A table of comparable companies' ratios: a path, or a name from `tables`."""
    limits: LimitsEntry = LimitsEntry.model_construct()
    """Stated limits."""
    limits_source: v.Text | None = None
    """Where the stated limits come from."""
    excess: _Excess = ExcessDebt.EQUITY
    """What debt beyond the capacity is taken to be: not debt, or a junior tranche."""
    downside: v.Share | None = None
    """The fall in EBITDA in the downside case. Default: the house method's."""
    rate: v.Rate | None = None
    """The rate on new debt, for a company with no loan. Default: its interest over its debt."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        """Require peers or at least one limit. A block with an unknown key is left to that error."""
        if isinstance(value, dict):
            has_unknown_key = not value.keys() <= cls.model_fields.keys()
            limits = value.get("limits")
            has_limits = any(limits.values()) if isinstance(limits, dict) else bool(limits)
            if has_unknown_key or value.get("peers") or has_limits:
                return value
        raise ValueError("Name a table of 'peers', or state 'limits', such as {debt_to_ebitda: 4x}.")


class EntityEntry(Model):
    """A company of the group."""

    name: v.Text
    """Its legal name."""
    country: v.Country
    """Where it is resident: an ISO code or a name."""
    sector: v.Text | None = None
    """Its industry. Banks and insurers count as financial."""
    rating: RatingOrSplit = None
    """Its credit rating, including any group support, on any agency's scale. Or several, such as Baa3 / BB+."""
    owner: v.EntityKey | None = None
    """The entity that controls it, directly or not."""
    rating_source: v.Text | None = None
    """Who gave the `rating` or the `standalone_rating`, and when."""
    rating_type: Annotated[RatingType, *v.one_of(RatingType, {"public": RatingType.AGENCY})] | None = None
    """Whether the `rating` is an agency's or estimated. Default: as the words of `rating_source` show."""
    business: v.Text | None = None
    """What it does, in a sentence or two."""

    standalone_rating: RatingOrSplit = None
    """Its rating without group support. It wins over an assessment."""
    financials: Annotated[v.FilePath, TableOf(kinds.STATEMENTS)] | None = None
    """Its financial statements: a path, or a name from `tables`."""
    year: Annotated[v.CalendarYear | None, Override()] = None
    """The year of the statements to go by. Default: the last actual one to end by the valuation date."""
    assessment: AssessmentEntry | None = None
    """How its stand-alone rating is found. Beside a `rating`, it checks the tools against that."""
    support: SupportEntry | None = None
    """The support that it can expect from the group."""
    sovereign_ceiling: CeilingEntry | None = None
    """The best rating that a company in its country can have."""
    override: OverrideEntry | None = None
    """A rating in place of the one that the analysis gives."""
    debt_capacity: CapacityEntry | None = None
    """How much it could borrow."""

    @field_validator("standalone_rating", "support", "sovereign_ceiling", "override")
    @classmethod
    def _not_beside_a_rating(cls, value: Any, info: ValidationInfo) -> Any:
        """Refuse a step towards a rating where the entity's final `rating` is stated."""
        if value is not None and info.data.get("rating"):
            raise ValueError(
                "The entity has a 'rating', which is final. Make that its 'standalone_rating', or delete this."
            )
        return value

    @field_validator("rating_type")
    @classmethod
    def _has_rating(cls, value: Any, info: ValidationInfo) -> Any:
        """Refuse a `rating_type` with no `rating`. A faulty `rating` has its own error."""
        if value is not None and info.data.get("rating", "") is None:
            raise ValueError("This describes a stated 'rating'. One that is worked out here is an estimate. Delete it.")
        return value

    @field_validator("year", "debt_capacity")
    @classmethod
    def _has_statements(cls, value: Any, info: ValidationInfo) -> Any:
        """Refuse a key that needs `financials` where there are none. Faulty `financials` have their own error."""
        if info.data.get("financials", "") is None:
            raise ValueError("This needs the company's statements. Add the entity's 'financials'.")
        return value
