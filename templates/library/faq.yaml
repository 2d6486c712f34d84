# Questions that the report answers.
#
# when       A condition in Jinja. Without one, the question always appears.
# each_loan  The condition is tested, and the answer given, for each loan, with `priced`, `loan` and `conclusion` at hand.
#            `first` is true in the first such answer.
# each       The same for another kind of transaction, such as `guarantee`, which is then at hand by that name.
# answer     Markdown and Jinja, like a section.

why-a-range:
  question: Why is the result a range, and not one rate?
  each_loan: true
  when: priced is sameas loans[0] and priced.primary.key in ("cns", "ics") and priced.primary.range.count > 1 and conclusion.is_range
  answer: |
    Independent lenders do not all ask the same of like borrowers. Even after adjustment, the
    {{ priced.primary.range.count | counted("comparable") }} for {{ loan_name(priced) }} give from
    {{ priced.primary.range.minimum | percent }} to {{ priced.primary.range.maximum | percent }}. Any rate within the arm's length
    range is one that such parties might have agreed.{{ cite("range") }}

why-an-estimate:
  question: Why is the result one rate, and not a range?
  each_loan: true
  when: conclusion.is_estimate
  answer: |
    {% if first %}
    A single figure estimates what independent parties would have agreed, but does not show how far their rates would differ.{{ cite("range") }}
    {% endif %}
    For {{ loan_name(priced) }}, the evidence gives only {{ conclusion.point | percent(conclusion_places(priced)) }}.
    {% if loan.rate %}
    The {{ rate_word(priced) }} of {{ loan.rate | rate }} {{ statement(conclusion).text }}.
    {% endif %}

why-bonds:
  question: Why are bonds used to price a loan?
  each_loan: true
  when: approach_of(priced, "cns") and not approach_of(priced, "cns").is_of_loans and priced is sameas loans[0]
  answer: |
    A bond is a loan from independent investors whose terms and price are public. The OECD Guidelines accept comparable bonds as
    evidence.{{ cite("bonds-as-comparables") }} For {{ loan_name(priced) }}, the search found
    {{ approach_of(priced, "cns").range.count | counted("such bond") }}.
    {{ "" if loan.provisions.stated_adjustments else "No premium has been added for the fact that a loan is harder to sell." }}

why-yields:
  question: Why is a bond’s yield used, and not its coupon?
  each_loan: true
  when: priced is sameas loans[0] and approach_of(priced, "cns") and typical_comparable(approach_of(priced, "cns")).bond.yield_.solved
  answer: |
    {% set bond = typical_comparable(approach_of(priced, "cns")).bond %}
    The coupon was fixed when the bond was issued. The yield is what an investor who buys it now will earn, and so is the
    current cost of such debt. {{ bond.id }}, for instance, pays {{ bond.quote.coupon | rate }}, but at its price of
    {{ bond.price | number(3) }} it yields {{ bond.yield_ | percent }}.

why-that-date:
  question: Why does the market data predate this report?
  each_loan: true
  when: not priced.rests_on_safe_harbour and loan.valuation_date < report_date and loan.valuation_date <= loan.start
  answer: |
    {% if first %}
    A {{ "margin" if loan.base_rate else "fixed rate" }} is agreed once, on what the parties know at the time, and later moves in the market do not change what was arm's
    length then.{{ cite("timing") }}
    {% endif %}
    {{ loan_name(priced) }} starts on {{ loan.start }}, and is priced as of {{ loan.valuation_date }}.

running-loan:
  question: Why is a loan that has already started priced on its remaining term?
  each_loan: true
  when: loan.valuation_date > loan.start and not priced.rests_on_safe_harbour
  answer: |
    {{ loan_name(priced) }} is valued as of {{ loan.valuation_date }}, when it had {{ loan.tenor | years }} to run. The {{ conclusion.words.noun }} is what a
    new loan for that time would have cost on that day. It does not show what was arm's length on {{ loan.start }}, when the loan began.

