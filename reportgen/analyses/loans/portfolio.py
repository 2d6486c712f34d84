"""Which loans of a large portfolio are set out in full, and which only listed."""

from reportgen.core.problems import Problems, quoted, suggest
from reportgen.engine.outcome import Results
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.presentation.context import Listed
from reportgen.presentation.facts import capping_rules
from reportgen.pricing.priced_loan import PricedLoan

_IN_THE_SCHEDULE = {
    "id",
    "lender",
    "borrower",
    "principal",
    "start",
    "maturity",
    "valuation_date",
    "rating",
    "rate",
    "margin",
    "frequency",
    "day_count",
    "purpose",
    "purpose_type",
    "agreement",
    "taxed_normally",
    "proceeds",
    "funding",
}


def _kind(results: Results, priced: PricedLoan, entry: LoanEntry) -> str:
    loan, conduct = priced.loan, priced.loan.conduct
    written = [own for own in entry if own[0] not in _IN_THE_SCHEDULE]
    evidence = [own.key for own in priced.approaches], priced.curves.sector, loan.borrower.financial
    rating = loan.rating_stated and loan.rating != loan.borrower.rating, [own.key for own in loan.steps]
    law = [own.country for own in capping_rules(results.countries, priced)], priced.fails_elsewhere
    facts = (
        conduct.functions,
        conduct.risks,
        loan.upstream is None,
        loan.provisions.lapsed,
        loan.valuation_date > loan.start,
    )
    return repr((written, facts, evidence, rating, law, priced.conclusion.within_range))


def listed_loans(results: Results) -> dict[str, Listed]:
    """By id. A loan with an analysis, a fee, a guarantee or a text of its own is never only listed."""
    settings, problems = results.settings, Problems()
    entries, asked = {own.id: own for own in settings.loans}, set(settings.portfolio.in_full)
    for name in sorted(asked - entries.keys() - {"all"}):
        message = f"There is no loan {quoted(name)}. {suggest(name, entries)}"
        problems.add(results.inputs.document.source("portfolio", "in_full"), message)
    problems.raise_any()
    if not results.is_large or "all" in asked:
        return {}
    asked |= {name for own in settings.back_to_back for name in (own.loan, own.funding.loan) if name}
    asked |= {own.loan for own in settings.guarantees if own.loan}
    with_text = {name.partition("/")[0].lower() for name in results.inputs.texts}
    firsts, found = dict[str, PricedLoan](), {}
    for priced in results.loans:
        entry, analysis = entries[priced.id], results.credit_of.get(priced.id)
        special = entry.model_fields_set & {"analyses", "safe_harbours", "fees"} or (
            analysis and analysis.debt and analysis.debt.excess
        )
        like = firsts.setdefault(_kind(results, priced, entry), priced)
        if not (like is priced or special or priced.id in asked or priced.id.lower() in with_text):
            found[priced.id] = Listed(priced, like)
    return found
