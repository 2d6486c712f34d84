"""Tables of a loan's terms, of those that it replaces, and of what its provisions are worth."""

from reportgen.finance.conventions import DayCount, years_between
from reportgen.finance.debt import Format, Seniority
from reportgen.loans.fees import PricedFee
from reportgen.loans.outside import Selection
from reportgen.loans.pricing import PricedLoan
from reportgen.loans.provisions import EarlyRight
from reportgen.loans.terms import Loan
from reportgen.report.document import Column, Inline, Table, Todo
from reportgen.report.exhibits import cells as c
from reportgen.report.exhibits.compliance import agreement_todo
from reportgen.report.phrases import interest_words, loan_name
from reportgen.report.setting import Setting
from reportgen.report.style import Style
from reportgen.tables.places import country_name
from reportgen.wording import cited, counted, listing, money, number, sentence_case, trimmed
from reportgen.workings import Figure, total

Row = tuple[str, str | Inline]
RANKS = {
    Seniority.SECURED: "Senior and secured",
    Seniority.SENIOR: "Senior and unsecured",
    Seniority.SUBORDINATED: "Subordinated",
}
_FORMATS = {
    Format.NOTE: "Promissory note",
    Format.TERM_LOAN: "Term loan",
    Format.DELAYED_DRAW: "Delayed draw term loan",
    Format.GRID_NOTE: "Grid note",
    Format.REVOLVER: "Revolving facility",
    Format.BRIDGE: "Bridge loan",
}
_MOST_INSTALMENTS = 24


def _rate(figure: Figure) -> str:
    return f"{trimmed(figure.value, 5, 2)}%"


def _right(right: EarlyRight, loan: Loan, style: Style) -> str:
    when = {"any time": "At any time", "interest dates": "On any interest date", "once": "Only"}[right.exercise]
    words = [
        f"{when} {'on' if right.exercise == 'once' else 'from'} {style.date(right.first)}"
        if right.first > loan.start
        else when
    ]
    words += [f"on {counted(right.notice, 'day')}’{'s' * (right.notice == 1)} notice"] * bool(right.notice)
    return ", ".join(words)


def _repayment(loan: Loan, style: Style) -> list[Row]:
    provisions = loan.provisions
    count, rows = len(provisions.instalments), list[Row]()
    first = style.date(provisions.instalments[0][0]) if count else ""
    rows.append(
        ("Repayment", f"In {counted(count, 'instalment')}, from {first}" if count > 1 else "In full at maturity")
    )
    if right := provisions.prepayment:
        penalties = listing(f"{_rate(size)} before {style.date(day)}" for day, size in right.penalties)
        rows.append(
            (
                "Prepayment",
                f"{_right(right, loan, style)}, with {f'a penalty of {penalties}' if penalties else 'no penalty'}",
            )
        )
    if provisions.on_demand:
        rows.append(("Repayment on demand", _right(provisions.on_demand, loan, style)))
    elif loan.at_call:
        rows.append(("Repayment on demand", "At any time"))
    if conversion := provisions.conversion:
        rows.append(
            (
                "Conversion",
                f"Into shares at {'market value' if conversion.at_market else 'a fixed price'}, at the choice of the "
                f"{conversion.holder.capitalize()}",
            )
        )
    return rows


def _charges(loan: Loan, style: Style) -> list[Row]:
    provisions, rows = loan.provisions, list[Row]()
    if own := provisions.deferral:
        how = "added to the principal" if own.compounding else "deferred without interest on it"
        words = (
            f"{f'{trimmed(own.share.value)}% of the interest' if own.share else 'Interest'} may be {how} until "
            f"{style.date(own.until)}"
        )
        rows.append(("Deferral", words + ", if cash is short" * own.conditional))
    for fee in provisions.fees:
        base = "the amount not drawn" if fee.key == "commitment_fee" else "the limit"
        words = (
            "Included in the interest"
            if fee.blended
            else f"{_rate(fee.rate)} a year on {base}"
            if fee.rate
            else f"On {base}, to be set"
        )
        rows.append((sentence_case(fee.key.replace("_", " ")), words))
    if provisions.upfront_fee:
        rows.append(
            (
                "Upfront fee",
                f"{_rate(provisions.upfront_fee)} of the {'limit' if loan.format.committed else 'principal'}",
            )
        )
    if provisions.issue_price:
        rows.append(("Issue price", f"{trimmed(provisions.issue_price.value)} per 100"))
    return rows