why-not-group-rating:
  question: Why is the loan not priced at the lender’s rating?
  each_loan: true
  when: loan.is_rated and not priced.is_unadjusted and loan.lender.rating and (loan.borrower.rating_source if priced.id not in credit_of else credit_of[priced.id].entity_rating.profile.support) and loan.lender.rating < loan.rating and loan.rating == loan.borrower.rating
  answer: |
    {{ loan.lender.name }} {{ rated_as(loan.lender) }}, but the risk on {{ loan_name(priced) }} is that {{ loan.borrower.name }} does not
    pay. Its {{ "estimated " if rating_type(loan.borrower) == "estimated" else "" }}rating of {{ loan.borrower.rating }} already allows for the support that it can expect from the group, for which no
    payment is due.{{ cite("implicit-support", "group-synergies") }}

issue-rating:
  question: Why does the loan’s rating differ from the borrower’s?
  each_loan: true
  when: not priced.rests_on_safe_harbour and loan.borrower.rating and loan.rating != loan.borrower.rating and (loan.rating_reason or not loan.rating_stated)
  answer: |
    A borrower's rating is that of its ordinary unsecured debt, and a particular debt may be safer or riskier.{{ cite("issue-rating") }}
    {{ loan_name(priced) }} is rated {{ loan.rating }} against the borrower's {{ loan.borrower.rating }}, as {{ see("rating", priced) }} explains.

beyond-curves:
  question: How is a rating priced that the yield curves do not reach?
  when: extended_curves and extended_curves.ratings
  answer: |
    The nearest curve is adjusted for the notches between its rating and the one priced, by
    {{ "the gap between index spreads for the two" if extended_curves.table else "a stated step for each" }}.{{ cite("comparability-adjustments") }}
    {{ see("beyond-curves") }} gives the amounts and their source.

other-ratings:
  question: Why does the sample include other ratings and tenors than the loan’s?
  each_loan: true
  when: approach_of(priced, "cns") and "rating" in approach_of(priced, "cns").adjustments_made and "tenor" in approach_of(priced, "cns").adjustments_made
  answer: |
    {% set approach = approach_of(priced, "cns") %}
    {% if first %}
    A wider sample depends less on any one issuer, and these two differences can be measured.{{ cite("comparability-adjustments") }}
    {% endif %}
    For {{ loan_name(priced) }}, the rating adjustments are of {{ adjustment_facts(priced, approach, "rating").adjusted.amounts | basis_point_span }},
    and the tenor adjustments of {{ adjustment_facts(priced, approach, "tenor").adjusted.amounts | basis_point_span }}.

why-rejected:
  question: Were comparables chosen to suit the result?
  each_loan: true
  when: approach_of(priced, "cns") and approach_of(priced, "cns").funnel.rejected
  answer: |
    {% set approach = approach_of(priced, "cns") %}
    {% if first %}
    No. Each criterion of the search was applied to every bond alike, and none refers to the level of its yield{{ ", except to leave out evident errors in the data" if "row" in search_steps(loans) else "" }}.{{ cite("extreme-results") }}
    {% endif %}
    {% if approach.search.accept or approach.search.reject %}
    Beyond those criteria, {{ (approach.search.accept | length + approach.search.reject | length) | counted("bond") }} had a review, whose reasons are stated.
    {% endif %}
    For {{ loan_name(priced) }}, {{ ref("rejected", priced, approach) }} gives the reason for
    {{ plural(approach.funnel.rejected | length, "the one rejection", "each of the " ~ approach.funnel.rejected | length | counted("rejection")) }}.

why-no-financials:
  question: Why are issuers in the financial sector left out?
  each_loan: true
  when: priced is sameas loans[0] and approach_of(priced, "cns") and approach_of(priced, "cns").funnel.rejected | selectattr("reason", "eq", "Financial issuer") | list
  answer: |
    Financial companies borrow as their trade, under their own regulation, and their bonds can trade differently from others
    of the same rating.{{ cite("economic-circumstances") }} The search for {{ loan_name(priced) }} left out
    {{ approach_of(priced, "cns").funnel.rejected | selectattr("reason", "eq", "Financial issuer") | list | length | spelled }} for this reason.

