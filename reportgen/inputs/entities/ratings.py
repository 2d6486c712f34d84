"""The rating of each company on any day, and the credit analyses that the engagement's transactions rest on."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cache, cached_property

from reportgen.core.figures import derived
from reportgen.core.problems import Problems, ReportgenError
from reportgen.credit.analysis import CreditAnalysis, NewDebt
from reportgen.credit.capacity import debt_capacity
from reportgen.credit.entity_rating import EntityRating, RatingMarketData, rate_entity
from reportgen.credit.group.review import review_accounts
from reportgen.inputs.entities.profiles import Profiles
from reportgen.pricing.terms import Entity


class EntityRatings:
    """Rates companies on request, and keeps every credit analysis made, for the report."""

    def __init__(
        self, entities: Mapping[str, Entity], profiles: Profiles, evidence: RatingMarketData, report_date: date
    ) -> None:
        self.evidence = evidence
        self.capacity_terms = cache(profiles.capacity)
        """Gives the limits on a company's debt by its key, or None if it has no 'debt_capacity'."""
        self.entities_on = cache(self._entities_on)
        self.by_transaction: dict[str, CreditAnalysis] = {}
        """The analysis of each transaction's borrower, by the transaction's id, where the borrower has one."""
        self._entities = entities
        self._profiles = profiles.read_all()
        self._report_date = report_date
        self._ratings: dict[tuple[str, date | None, EntityRating | None], EntityRating] = {}
        self._analyses: dict[EntityRating, CreditAnalysis] = {}

    def rating_of(self, key: str, day: date) -> EntityRating:
        """Rate a company on its statements as they are. Days on which the same statements apply share one rating."""
        profile = self._profiles[key]
        year = profile.year_on(day)
        group = self.rating_of(profile.support.parent, day) if profile.support else None
        basis = (key, year.end if year else None, group)
        if basis not in self._ratings:
            self._ratings[basis] = rate_entity(profile, day, group, self.evidence)
        return self._ratings[basis]

    def _entities_on(self, day: date) -> dict[str, Entity]:
        """Return every company by its key, with its rating on a day.

        One that cannot be rated on that day keeps its stated rating, so that it does not stop a loan between others.
        """
        entities = dict(self._entities)
        for key in (key for key, profile in self._profiles.items() if profile.analysed):
            with suppress(ReportgenError):
                entities[key] = replace(entities[key], rating=self.rating_of(key, day).rating)
        return entities

    def analysis_of(self, rating: EntityRating) -> CreditAnalysis | None:
        """Return the analysis behind a rating, with the company's debt capacity; or None if it is only stated."""
        if not rating.profile.analysed:
            return None
        if rating not in self._analyses:
            lines, capacity, loans = rating.lines, None, None
            if terms := self.capacity_terms(rating.profile.key):
                rate = terms.rate
                if rate is None and "interest" in lines and "debt" in lines and lines["debt"].value:
                    rate = derived(
                        "Average rate on debt", "100 * interest / debt", interest=lines["interest"], debt=lines["debt"]
                    )
                if rate is None and terms.needs_rate and (loans := self._nearest_loans(rating)):
                    rate = loans.rate
                capacity = debt_capacity(terms, lines, rate)
            self.add(CreditAnalysis(rating.profile.key, rating, capacity, rate_from_loans=loans.ids if loans else ()))
        return self._analyses[rating]

    def _nearest_loans(self, rating: EntityRating) -> NewDebt | None:
        """Return the priced loans to a company that were valued nearest to a rating's date, or None if it has none."""
        with_loans = [
            analysis for analysis in self._analyses.values() if analysis.key == rating.profile.key and analysis.debt
        ]
        nearest = min(with_loans, key=lambda analysis: abs(analysis.entity_rating.date - rating.date), default=None)
        return nearest.debt if nearest else None

    def add(self, analysis: CreditAnalysis) -> None:
        """Keep an analysis for the report, such as one of a company with its new debt."""
        self._analyses[analysis.entity_rating] = analysis

    def rely_on(self, transaction_id: str, analysis: CreditAnalysis | None) -> None:
        """Record that a transaction's price rests on an analysis of its borrower, if there is one."""
        if analysis:
            self.by_transaction[transaction_id] = analysis

    def _analyse_the_rest(self) -> None:
        """Analyse the borrowers' parents as of the borrowers' dates, and any other company as of the report's date."""
        parents = [
            (analysis.entity_rating.profile.parent or "", analysis.entity_rating.date)
            for analysis in self._analyses.values()
        ]
        problems = Problems()
        for key, day in [*parents, *((key, self._report_date) for key in self._profiles)]:
            is_done = any(analysis.key == key for analysis in self._analyses.values())
            if key in self._profiles and self._profiles[key].analysed and not is_done:
                with problems.gather():
                    self.analysis_of(self.rating_of(key, day))
        problems.raise_any()

    @cached_property
    def final_analyses(self) -> list[CreditAnalysis]:
        """Every analysis, by company and then in order of time. Read it only once all transactions are priced.

        A company's last analysis has the company's key as its id, and each earlier one that key and a number.
        """
        self._analyse_the_rest()
        named: dict[CreditAnalysis, CreditAnalysis] = {}
        for key in self._profiles:
            analyses = [analysis for analysis in self._analyses.values() if analysis.key == key]
            for number, analysis in enumerate(analyses, 1):
                named[analysis] = replace(
                    analysis,
                    id=analysis.id if analysis is analyses[-1] else f"{key}-{number}",
                    review=review_accounts(analysis.entity_rating, analysis.capacity, self.evidence),
                )
        self.by_transaction = {name: named[analysis] for name, analysis in self.by_transaction.items()}
        return list(named.values())