def terms(setting: Setting, priced: PricedLoan) -> Table:
    loan, style, name, provisions = priced.loan, setting.style, loan_name(priced), priced.loan.provisions
    rank = (
        RANKS[loan.seniority] if loan.seniority else Todo(f"the rank and security of {name}", "the loan's 'seniority'")
    )
    rows: list[Row] = [
        ("Lender", f"{loan.lender.name} ({country_name(loan.lender.country)})"),
        ("Borrower", f"{loan.borrower.name} ({country_name(loan.borrower.country)})"),
        ("Format", _FORMATS[loan.format]),
        (
            "Purpose",
            sentence_case(loan.purpose) if loan.purpose else Todo(f"the purpose of {name}", "the loan's 'purpose'"),
        ),
        (
            "Agreement",
            sentence_case(loan.conduct.agreement)
            if loan.conduct.agreement
            else agreement_todo(priced.overview.name, "loan"),
        ),
        ("Limit" if loan.format.committed else "Principal", money(loan.principal, loan.currency)),
    ]
    if loan.format.committed:
        words = (
            f"Until {style.date(provisions.drawn_until or loan.maturity)}; what is repaid "
            f"{'can' if loan.format is Format.REVOLVER else 'cannot'} be drawn again"
        )
        rows.append(
            (
                "Drawing",
                words if provisions.drawn_until or loan.format is Format.REVOLVER else "In one or more advances",
            )
        )
    rows += [
        ("Start date", style.date(loan.start)),
        ("Maturity date", style.date(loan.maturity)),
        (
            "Remaining term" if loan.valuation_date > loan.start else "Term",
            f"{number(years_between(loan.priced_from, loan.maturity), 2)} years",
        ),
        ("Rank and security", rank),
    ]
    if backing := loan.backing:
        fee = f"{_rate(backing.fee)} a year" if backing.fee else "a fee to be set" if backing.priced else "no fee"
        rows.append(("Guarantee", f"By {backing.name}, for {fee}"))
    elif givers := [
        own.guarantor for own in setting.results.settings.guarantees if own.loan == loan.id and own.binding is not False
    ]:
        names = listing(setting.results.settings.entities[key].name for key in dict.fromkeys(givers))
        rows.append(("Guarantee", f"By {names}; it does not raise the Loan’s rating"))
    rows += [
        ("Interest rate", interest_words(loan.rate.value if loan.rate else None, loan.base_rate)),
        (
            "Interest payments",
            sentence_case(loan.terms.frequency) + ", with the rate reset for each period" * bool(loan.base_rate),
        ),
        ("Day count", loan.terms.day_count + " (US)" * (loan.terms.day_count is DayCount.THIRTY_360)),
        *_charges(loan, style),
        *_repayment(loan, style),
        ("Valuation date", style.date(loan.valuation_date)),
    ]
    return Table(
        title=f"Terms of {name}",
        columns=[*c.labels("Term"), Column("Provision")],
        rows=[[c.text(label), c.text(value)] for label, value in rows],
        source=setting.results.settings.client,
    )


def old_and_new(setting: Setting, priced: PricedLoan) -> Table:
    loan, old, style = priced.loan, priced.loan.replaces, setting.style
    assert old
    rows = [
        ("Principal", money(old.principal, old.currency), money(loan.principal, loan.currency)),
        ("Start date", style.date(old.start) if old.start else None, style.date(loan.start)),
        ("Maturity date", style.date(old.maturity), style.date(loan.maturity)),
        (
            "Interest rate",
            None if old.rate is None else interest_words(old.rate, old.base_rate),
            interest_words(loan.rate.value if loan.rate else None, loan.base_rate),
        ),
        ("Rank and security", old.seniority and RANKS[old.seniority], loan.seniority and RANKS[loan.seniority]),
    ]
    rows = [row for row in rows if row[1]]
    return Table(
        title=setting.title(priced, "the old terms and the new"),
        columns=[*c.labels("Term"), Column("Old"), Column("New")],
        rows=[list(map(c.text, row)) for row in rows],
        source=setting.results.settings.client,
    )


