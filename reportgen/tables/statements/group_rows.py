"""The rows of financial statements that show dealings with the group, in six languages.

Such a row names the group in its label, or stands under a heading that does. What kind of dealing it is comes from
its label; for an 'of which' row, from the row that it is part of; and else from its heading.
"""

import re
from collections.abc import Collection, Sequence

from reportgen.core.formatting import lower_without_accents
from reportgen.credit.group.lines import GROUP_LINES
from reportgen.tables.statements.sheets import Item, Section

# These search a label as `_plain` gives it.
_GROUP = re.compile(
    r"\b(?:inter|intra) ?(?:company|group|co\b)|\bic\b|\brelated (?:part|compan|entit|undertak)|\baffiliat"
    r"|\bgroup (?:compan|undertak|entit|member|loan|debt|borrow|payable|receivable|creditor|debtor|recharge|charge)"
    r"|\b(?:to|from|with|by|within) (?:the |its |immediate |ultimate )*(?:group|parent|holding compan|subsidiar)"
    r"|\bfellow subsidiar|\bparent (?:company )?loan|\bshareholders? loan|\bloans? from (?:the )?shareholder"
    r"|\bcash ?pool|\bverbundene|\bverb\w* unternehmen|\bkonzern(?:intern|umlage|darlehen|gesellschaft|unternehmen)"
    r"|\bgegenuber (?:dem |der |den )?(?:gesellschafter|konzern|mutter)|\bgesellschafterdarlehen|\bnahe ?stehende"
    r"|\b(?:entreprises?|societes?|parties?|entites?) liees?|\bsocietes? du groupe|\bintra ?groupe|\bgroupe et associes"
    r"|\bcomptes? courants? (?:d |des |du )?(?:associe|groupe)|\bsociete mere|\bfrais de siege"
    r"|\bgroepsmaatschappij|\bverbonden (?:partij|ondernem|maatschappij)|\bmoedermaatschappij|\baandeelhouderslening"
    r"|\b(?:empresas?|sociedades) del grupo|\bintragrupo|\b(?:partes|empresas|entidades) (?:vinculad|relacionad)"
    r"|\b(?:verso|da|a|vs?) (?:imprese |societa )?(?:controllant|controllate|consociate|sottoposte al controllo)"
    r"|\b(?:infra|intra) ?gruppo|\bparti correlate|\bsocieta del gruppo|\bverso soci per finanziament"
)
_NOT_A_DEALING = re.compile(
    r"\b(?:non|un|not) ?(?:related|affiliat|group|inter ?company)|\bthird part|\bexcl|\bincl|\bother than|\bnet of"
    r"|\beliminat|\battributable|\bdividend|\bdistribution to|\bguarantee|\bnet (?:income|profit|loss)|\bearnings"
    r"|\binvestments? in|\bshares? (?:in|of)|\bequity (?:in|method)|\bimpairment|\ballowance|\bgain|\bcontribution"
    r"|\banteile|\bbeteiligungen|\bertrage aus|\babschreibung|\bohne\b|\beinschl|\binkl|\bparticipa|\bhors\b"
    r"|\bdeelneming|\binstrumentos de patrimonio|\binversiones|\bpartecipazion|\bsvalutazion|\bdeterioro"
    r"|\bbeteiligungsverhaltnis|\bimprese collegate|\bverso collegate|\bparticipanten|\bdirectie"
    r"|\bpart du groupe|\btax\b|\btaxes\b|\bdeferred|\bunearned|\bprepaid|\bprovisions? for"
    r"|^(?:other )?(?:income|loss|profit|result)s? (?:loss )?(?:from|of|in) (?:\w+ )?(?:affiliate|associate|subsidiar)"
)
_PART_OF = re.compile(r"(?:of which|o w|thereof|davon|darunter|dont|waarvan|de (?:los|las) (?:cuales|que)|di cui)\b")
_PARTY_ALONE = re.compile(r"(?:verso|da|vs?|con|por|to|from|with|gegenuber|an|aus|aan|van) ")
"""Opens a row that only names a party, below the row or the heading of which it is a part."""
_PROFIT_TRANSFER = re.compile(
    r"\babgefuhrte[nr]? gewinn|\baufw\w* aus (?:der )?(?:gewinn|ergebnis)abfuhrung|^(?:gewinn|ergebnis)abfuhrung\b"
    r"|(?<!before )(?<!after )\bprofits? transferred|^(?:expenses? (?:from|for) )?profit (?:and loss )?transfer"
)
_LOSS_MADE_GOOD = re.compile(
    r"\bertrag\w* aus (?:der )?verlust(?:ubernahme|ausgleich)|\bincome from (?:the )?loss (?:absorption|transfer)"
    r"|\bloss(?:es)? (?:absorbed|assumed|compensated) by"
)
_MANAGEMENT_FEE = re.compile(r"\bmanagement ?(?:fee|charge|recharge|umlage|vergoeding)")
_INTEREST = re.compile(
    r"\binterest\b(?! bearing| free)|\bfinanc\w+ (?:cost|charge|expense|income)|\bzins(?!los)|\binterets?\b"
    r"|\b(?:charges|produits) financier|\brente(?!dragend)|\bfinanciele (?:lasten|baten)|\bintereses\b"
    r"|\b(?:gastos|ingresos) financieros|\binteressi\b|\b(?:oneri|proventi) finanziari"
)
_EARNED = re.compile(r"income|receiv|earned|revenue|ertrag|produits|baten|opbrengst|ingresos|proventi|attivi")
_ACCRUED = re.compile(r"\baccrued|\bcourus")
_RECEIVABLE = re.compile(
    r"receivable|\bdebtors?\b|\b(?:due|owed|owing) (?:from|by)|\b(?:loans?|advances?) to\b|\bdeposit|forderung"
    r"|\bausleihung|\bguthaben|\bcreances?\b|\bprets?\b|\bvordering|\bdebiteuren|\bclientes\b|\bdeudores\b"
    r"|\bcreditos a\b|\bpor cobrar|\bcrediti\b"
)
_LOAN = re.compile(
    r"\bloans?\b|\bborrow|\bdebt\b|\bnotes? payable|\bfinancing|\bfinancial liabilit|\bcash ?pool|darlehen"
    r"|\bfinanzverbindlich|\bemprunts?\b|\bdettes financieres|\bcomptes? courants?|lening|\bprestamos?\b"
    r"|\bdeudas? con\b|\bfinanziament|\bdebiti finanziari"
)
_PAYABLE = re.compile(
    r"payable|\bcreditors?\b|\b(?:due|owed|owing) to|\bliabilit|\badvances? from|verbindlichkeit|\bdettes?\b"
    r"|\bfournisseurs\b|\bschulden|\bcrediteuren|\bproveedores\b|\bacreedores\b|\bpor pagar|\bdebiti\b"
    r"|\baccrued|\bcurrent account|\brekening courant"
)
_COST = re.compile(
    r"\bcosts?\b|\bcogs\b|\bpurchase|\bexpense|\bcharge|\brecharges? from|\bpaid\b|aufwand|aufwend|kosten|umlage"
    r"|\beinkauf|\bachats?\b|\bfrais\b|\binko+p|\bcompras?\b|\bgastos\b|\baprovisionamiento|\bcostes?\b|\bcost[io]\b"
    r"|\bacquisti\b|\bservicios recibidos"
)
_REVENUE = re.compile(
    r"\brevenue|\bsales\b|\bturnover|\bincome\b|\b(?:re)?charge[sd] to|umsatz|umsatze|erlose|\bventes?\b"
    r"|\bchiffre d affaires|omzet|opbrengst|\bventas\b|\bingresos\b|\bcifra de negocios|\bricavi\b|\bvendite\b"
)
_FEE = re.compile(r"\bfees?\b|\broyalt|\blicen[cs]e|lizenz|\bredevance|\bcanon|\bregalias|\brecharge")
_NONE = "none"
"""The kind of a row that is about the group, and belongs to no line, as interest income does."""
_KINDS_OF_LINES = {
    "revenue": "group_revenue",
    "cost_of_sales": "group_costs",
    "operating_costs": "group_costs",
    "interest": "group_interest",
    "financial_costs": "group_interest",
    "financial_income": _NONE,
}
"""The line to which the group's part of a row belongs, by the line that the whole row gives."""


