"""From an entity's keys to its credit profile."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import clean, folded
from reportgen.core.problems import Problems, quoted, refuse, suggest
from reportgen.credit.capacity import LIMITED, CapacityTerms, limit_from_peers, stated_limit
from reportgen.credit.entity_rating import Choice, OutsideChoice, Profile, ScorecardChoice, Stated
from reportgen.credit.model import ModelChoice
from reportgen.credit.model_file import parse_model, shipped_model
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Judgement
from reportgen.credit.support import Answer, Support
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated, Rating
from reportgen.inputs.engagement import Inputs
from reportgen.inputs.entities.financials import peers_of, statements_of
from reportgen.inputs.entities.grids import load_grid
from reportgen.inputs.entities.schema import CreditModelEntry, OutsideEntry, ScorecardEntry
from reportgen.inputs.settings import EngagementSettings
from reportgen.rules.jurisdiction import CountryRules
from reportgen.rules.method import Method
from reportgen.rules.support import support_rules
from reportgen.tables import kinds
from reportgen.tables.files import limits


class Profiles:
    def __init__(
        self,
        inputs: Inputs,
        settings: EngagementSettings,
        method: Method,
        countries: Sequence[CountryRules],
        lendings: Sequence[tuple[str, str]],
    ) -> None:
        """`lendings` holds the keys of the lender and the borrower of each debt that takes its borrower's rating."""
        self._lendings = lendings
        self._inputs, self._settings, self._method, self._countries = inputs, settings, method, countries
        self._written = {clean(key): key for key in inputs.document.data["entities"]}
        self._statements = cache(partial(statements_of, report_date=settings.report_date))

    def _source(self, key: str, path: str) -> Source:
        return self._inputs.document.source("entities", self._written[key], *path.split("."))

    def _stated(self, key: str, path: str, name: str, rating: Rating | None, basis: str | None) -> Stated | None:
        return Stated(Rated.given(name, rating, self._source(key, path)), basis) if rating else None

    def _scorecard(self, key: str, entry: ScorecardEntry) -> ScorecardChoice:
        at = "assessment.scorecard"
        grid, judgements = load_grid(entry.grid, self._inputs.firm, self._source(key, f"{at}.grid")), {}
        factors = {own.key: own for own in grid.factors if not own.points}
        for name, own in entry.factors.items():
            place = self._source(key, f"{at}.factors.{name}")
            if name not in factors:
                raise refuse(
                    place, f"The grid '{grid.key}' has no qualitative factor {quoted(name)}. {suggest(name, factors)}"
                )
            judgements[name] = Judgement(Rated.given(factors[name].name, own.grade, place), own.reason)
        return ScorecardChoice(grid, judgements, self._source(key, at))

    def _model(self, key: str, entry: CreditModelEntry) -> ModelChoice:
        source = partial(self._source, key)
        if entry.file:
            file = self._inputs.folder.read(entry.file, source("assessment.model.file"), limits.YAML_BYTES)
            model = parse_model(file.content, Source(file.name))
        else:
            model = shipped_model()
        wanted = entry.industry or self._settings.entities[key].sector or ""
        industry = next((own for own in model.industries if folded(own) == folded(wanted)), None)
        if entry.industry and industry is None:
            message = f"The model has no term for {quoted(wanted)}. {suggest(wanted, model.industries)}"
            raise refuse(source("assessment.model.industry"), message)
        base = entry.base_rate and Figure("Base rate", entry.base_rate, source=source("assessment.model.base_rate"))
        if base and model.target == "rating":
            raise refuse(
                source("assessment.model.base_rate"), "A model fitted to ratings has no base rate. Delete this."
            )
        return ModelChoice(model, entry.file is None, industry, base or None, source("assessment.model"))

    def _outside(self, key: str, entry: OutsideEntry) -> OutsideChoice:
        place = self._source(key, "assessment.outside")
        rating = Rated.given("Rating by the outside tool", entry.rating, place) if entry.rating else None
        probability = (
            Figure("Probability by the outside tool", entry.probability, source=place) if entry.probability else None
        )
        return OutsideChoice(rating, probability, entry.years or 1, entry.source, place)

    def _choices(self, key: str) -> list[Choice]:
        if (entry := self._settings.entities[key].assessment) is None:
            return []
        makers: dict[str, Callable[[str, Any], Choice]] = {
            "scorecard": self._scorecard,
            "model": self._model,
            "outside": self._outside,
        }
        written = self._inputs.document.data["entities"][self._written[key]]["assessment"]
        return [makers[name](key, getattr(entry, name)) for name in written]

    def _owners(self, key: str) -> list[str]:
        """From its own owner up."""
        chain = [key]
        while (owner := self._settings.entities[chain[-1]].owner) and owner not in chain:
            chain.append(owner)
        return chain[1:]

    def _support(self, key: str) -> Support | None:
        entities, rules = self._settings.entities, support_rules()
        if entry := entities[key].support:
            answers = {
                name: Answer(name, rules.questions[name], own.level, own.reason) for name, own in entry.answers or ()
            }
            notches = entry.insulation and Figure(
                "Insulation", entry.insulation, source=self._source(key, "support.insulation")
            )
            outright, place = entry.approach == "group rating", self._source(key, "support")
            return Support(
                parent=entry.parent,
                stated_status=entry.status,
                answers=answers,
                reason=entry.reason,
                group_rating=outright,
                insulation=notches or None,
                rules=rules,
                place=place,
            )
        lenders = [entities[lender].country for lender, borrower in self._lendings if borrower == key]
        capping = [
            own.country for own in self._countries if any(own.caps(home, entities[key].country) for home in lenders)
        ]
        rated = [
            own
            for own in self._owners(key)
            if any((entities[own].rating, entities[own].standalone_rating, entities[own].assessment))
        ]
        if capping and rated and not entities[key].rating:
            return Support(
                parent=rated[-1],
                stated_status=None,
                answers={},
                reason=None,
                group_rating=True,
                insulation=None,
                rules=rules,
                place=self._source(key, "owner"),
                by_default_of=capping[0],
            )
        return None

    def _profile(self, key: str) -> Profile:
        entry, catalog = self._settings.entities[key], self._inputs.catalog
        ceiling, override = entry.sovereign_ceiling, entry.override
        stated = partial(self._stated, key)
        return Profile(
            key=key,
            rating=stated("rating", f"Rating of {entry.name}", entry.rating, entry.rating_source),
            standalone=stated("standalone_rating", "Stand-alone rating", entry.standalone_rating, entry.rating_source),
            statements=self._statements(catalog.loaded(entry.financials, kinds.STATEMENTS))
            if entry.financials
            else None,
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

    def all(self) -> Mapping[str, Profile]:
        """A rated parent with statements is put through its subsidiary's tools, unless it names its own."""
        problems, profiles = Problems(), {}
        for key in self._settings.entities:
            with problems.gather():
                profiles[key] = self._profile(key)
        problems.raise_any()
        for own in list(profiles.values()):
            chain = [own.key]
            while support := profiles[chain[-1]].support:
                if support.parent in chain:
                    raise refuse(
                        support.place, "Support runs in a circle here. Name as 'parent' the company at the top."
                    )
                chain.append(support.parent)
            parent = profiles.get(own.parent or "")
            if parent and parent.rating and parent.statements and not parent.choices:
                place = parent.source("financials")
                tools = [
                    replace(tool, place=place, judgements={})
                    if isinstance(tool, ScorecardChoice)
                    else replace(tool, place=place)
                    for tool in own.choices
                    if not isinstance(tool, OutsideChoice)
                ]
                profiles[parent.key] = replace(parent, choices=tools)
        return profiles

    def capacity(self, key: str) -> CapacityTerms | None:
        if (entry := self._settings.entities[key].debt_capacity) is None:
            return None

        def given(name: str, path: str, value: float) -> Figure:
            return Figure(name, value, source=self._source(key, f"debt_capacity.{path}"))

        table = self._inputs.catalog.loaded(entry.peers, kinds.PEERS) if entry.peers else None
        peers, place = peers_of(table) if table else [], self._source(key, "debt_capacity")
        rule = RangeRule.US if self._countries[0].range_rule is RangeRule.US else RangeRule.INCLUSIVE
        found = []
        for name in LIMITED:
            if (value := getattr(entry.limits, name)) is not None:
                found.append(stated_limit(name, given(f"Limit on {RATIOS[name].name}", f"limits.{name}", value)))
            elif table and name in table.columns:
                found.append(limit_from_peers(name, peers, rule, table.source(0, name)))
        fall = "Fall in EBITDA in the downside case"
        return CapacityTerms(
            limits=found,
            basis=entry.limits_source,
            peers=peers,
            peers_source=(table.name, table.provider) if table else None,
            downside=derived(fall, repr(self._method.downside))
            if entry.downside is None
            else given(fall, "downside", entry.downside),
            junior=entry.excess == "junior",
            rate=None if entry.rate is None else given("Rate on new debt", "rate", entry.rate),
            place=place,
        )
