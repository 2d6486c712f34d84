"""From an entity's keys to its credit profile."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import clean, folded
from reportgen.core.problems import Problems, quoted, refuse, suggest
from reportgen.credit.capacity import LIMITED, CapacityTerms, limit_from_peers, stated_limit
from reportgen.credit.entity_rating import Choice, OutsideChoice, Profile, ScorecardChoice, StatedRating
from reportgen.credit.model import ModelChoice, ModelTarget
from reportgen.credit.model_file import parse_model, shipped_model
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Judgement
from reportgen.credit.shadow.rating import ShadowChoice
from reportgen.credit.support import Answer, Support
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated, Rating
from reportgen.inputs.engagement import Inputs
from reportgen.inputs.entities.accounts import accounts_of
from reportgen.inputs.entities.financials import peers_of, statements_of
from reportgen.inputs.entities.grids import load_grid
from reportgen.inputs.entities.schema import (
    CreditModelEntry,
    ExcessDebt,
    OutsideEntry,
    ScorecardEntry,
    SupportApproach,
    SupportEntry,
)
from reportgen.inputs.entities.shadow import ShadowEntry, read_shadow
from reportgen.inputs.keys import Keys
from reportgen.inputs.settings import EngagementSettings
from reportgen.rules.jurisdiction import CountryRules
from reportgen.rules.method import Method
from reportgen.rules.support import support_rules
from reportgen.tables import kinds
from reportgen.tables.files import limits


class Profiles:
    """The reader of each entity's credit profile and debt capacity. `key` is always an entity's key."""

    def __init__(
        self,
        inputs: Inputs,
        settings: EngagementSettings,
        method: Method,
        countries: Sequence[CountryRules],
        lendings: Sequence[tuple[str, str]],
    ) -> None:
        """Keep what the profiles are read from.

        `lendings` holds the keys of the lender and the borrower of each debt that takes its borrower's rating.
        """
        self._lendings = lendings
        self._inputs, self._settings, self._method, self._countries = inputs, settings, method, countries
        self._keys_as_written = {clean(key): key for key in inputs.document.data["entities"]}
        self._statements = cache(partial(statements_of, report_date=settings.report_date))

    def _source(self, key: str, path: str) -> Source:
        """Return where a setting of an entity is written. `path` is dotted, such as 'support.insulation'."""
        return self._inputs.document.source("entities", self._keys_as_written[key], *path.split("."))

    def _stated_rating(
        self, key: str, path: str, name: str, rating: Rating | None, basis: str | None
    ) -> StatedRating | None:
        """Return the rating written at `path`, labelled `name`, with its source or reason; or None if there is none."""
        return StatedRating(Rated.given(name, rating, self._source(key, path)), basis) if rating else None

    def _shadow(self, key: str, entry: ShadowEntry) -> ShadowChoice:
        """Read an entity's request for a shadow rating, with its sector and its country."""
        entity, catalog = self._settings.entities[key], self._inputs.catalog
        table = catalog.loaded(entity.financials, kinds.STATEMENTS) if entity.financials else None
        return read_shadow(
            entry,
            sector=entity.sector,
            country=entity.country,
            currency=table.values("currency")[0] if table else None,
            vocabulary=catalog.vocabulary,
            source=partial(self._source, key),
        )

    def _scorecard(self, key: str, entry: ScorecardEntry) -> ScorecardChoice:
        """Read an entity's scorecard: its grid, and the analyst's grade on each qualitative factor."""
        path = "assessment.scorecard"
        calibrate = self._method.calibrate_scorecards
        grid = load_grid(entry.grid, self._inputs.firm, self._source(key, f"{path}.grid"), calibrate)
        factors = {factor.key: factor for factor in grid.factors if not factor.points}
        judgements = {}
        for name, judgement in entry.factors.items():
            place = self._source(key, f"{path}.factors.{name}")
            if name not in factors:
                raise refuse(
                    place, f"The grid '{grid.key}' has no qualitative factor {quoted(name)}. {suggest(name, factors)}"
                )
            judgements[name] = Judgement(Rated.given(factors[name].name, judgement.grade, place), judgement.reason)
        return ScorecardChoice(grid, judgements, self._source(key, path))

    def _model(self, key: str, entry: CreditModelEntry) -> ModelChoice:
        """Read an entity's statistical model, with its industry and any base rate of default, in percent."""
        source = partial(self._source, key)
        if entry.file:
            file = self._inputs.folder.read(entry.file, source("assessment.model.file"), limits.YAML_BYTES)
            model = parse_model(file.content, Source(file.name))
        else:
            model = shipped_model(self._method.revised_default_model)
        industry_name = entry.industry or self._settings.entities[key].sector or ""
        industry = next((name for name in model.industries if folded(name) == folded(industry_name)), None)
        if entry.industry and industry is None:
            message = f"The model has no term for {quoted(industry_name)}. {suggest(industry_name, model.industries)}"
            raise refuse(source("assessment.model.industry"), message)
        base_rate = entry.base_rate and Figure(
            "Base rate", entry.base_rate, source=source("assessment.model.base_rate")
        )
        if base_rate and model.target is ModelTarget.RATING:
            raise refuse(
                source("assessment.model.base_rate"), "A model fitted to ratings has no base rate. Delete this."
            )
        return ModelChoice(model, entry.file is None, industry, base_rate or None, source("assessment.model"))

    def _outside(self, key: str, entry: OutsideEntry) -> OutsideChoice:
        """Read the rating, or the probability of default in percent, that an outside tool gave an entity."""
        place = self._source(key, "assessment.outside")
        rating = Rated.given("Rating by the outside tool", entry.rating, place) if entry.rating else None
        probability = (
            Figure("Probability by the outside tool", entry.probability, source=place) if entry.probability else None
        )
        return OutsideChoice(rating, probability, entry.years or 1, entry.source, place)

    def _choices(self, key: str) -> list[Choice]:
        """Read the tools of an entity's `assessment` in the order written, since the first sets the rating."""
        if (entry := self._settings.entities[key].assessment) is None:
            return []
        readers: dict[str, Callable[[str, Any], Choice]] = {
            "shadow": self._shadow,
            "scorecard": self._scorecard,
            "model": self._model,
            "outside": self._outside,
        }
        tool_names = self._inputs.document.data["entities"][self._keys_as_written[key]]["assessment"]
        return [readers[name](key, getattr(entry, name)) for name in tool_names]

    def _owners(self, key: str) -> list[str]:
        """Return the keys of an entity's owners, from its direct owner up to the top of the group."""
        chain = [key]
        while (owner := self._settings.entities[chain[-1]].owner) and owner not in chain:
            chain.append(owner)
        return chain[1:]

    def _support(self, key: str) -> Support | None:
        """Return the group support that an entity's keys state, or else any that a country's law presumes."""
        entry = self._settings.entities[key].support
        return self._stated_support(key, entry) if entry else self._support_by_law(key)

    def _stated_support(self, key: str, entry: SupportEntry) -> Support:
        """Read an entity's `support` block."""
        rules = support_rules()
        answers = {
            name: Answer(name, rules.questions[name], answer.level, answer.reason)
            for name, answer in entry.answers or ()
        }
        insulation = None
        if entry.insulation:
            insulation = Figure("Insulation", entry.insulation, source=self._source(key, "support.insulation"))
        notches = None
        if entry.notches is not None:
            notches = Figure("Stated notches of support", entry.notches, source=self._source(key, "support.notches"))
        return Support(
            notches=notches,
            parent=entry.parent,
            stated_status=entry.status,
            answers=answers,
            reason=entry.reason,
            group_rating=entry.approach is SupportApproach.GROUP_RATING,
            insulation=insulation,
            rules=rules,
            place=self._source(key, "support"),
        )

    def _support_by_law(self, key: str) -> Support | None:
        """Return support at the rating of a borrower's topmost rated owner, where its country's law presumes it.

        Return None if no such law covers its debts, if no owner has a rating, or if its own `rating` is stated.
        """
        entities = self._settings.entities
        lender_countries = [entities[lender].country for lender, borrower in self._lendings if borrower == key]
        capping_countries = [
            rules.country
            for rules in self._countries
            if any(rules.caps(lender_country, entities[key].country) for lender_country in lender_countries)
        ]
        rated_owners = [
            owner
            for owner in self._owners(key)
            if any((entities[owner].rating, entities[owner].standalone_rating, entities[owner].assessment))
        ]
        if not capping_countries or not rated_owners or entities[key].rating:
            return None
        return Support(
            parent=rated_owners[-1],
            stated_status=None,
            answers={},
            reason=None,
            group_rating=True,
            insulation=None,
            rules=support_rules(),
            place=self._source(key, "owner"),
            by_default_of=capping_countries[0],
        )

    def _profile(self, key: str) -> Profile:
        """Read all that an entity's rating rests on."""
        entry, catalog = self._settings.entities[key], self._inputs.catalog
        ceiling, override = entry.sovereign_ceiling, entry.override
        stated = partial(self._stated_rating, key)
        table = catalog.loaded(entry.financials, kinds.STATEMENTS) if entry.financials else None
        keys = Keys(self._inputs.document, ("entities", self._keys_as_written[key]))
        accounts = None if table is None else accounts_of(entry, keys, self._statements(table), table)
        return Profile(
            key=key,
            rating=stated("rating", f"Rating of {entry.name}", entry.rating, entry.rating_source),
            standalone=stated("standalone_rating", "Stand-alone rating", entry.standalone_rating, entry.rating_source),
            statements=accounts.adjusted if accounts else None,
            accounts=accounts,
            year=entry.year,
            choices=self._choices(key),
            support=self._support(key),
            ceiling=stated("sovereign_ceiling", "Sovereign ceiling", ceiling.rating, ceiling.source)
            if ceiling
            else None,
            override=stated("override.rating", "Override", override.rating, override.reason) if override else None,
            parent=entry.support.parent if entry.support else next(reversed(self._owners(key)), None),
            source=partial(self._source, key),
        )

    def read_all(self) -> Mapping[str, Profile]:
        """Return every entity's profile by key, or raise the problems of all of them.

        A rated parent with statements is put through its subsidiary's tools, unless it names its own.
        """
        problems, profiles = Problems(), {}
        for key in self._settings.entities:
            with problems.gather():
                profiles[key] = self._profile(key)
        problems.raise_any()
        for profile in list(profiles.values()):
            _refuse_circular_support(profile.key, profiles)
            parent = profiles.get(profile.parent or "")
            if parent and parent.rating and parent.statements and not parent.choices:
                shadow = self._shadow(parent.key, ShadowEntry.model_construct())
                profiles[parent.key] = replace(parent, choices=_tools_for_parent(profile, parent, shadow))
        return profiles

    def capacity(self, key: str) -> CapacityTerms | None:
        """Read the terms of an entity's debt capacity, or return None if it has no `debt_capacity`.

        A stated limit on a ratio wins over that from the peers.
        """
        if (entry := self._settings.entities[key].debt_capacity) is None:
            return None

        def given(name: str, path: str, value: float) -> Figure:
            """Return a value as a figure that cites its `path` under `debt_capacity`."""
            return Figure(name, value, source=self._source(key, f"debt_capacity.{path}"))

        table = self._inputs.catalog.loaded(entry.peers, kinds.PEERS) if entry.peers else None
        peers, place = peers_of(table) if table else [], self._source(key, "debt_capacity")
        rule = RangeRule.US if self._countries[0].range_rule is RangeRule.US else RangeRule.INCLUSIVE
        ratio_limits = []
        for name in LIMITED:
            if (value := getattr(entry.limits, name)) is not None:
                ratio_limits.append(stated_limit(name, given(f"Limit on {RATIOS[name].name}", f"limits.{name}", value)))
            elif table and name in table.columns:
                ratio_limits.append(limit_from_peers(name, peers, rule, table.source(0, name)))
        downside_label = "Fall in EBITDA in the downside case"
        return CapacityTerms(
            limits=ratio_limits,
            basis=entry.limits_source,
            peers=peers,
            peers_source=(table.name, table.provider) if table else None,
            downside=derived(downside_label, repr(self._method.downside))
            if entry.downside is None
            else given(downside_label, "downside", entry.downside),
            junior=entry.excess is ExcessDebt.JUNIOR,
            rate=None if entry.rate is None else given("Rate on new debt", "rate", entry.rate),
            place=place,
            at_contract_rate=self._method.service_at_contract_rate,
        )


def _refuse_circular_support(key: str, profiles: Mapping[str, Profile]) -> None:
    """Follow an entity's support from parent to parent, and refuse it if it comes back on itself."""
    chain = [key]
    while support := profiles[chain[-1]].support:
        if support.parent in chain:
            raise refuse(support.place, "Support runs in a circle here. Name as 'parent' the company at the top.")
        chain.append(support.parent)


def _tools_for_parent(subsidiary: Profile, parent: Profile, shadow: ShadowChoice) -> list[Choice]:
    """Return a subsidiary's rating tools for use on its parent, without its judgements or any outside result.

    `shadow` holds the parent's sector and country, and takes the place of the subsidiary's shadow rating.
    """
    place = parent.source("financials")
    tools: list[Choice] = []
    for tool in subsidiary.choices:
        if isinstance(tool, ScorecardChoice):
            tools.append(replace(tool, place=place, judgements={}))
        elif isinstance(tool, ShadowChoice):
            tools.append(replace(shadow, place=place))
        elif not isinstance(tool, OutsideChoice):
            tools.append(replace(tool, place=place))
    return tools