def _plain(label: str) -> str:
    """Return a label in lower case, without accents, punctuation or a leading number or letter."""
    letters = lower_without_accents(label)
    words = re.sub(r"[\W_]+", " ", letters.replace("i/c", "ic")).strip()
    return re.sub(r"^(?:(?:\d+|[a-h]|[ivx]+|bis) )+", "", words)


def _kind(words: str, item: Item) -> str | None:
    """Return the line that some words describe, in the place where `item` stands; or None if they do not say."""
    in_balance_sheet, in_income = item.section is Section.BALANCE_SHEET, item.section is Section.INCOME
    if _INTEREST.search(words) and not (in_balance_sheet or _ACCRUED.search(words)):
        return _NONE if _EARNED.search(words) else "group_interest"
    if not in_income:
        if _RECEIVABLE.search(words):
            return "group_receivables"
        if _LOAN.search(words) or _PAYABLE.search(words):
            return "group_receivables" if item.asset else "group_debt" if _LOAN.search(words) else "group_payables"
    if in_balance_sheet:
        return None
    if _COST.search(words) and not re.search(r"\b(?:re)?charge[sd] to|\bincome\b", words):
        return "group_costs"
    return "group_revenue" if _REVENUE.search(words) else "group_costs" if _FEE.search(words) else None