internal-below:
  question: Why does the group borrow from outsiders at a lower rate?
  each_loan: true
  when: approach_of(priced, "ics") and not priced.is_unadjusted and not swap_facts([approach_of(priced, "ics")]).any and sample_facts(approach_of(priced, "ics")).lowest < conclusion.low.value
  answer: |
    {% set approach = approach_of(priced, "ics") %}
    {% set row = approach.sample | min(attribute="yield_.value") %}
    Its cheapest outside debt, {{ row.bond.id }}, yields {{ row.yield_ | percent }}. That debt is rated {{ row.bond.rating }} and has
    {{ row.bond.tenor | years }} to run, against {{ loan.rating }} and {{ loan.tenor | years }} for {{ loan_name(priced) }}. On the loan's
    terms its yield is {{ row.adjusted_yield | percent }}.{{ cite("internal-comparables") }}
    {% if approach.range.count > 1 %}
    So adjusted, the group's borrowings yield from {{ approach.range.minimum | percent }} to {{ approach.range.maximum | percent }}.
    {% endif %}

centred-range:
  question: Why is the range centred on one day, when the curve was read on several?
  each_loan: true
  when: priced.primary.centring is defined and priced.primary.centring and priced.primary.sample | length > 1 and conclusion.is_range
  answer: |
    Independent parties would have priced {{ loan_name(priced) }} on the market of the day when they agreed it. The curve then gave
    {{ priced.primary.centring.on_day | percent }}, and the rates of earlier dates were no longer on offer.

spreadsheet-quartiles:
  question: Why do the quartiles differ from those that a spreadsheet gives?
  each_loan: true
  when: >
    priced.primary.range.rule == "us"
    and (spreadsheet_quartiles(priced.primary).low | percent, spreadsheet_quartiles(priced.primary).high | percent)
    != (priced.primary.range.low | percent, priced.primary.range.high | percent)
  answer: |
    {% set other, found = spreadsheet_quartiles(priced.primary), priced.primary.range %}
    The US regulations take a result of the sample, or the average of two, where a spreadsheet interpolates. For
    {{ loan_name(priced) }}, QUARTILE.INC would give {{ other.low | percent }} to {{ other.high | percent }}, against
    {{ found.low | percent }} to {{ found.high | percent }} under the regulations.

two-countries:
  question: Why do the countries’ ranges differ, when the comparables are the same?
  each_loan: true
  when: priced.countries | map(attribute="range.rule") | unique | list | length > 1 and not any_single_figure(priced.countries)
  answer: |
    Each country draws the range by its own rule. For {{ loan_name(priced) }},
    {% for tested in priced.countries %}
    {{ "and" if loop.last else "" }} the rule {{ "chosen in place of that " if loop.first and has_chosen_rule(priced, countries[0].range_rule) else "" }}of {{ tested.country | country }} gives {{ tested.range.low | percent }} to {{ tested.range.high | percent }}{{ "." if loop.last else "," }}
    {% endfor %}
    {% if priced.range_in_every_country %}
    A rate from {{ priced.range_in_every_country[0] | percent }} to {{ priced.range_in_every_country[1] | percent }} is within every one.
    {% endif %}

not-the-median:
  question: Must the rate be the median?
  each_loan: true
  when: conclusion.is_range and conclusion.within_range and point_name(priced) == "median" and loan.rate | percent != conclusion.point | percent
  answer: |
    No. A rate within the range needs no adjustment, wherever in it the rate lies.{{ cite("point-in-range") }} The {{ rate_word(priced) }} of
    {{ loan.rate | rate }} on {{ loan_name(priced) }} stands although the median is {{ conclusion.point | percent }}.

outside-the-range:
  question: What follows from a rate outside the range?
  each_loan: true
  when: conclusion.is_range and conclusion.excess
  answer: |
    A tax authority may adjust it to a point within the range, which is often a central one.{{ cite("point-in-range") }} For
    {{ loan_name(priced) }}, the {{ point_name(priced) }} is {{ conclusion.point | percent(conclusion_places(priced)) }}, against the {{ rate_word(priced) }}
    of {{ loan.rate | rate }}. {{ see("scope") }} gives the rules that apply.
    {% for harbour in studies[priced.id].harbours if harbour.protects %}
    The safe harbour of {{ harbour.country | country }} bars such an adjustment there, but binds no other country.
    {% endfor %}