def provisions(setting: Setting, priced: PricedLoan) -> Table:
    made = [(own.terms.key.capitalize(), own.amount) for own in priced.fullest.groups]
    made += [(own.name, own.amount) for own in priced.fullest.premiums.all.values()]
    amounts = [amount for _, amount in made]
    whole = total("All the provisions", amounts)
    rows = [*made, ("Total", whole)] if len(made) > 1 else made
    return Table(
        title=setting.title(priced, "what the provisions are worth"),
        columns=[Column("Provision"), *c.numbers("Adjustment (% points)")],
        rows=[[c.text(name), c.number(amount, signed=True)] for name, amount in rows],
        strong=frozenset([len(made)]),
        notes=c.rounding_note([(amounts, whole)]),
        source="this analysis",
    )


def instalments(setting: Setting, priced: PricedLoan) -> Table:
    """A long schedule is shown by year."""
    loan, due, owed, rows = priced.loan, dict[str, float](), priced.loan.principal, []
    yearly = len(loan.provisions.instalments) > _MOST_INSTALMENTS
    for day, share in loan.provisions.instalments:
        key = str(day.year) if yearly else setting.style.date(day, short=True)
        due[key] = due.get(key, 0) + share * loan.principal
    for key, amount in due.items():
        owed -= amount
        rows.append([c.text(key), c.number(amount, 0), c.number(owed, 0)])
    return Table(
        title=setting.title(priced, f"repayments, in {loan.currency}"),
        columns=[*c.labels("Year" if yearly else "Date"), *c.numbers("Repaid", "Still owed")],
        rows=rows,
        source=setting.results.settings.client,
    )


def sample_table(title: str, chosen: Selection, heading: str, setting: Setting) -> Table:
    """The loans that were left out are listed too, with the reason."""
    every = [(loan, c.number(figure, 3), "") for loan, figure in chosen.values] + [
        (loan, c.BLANK, why) for loan, why in chosen.left_out
    ]
    loans = [loan for loan, _, _ in every]
    issuers, dates, ratings = (
        any(own.issuer not in (None, own.id) for own in loans),
        any(own.date for own in loans),
        any(own.rating for own in loans),
    )
    return Table(
        title=title,
        columns=[
            Column("Loan"),
            *[Column("Borrower")] * issuers,
            *c.numbers("Date") * dates,
            *c.labels("Rating") * ratings,
            *c.numbers(heading),
            *[Column("Left out because")] * bool(chosen.left_out),
        ],
        rows=[
            [
                c.text(loan.id),
                *[c.text(loan.issuer)] * issuers,
                *[c.day(loan.date, setting.style)] * dates,
                *[c.rating(loan.rating)] * ratings,
                cell,
                *[c.text(why)] * bool(chosen.left_out),
            ]
            for loan, cell, why in every
        ],
        source=cited(chosen.table.name, chosen.table.provider),
        sortable=len(every) > 2,
    )


def fee_sample(setting: Setting, priced: PricedLoan, fee: PricedFee) -> Table:
    assert fee.sample
    return sample_table(setting.title(priced, f"{fee.name.lower()}s on outside loans"), fee.sample, "Fee (%)", setting)


def toggles(setting: Setting, priced: PricedLoan) -> Table:
    assert priced.premiums.toggles
    return sample_table(
        setting.title(priced, "what toggle notes pay for interest in kind"),
        priced.premiums.toggles[0],
        "Premium (% points)",
        setting,
    )


def usual_terms(setting: Setting, priced: PricedLoan) -> Table:
    found = setting.results.studies[priced.id].usual_terms
    assert found
    return Table(
        title=setting.title(priced, "the terms among outside loans for the same purpose"),
        columns=[Column("Term of the Loan"), *c.numbers("Loans that have it", "Out of", "Share")],
        rows=[
            [c.text(own.name), c.count(own.count), c.count(own.of), c.percent(100 * own.count / own.of, 0)]
            for own in found.terms
        ],
        notes=["A like tenor is within a year of the Loan’s, or a quarter of it if that is more."] * bool(found.tenors),
        source=f"{cited(found.table.name, found.table.provider)}; this analysis",
    )


BUILDERS = (terms, old_and_new, provisions, instalments, fee_sample, toggles, usual_terms)