def _kind_of_whole(whole: Item, debt: Collection[Item]) -> str | None:
    """Return the line to which the group's part of a row belongs, or None if the row does not say."""
    if whole in debt:
        return "group_debt"
    return _KINDS_OF_LINES.get(whole.meaning.line if whole.meaning else "") or _kind(_plain(whole.label), whole)


def _line_of(item: Item, whole: Item | None, debt: Collection[Item], after_revenue: bool) -> str | None:
    """Return the line that a row shows, or None. `whole` is the row that an 'of which' row is part of."""
    words, heading = _plain(item.label), _plain(item.heading)
    if item.section is not Section.BALANCE_SHEET and (_PROFIT_TRANSFER.search(words) or _LOSS_MADE_GOOD.search(words)):
        return "group_profit_transfer"
    if _NOT_A_DEALING.search(words) or (whole and _NOT_A_DEALING.search(_plain(whole.label))):
        return None
    is_under_group = bool(_GROUP.search(heading)) and not _NOT_A_DEALING.search(heading) and whole is None
    is_known = bool(item.meaning and item.meaning.line == "group_payables")
    if not (is_known or _GROUP.search(words) or (is_under_group and item.section is Section.NOTES)):
        is_fee = _MANAGEMENT_FEE.search(words) and after_revenue and _kind(words, item) == "group_costs"
        return "group_costs" if is_fee else None
    if item in debt:
        return "group_debt"
    of_whole = _kind_of_whole(whole, debt) if whole else None
    line = of_whole or _kind(words, item) or (None if whole else _kind(heading, item))
    if line is None and item.section is Section.BALANCE_SHEET and (item.asset or is_known):
        return "group_receivables" if item.asset else "group_payables"
    return None if line == _NONE else line


def _without_repeats(rows: Sequence[Item]) -> list[Item]:
    """Return one line's rows without those that a note, or another sheet for the same years, shows again."""
    rows = [row for row in rows if row.section is not Section.NOTES] or list(rows)
    years = {period.year for period in rows[0].periods.values()}
    return [
        row
        for row in rows
        if row.sheet is rows[0].sheet or years.isdisjoint(period.year for period in row.periods.values())
    ]


def group_rows(items: Sequence[Item], debt: Collection[Item] = ()) -> dict[str, list[Item]]:
    """Return the rows that show each line of `GROUP_LINES`, leaving out a line that none shows.

    `debt` holds the rows that were counted as debt: what they owe to the group is debt, whatever they are called. A
    subtotal is listed beside its parts, as only their figures can tell them apart.
    """
    rows: dict[str, list[Item]] = {line: [] for line in GROUP_LINES}
    whole, after_revenue, listed = None, False, set[Item]()
    for item in items:
        words = _plain(item.label)
        is_below = whole is not None and whole.sheet is item.sheet and whole.heading == item.heading
        is_part = is_below and bool(_PART_OF.match(words) or _PARTY_ALONE.match(words))
        is_repeat = is_part and whole in listed
        line = _line_of(item, whole if is_part else None, debt, after_revenue)
        is_cash_flow = item.section is Section.CASH_FLOW or "cash flow" in item.heading.lower()
        if line and not (is_repeat or is_cash_flow):
            rows[line].append(item)
            listed.add(item)
        whole = whole if is_part else item
        after_revenue |= bool(item.meaning and item.meaning.line in ("revenue", "cost_of_sales"))
    return {line: _without_repeats(shown) for line, shown in rows.items() if shown}


def group_amount(item: Item, figure: float) -> float:
    """Return what a row's figure adds to its line: its size, or for a loss that the parent made good, less that."""
    return -abs(figure) + 0.0 if _LOSS_MADE_GOOD.search(_plain(item.label)) else abs(figure)