curve-range:
  question: Why is the range from market yield curves narrower than that from bonds?
  each_loan: true
  when: >
    approach_of(priced, "myca") and approach_of(priced, "cns") and not is_single_figure(approach_of(priced, "myca").range)
    and not approach_of(priced, "myca").has_width_from_issuers
    and approach_of(priced, "myca").range.high.value - approach_of(priced, "myca").range.low.value
    < approach_of(priced, "cns").range.high.value - approach_of(priced, "cns").range.low.value
  answer: |
    {% set found = approach_of(priced, "myca").range %}
    A curve is already an average over many issuers. For {{ loan_name(priced) }}, the range of {{ found.low | percent }} to {{ found.high | percent }}
    shows only how that average moved over {{ found.count | counted("date") }}. It checks the level of the result, not its spread.

fitted-curves:
  question: Why were the yield curves fitted, and how well do they fit?
  when: curve_sets(benchmarks) | selectattr("fit") | list
  answer: |
    {% set curves = curve_sets(benchmarks) | selectattr("fit") | first %}
    Fitted curves can be checked and redone from the bonds themselves. Those of {{ curves.date }} rest on
    {{ curves.fit.fit.count | counted("bond") }}, whose yields lie {{ curves.fit.fit.error | basis_points }} from {{ "the curves for all sectors" if curves.fit.fit.sectors else "them" }} in root mean square.
    {{ see("curves") }} gives their factors{{ ", and names the bonds that have no weight because their yields are far from those of their rating" if curves.fit.fit.strays else "" }}.

payment-terms:
  question: Do the payment frequency and day count matter?
  each_loan: true
  when: '"final_swap" in priced.primary.adjustments_made and not swap_facts([priced.primary], "final_swap").any'
  answer: |
    Yes. Interest that is paid sooner, or counted for actual days over a year of 360, is worth more at the same stated rate. On the
    {{ loan.terms }} terms of {{ loan_name(priced) }}, the same return takes a rate that differs by
    {{ adjustment_facts(priced, priced.primary, "final_swap").adjusted.amounts | basis_point_span }} from one on {{ priced.convention }} terms.

why-a-margin:
  question: Why is the result a margin, when most of the evidence pays a fixed rate?
  each_loan: true
  when: swap_facts([priced.primary], "final_swap").floating and noun(priced.primary) != "loan"
  answer: |
    {% if first %}
    A borrower can exchange a fixed rate for a floating one at the swap rate. What is left over is the price of its credit, which is what a margin pays for.
    {% endif %}
    For {{ loan_name(priced) }}, the margin of {{ conclusion.point | percent }} over {{ loan.base_rate }} is worth a fixed {{ loan.currency }} rate of {{ priced.fixed_point | percent }}.

other-currency:
  question: Can debt in one currency price a loan in another?
  each_loan: true
  when: priced.primary.adjuster.basis.currency != loan.currency
  answer: |
    {% if first %}
    Yes, once the gap between the two currencies' interest rates is allowed for. Lenders do this when they swap one into the other.{{ cite("comparability-adjustments") }}
    {% endif %}
    {{ see("provisions", priced) }} shows how {{ priced.primary.adjuster.basis.currency }} yields are carried into {{ loan.currency }} for {{ loan_name(priced) }}.

prepayment-costs:
  question: Why does a right to prepay raise the rate, if it is never used?
  each_loan: true
  when: '"prepayment" in priced.primary.adjustments_made and not loan.base_rate'
  answer: |
    {% if first %}
    A borrower prepays when it can refinance for less, which is when the lender would most like to keep the loan. The lender is paid for
    that risk at the start, however rates then move.
    {% endif %}
    On {{ loan_name(priced) }} it is worth {{ priced.premiums.adjustments.prepayment.amount | basis_points }}.

floor-lowers-margin:
  question: Why does a floor lower the margin, if the base rate never falls to it?
  each_loan: true
  when: '"floor" in priced.primary.adjustments_made'
  answer: |
    {% if first %}
    A floor protects the lender against a fall in rates. An independent lender pays for that protection at the start, through a lower
    margin, however rates then move.
    {% endif %}
    On {{ loan_name(priced) }} it is worth {{ priced.premiums.adjustments.floor.amount | basis_points }}.

pik-is-debt:
  question: Is a loan still debt if its interest can be deferred?
  each_loan: true
  when: loan.provisions.deferral
  answer: |
    {% if first %}
    Independent lenders accept deferral at a price. What counts is that the interest remains owed, and falls due on a fixed date.{{ cite("signs-of-debt") }}
    {% endif %}
    On {{ loan_name(priced) }}, the right ends on {{ loan.provisions.deferral.until }}{{ ", and can be used only when cash is short" if loan.provisions.deferral.conditional else "" }}.

undrawn-fee:
  question: Why is a fee due on money that has not been lent?
  each_loan: true
  when: loan.provisions.fees
  answer: |
    {% if first %}
    The lender must keep the funds ready, and must lend at the agreed price even if the borrower has weakened. Banks charge for that.{{ cite("fees") }}
    {% endif %}
    {{ see("fees", priced) }} covers the {{ plural(loan.provisions.fees | length, "fee", "fees") }} on {{ loan_name(priced) }}.

estimated-rating:
  question: How can a company be rated when no agency has rated it?
  when: credit | rejectattr("entity_rating.profile.rating") | selectattr("entity_rating.assessments") | list
  answer: |
    {% set analysis = credit | rejectattr("entity_rating.profile.rating") | selectattr("entity_rating.assessments") | first %}
    Its own figures and features are set against those that are typical of each rating, which the OECD Guidelines accept if the
    method is explained.{{ cite("rating-tools") }} {{ see("credit", analysis) }} gives the ratios of {{ entities[analysis.key].name }}, and
    what each does to the result.
    {% for check in parent_checks(analysis, credit) %}
    {% set found = check.entity_rating.assessments[0] %}
    On {{ entities[check.key].name }}, which is rated {{ check.entity_rating.rating }}, the {{ tool_name(found) }} gives {{ found.rated.rating }}.
    {% endfor %}

shadow-rating-reliability:
  question: How reliable is the shadow rating?
  when: leading_shadows(credit)
  answer: |
    {% set analysis = leading_shadows(credit)[0] %}
    {% set shadow = shadow_of(analysis) %}
    It uses fewer facts than an agency does,{{ cite("rating-tool-limits") }} so its agreement with the agencies was measured.{{ cite("rating-tool-consistency") }}
    On companies left out of the fit, its mean error was {{ shadow.variant.error.mean | number(1) }} notches. Those are listed companies, and the error was
    larger on unlisted entities. {{ see("shadow", analysis) }} gives the
    margin of error for {{ entities[analysis.key].name }}, and {{ see("shadow-model") }} gives every coefficient, so that the rating can be replicated.

shadow-rating-size:
  question: Why does size weigh on the rating?
  when: leading_shadows(credit) and size_notches(shadow_of(leading_shadows(credit)[0])) >= 1
  answer: |
    {% set analysis = leading_shadows(credit)[0] %}
    In the data, the agencies rate a smaller company lower than a larger one with the same ratios. For {{ entities[analysis.key].name }}, size
    accounts for {{ size_notches(shadow_of(analysis)) | number(1) }} notches against the typical rated company. The group's size does not enter the
    stand-alone rating, as any benefit of membership is assessed as implicit support.{{ cite("implicit-support") }}

support-without-guarantee:
  question: Why does the group’s strength count, when it has given no guarantee?
  when: raised_by_support(credit) and not guarantees
  answer: |
    {% set analysis = raised_by_support(credit)[0] %}
    An independent lender would allow for the chance that the group steps in, and would ask less. That benefit comes from
    membership alone, so no fee is due for it.{{ cite("implicit-support", "group-synergies") }} It takes {{ entities[analysis.key].name }} from
    {{ analysis.entity_rating.steps[0].rated.rating }} to {{ analysis.entity_rating.steps[1].rated.rating }}.

adjusted-statements:
  question: Why do the figures that are analysed differ from the reported ones?
  when: with_adjustments
  answer: |
    Reported figures are not always those on which an independent lender would rely, above all where dealings with the group shape them.{{ cite("controlled-transactions-in-accounts") }}
    {% for analysis in credit if analysis.id in with_adjustments %}
    {{ see("adjusted-statements", analysis) }} gives each adjustment for {{ entities[analysis.key].name }}, with its reason and the reported figure.
    {% endfor %}
    The adjustments serve this analysis alone, and do not restate the accounts.

rated-with-the-loan:
  question: Why is the borrower rated as if it had already borrowed?
  when: credit | selectattr("debt") | selectattr("entity_rating.assessments") | rejectattr("entity_rating.profile.rating") | list
  answer: |
    A lender bears the risk of the company that exists once the money is lent. To rate it on its last statements would leave out the
    very debt that is being priced. Debt that a loan repays is taken out first, so that nothing is counted twice.

bank-quote:
  question: Would a quote from the group’s bank not be simpler?
  when: loans | rejectattr("rests_on_safe_harbour") | list
  answer: |
    A bank's indication is neither a transaction nor an offer, and is not generally accepted as evidence.{{ cite("bank-opinions") }}
    This report relies on market yields instead, from the sources in {{ see("data") }}.

support-lowers-fee:
  question: Why does group support lower the fee?
  each: guarantee
  when: guarantee.gap > 0 and guarantee.ladder[0].key == "standalone" and guarantee.ladder[0].rated.rating != guarantee.borrower.rating
  answer: |
    {% if first %}
    A creditor expects a group to stand behind an important member, and lends to it for less even with no guarantee. Nothing is owed for that.{{ cite("group-synergies") }}
    {% endif %}
    For {{ priced.overview.name }}, the step from {{ guarantee.ladder[0].rated.rating }} to {{ guarantee.borrower.rating }} is therefore free, and the fee pays only for the step to {{ guarantee.guaranteed.rating }}.

whole-saving:
  question: Why does the guarantor not get the whole saving?
  each: guarantee
  when: priced.verdict.basis == "between" and conclusion.point.value < conclusion.high.value
  answer: |
    {% if first %}
    It may: the ceiling is within the range. But a borrower that paid it would gain nothing, and so would bargain for less.{{ cite("guarantee-yield-approach") }}
    {% endif %}
    At {{ conclusion.point | percent }}, {{ priced.overview.name }} leaves the borrower {{ room(conclusion, conclusion.point)[1] | basis_points }} better off.

loss-below-spread:
  question: Why is the expected loss so far below the gap in yields?
  each: guarantee
  when: priced.verdict.basis == "between" and approach_of(priced, "insurance").request.rates and approach_of(priced, "insurance").expected_cost.value < conclusion.high.value / 1.5
  answer: |
    {% if first %}
    Investors are paid for more than the defaults that history leads them to expect. They also ask a reward for the risk that things turn out worse, and for debt that is hard to sell.
    {% endif %}
    For {{ priced.overview.name }}, the expected cost is {{ approach_of(priced, "insurance").expected_cost | percent }} a year, against a gap of {{ conclusion.high | percent }}.

never-called:
  question: Why is a fee due on a guarantee that may never be called?
  each: guarantee
  when: priced is sameas guarantees[0] and conclusion.point.value > 0
  answer: |
    As with insurance, the fee pays for bearing the risk, whether or not it comes about. The guarantor is bound from {{ guarantee.debt.start }} to {{ guarantee.debt.maturity }}.{{ cite("guarantee-binding-commitment") }}

bridge-rate:
  question: Why does a short bridge bear a long-term rate?
  each_loan: true
  when: not priced.rests_on_safe_harbour and loan.priced_as and loan.priced_as.key == "take_out"
  answer: |
    {{ loan_name(priced) }} ends on {{ loan.maturity }}, but the need that it funds does not. A lender that is relied on to replace it bears the borrower's risk until {{ loan.priced_as.maturity }}.

demand-term:
  question: Is a note that is repayable on demand not always short-term?
  each_loan: true
  when: not priced.rests_on_safe_harbour and loan.priced_as and loan.priced_as.key == "demand_note" and loan.priced_as.stated
  answer: |
    No. Where the parties' conduct differs from their contract, the conduct counts.{{ cite("contract-and-conduct") }} For {{ loan_name(priced) }} it shows a term of {{ loan.tenor | years }}.

upstream-rate:
  question: Why does the owner pay its subsidiary so little?
  each_loan: true
  when: loan.upstream and not priced.is_unadjusted and loan.lender.rating and loan.rating < loan.lender.rating
  answer: |
    Interest pays for the borrower's risk, and not for the lender's. {{ loan_name(priced) }} is priced at {{ loan.rating }}, though {{ loan.lender.name }} would itself borrow at {{ loan.lender.rating }}.

junior-premium:
  question: Why is a junior loan so much dearer than the bank’s?
  each_loan: true
  when: approach_of(priced, "first_lien")
  answer: |
    After a default, the holder of the first lien is paid in full before a junior lender gets anything. Against {{ approach_of(priced, "first_lien").sample[0].yield_ | percent }} on the first-lien debt, the evidence gives
    {{ approach_of(priced, "first_lien").range.point | percent }} for {{ loan_name(priced) }}.

small-spread:
  question: Why does the financing company keep so little?
  each: back-to-back
  when: priced.facts.basis == "service fee"
  answer: |
    A financing company earns for what it does and for the risk that it really bears, and not for the whole loan.{{ cite("on-lending") }} For {{ priced.overview.name }}, that is {{ conclusion.point | basis_points }}.

many-advances:
  question: Why is each advance not priced by itself?
  each: advances
  when: priced.facts.first
  answer: |
    They are made under one agreement, at one rate, and a repayment belongs to no one of them. Their weighted term, {{ priced.figures.term_days | number }} days for {{ priced.overview.name }}, gives each its due weight.

metal-rate:
  question: Why is the rate in metal below the rate in money?
  each: metal-loan
  when: priced.facts.in_kind and conclusion.point.value < priced.benchmark.conclusion.point.value
  answer: |
    The metal that is repaid can be sold forward for more than it is worth today, and that gain is part of the lender's return. For {{ priced.overview.name }}, {{ conclusion.point | percent }} in {{ priced.facts.metal }} is
    as good as about {{ priced.benchmark.conclusion.point | percent }} in money.

no-coupon:
  question: Is there interest on a note that pays none?
  each: discount-note
  answer: |
    Yes. The discount of {{ priced.figures.discount.value | round | money(priced.overview.currency) }} on {{ priced.overview.name }} is interest that is paid at the end, and it is earned over the whole term.

not-at-par:
  question: Why is the loan not sold at its principal?
  each: transfer
  when: conclusion.point | percent != "100.00%"
  answer: |
    Its rate was fixed when it was made, and a like loan now pays {{ "less" if conclusion.point.value > 100 else "more" }}. The price of {{ conclusion.point | percent }} for {{ priced.overview.name }} gives the buyer today's return.

preferred-rate:
  question: Why do preferred shares pay more than a loan?
  each: preferred-share
  when: priced.id in shares_above_debt
  answer: |
    They rank behind all debt, and a dividend can be passed without a default. {{ priced.overview.name }} is priced at {{ priced.overview.rating }}, and at {{ conclusion.point | percent }} a year.

later-events:
  question: Does a later drawdown, repayment or amendment change the arm’s length result?
  when: loans | selectattr("history") | list
  answer: |
    No. A loan is priced on its terms, and on what the parties knew, as of its valuation date. A drawdown or a repayment changes only
    the balance on which interest accrues, and a loan that is replaced stops accruing on that day. A new rate or a longer
    term is a new bargain, which has to be priced as of its own date.{{ cite("realistic-options") }}
