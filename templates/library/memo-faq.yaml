# Questions that clients ask, answered in the review memo alone. The keys are those of faq.yaml.

how-much-room:
  question: How far could the rate move and still pass?
  each_loan: true
  when: conclusion.within_range and conclusion.has_floor and conclusion.has_ceiling and not conclusion.is_safe_harbour
  answer: |
    The rate on {{ loan_name(priced) }} could rise by about {{ priced.headroom[1] | in_basis_points }} basis points, or fall by
    about {{ priced.headroom[0] | in_basis_points }}. A rate near {{ conclusion.point | percent }} is the easiest to defend if an auditor
    changes the sample.

what-to-do:
  question: What can be done about a rate that does not pass?
  each_loan: true
  when: conclusion.excess
  answer: |
    On {{ loan_name(priced) }}, the gap to the {{ point_name(priced) if conclusion.has_own_point else conclusion.words.noun }} is worth about
    {{ loan.currency }} {{ priced.gap_at_stake.value | abs | round(-3) | number }} {{ "a year" if priced.overview.recurs else "over its term" }}. First confirm that {{ "the rating of " ~ loan.rating ~ " and " if loan.is_rated and loan.searches else "" }}the terms are right. If they are, {{ "any rate from" if conclusion.shape == "range" else "a rate of" }}
    {{ limits(conclusion) }} would pass. An amendment needs a commercial reason of its own, and
    does not cure the periods before it.

which-side:
  question: Which country’s authority has more reason to challenge the rate?
  each_loan: true
  when: loan.rate and not conclusion.is_safe_harbour and loan.lender.country != loan.borrower.country and loan.rate | percent != conclusion.point | percent
  answer: |
    {% set high = loan.rate.value > conclusion.point.value %}
    The rate of {{ loan.rate | rate }} on {{ loan_name(priced) }} is {{ "above" if high else "below" }} the {{ point_name(priced) if conclusion.has_own_point else conclusion.words.noun }} of
    {{ conclusion.point | percent }}. An adjustment to that point would raise taxable income in
    {{ (loan.borrower.country if high else loan.lender.country) | country }}, the {{ "borrower’s" if high else "lender’s" }} country.

which-instrument:
  question: Is this the right instrument?
  each_loan: true
  when: loan.purpose
  answer: |
    The form should suit the need. {{ loan_name(priced) }} is a {{ loan.format }} {{ "that runs for " ~ loan.tenor | years if loan.has_maturity else "with no maturity" }}, and its stated purpose is:
    {{ loan.purpose | sentence }} A lasting investment suits a term loan. A need that comes and goes suits a revolving facility, which an
    auditor may say would have been cheaper.

rating-matters:
  question: How much does the result depend on the rating?
  each_loan: true
  when: priced.id not in examined and one_notch_away(priced)
  answer: |
    {{ loan_name(priced) }} is priced at {{ loan.rating }}.
    {% for rating, shift, passes in one_notch_away(priced) %}
    At {{ rating }}, its {{ conclusion.words.noun }} would be about {{ shift | basis_points }} {{ "higher" if shift > 0 else "lower" }}
    {%- if passes is not none %}, and the rate would {% if conclusion.is_range %}be **{{ "within" if passes else "outside" }}** it{% else %}**{{ "pass" if passes else "not pass" }}**{% endif %}{% endif %}.
    {% endfor %}

extra-terms:
  question: Could the client add a right to prepay, or to defer interest?
  when: loans and not (loans | selectattr("loan.provisions.prepayment") | list or loans | selectattr("loan.provisions.deferral") | list)
  answer: |
    Either would change the price, so add it to the loan and build again. A free right to prepay invites the question of why the
    borrower did not refinance when rates fell. An unconditional right to defer interest makes the loan look more like equity.

no-security:
  question: Will a loan from a parent be accepted as unsecured?
  each_loan: true
  when: loan.unsecured_from_owner and not priced.rests_on_safe_harbour
  answer: |
    Not always. A parent already controls its subsidiary's assets, and an auditor may treat those not pledged elsewhere as
    collateral.{{ cite("parent-loan-security") }} {{ loan_name(priced) }} is priced as unsecured{{ ", at " ~ loan.rating if loan.is_rated else "" }}. Find out which
    assets are pledged to others.

large-unsecured:
  question: Why is a large unsecured loan at risk, even if its rate matches the comparables?
  when: findings | selectattr("code", "eq", "large-unsecured-loan") | list
  answer: |
    An authority may dispute the terms, and not only the rate for those terms. In *Chevron Australia Holdings Pty Ltd v
    Commissioner of Taxation* (2017 FCAFC 62), a group company raised money at about 1.2% and lent about USD 2.5 billion to
    the Australian company at about 9%, with no security, covenants or guarantee. The taxpayer argued that a loan on those terms
    would have cost at least as much in the market, and lost. That was under Australia's former rules, but the OECD Guidelines also look at
    each party's realistic options.{{ cite("realistic-options") }}
    Review {{ loan_names(findings | selectattr("code", "eq", "large-unsecured-loan") | map(attribute="subject") | list) }} for that pattern.
    Find out how the group's companies borrow from banks, and whether the parent usually guarantees them. To see what is at stake, build a
    copy with 'seniority: secured' or with a 'guarantee', and allow for a guarantee fee.

gross-up:
  question: Could an authority test the cost with the gross-up, and not the contractual rate?
  when: findings | selectattr("code", "eq", "gross-up-outside-range") | list
  answer: |
    It could. The report tests what the lender receives, but the borrower's expense includes the tax. The case for the gross-up is
    strongest where the borrower's other lenders would also have been abroad, and would have had the same clause. It is weakest where
    the borrower could have borrowed at home with no tax withheld, or where the lender also gets a credit for the tax.

lend-more:
  question: How much more could be lent?
  when: credit | selectattr("debt") | selectattr("capacity") | selectattr("capacity.amount") | rejectattr("debt.excess") | list
  answer: |
    {% for analysis in credit | selectattr("debt") | selectattr("capacity") | selectattr("capacity.amount") | rejectattr("debt.excess") %}
    {{ entities[analysis.key].name }} has capacity for {{ amount(analysis.capacity.amount, analysis) }}, against {{ amount(analysis.debt.principal, analysis) }} lent.
    {% endfor %}
    A larger loan may lower the rating and raise the rate, so run the analysis again before relying on that room.

support-score:
  question: How do the answers on group support score, and how near is another status?
  when: credit | selectattr("entity_rating.profile.support") | selectattr("entity_rating.profile.support.answers") | list
  answer: |
    The report gives a judgement, and no score. The points are the house's own aid to consistency, and have no outside source.
    {% for analysis in credit | reverse | unique(attribute="key") | reverse | selectattr("entity_rating.profile.support") | selectattr("entity_rating.profile.support.answers") %}
    {% set support = analysis.entity_rating.profile.support %}
    {{ entities[analysis.key].name }} scores {{ support.points }} of 10 points
    ({% for answer in support.answers.values() %}{{ answer.question.name | lower }} {{ answer.points }}{{ "" if loop.last else ", " }}{% endfor %}),
    where {{ support.rules.statuses[support.status_by_points].points }} or more {{ "leave" if support.status_by_points == "nonstrategic" else "make" }} a company {{ support.status_by_points }}.
    {% if support.status_by_answers != support.status_by_points %}
    The low likelihood of support holds it to {{ support.status_by_answers }}.
    {% elif support.points_to_fall and support.points_to_rise %}
    It is {{ support.points_to_fall | counted("point") }} from the status below, and {{ support.points_to_rise | spelled }} from the one above.
    {% elif support.points_to_fall %}
    It is {{ support.points_to_fall | counted("point") }} from the status below.
    {% elif support.points_to_rise %}
    It is {{ support.points_to_rise | counted("point") }} from the status above.
    {% endif %}
    {% if support.group_rating or support.stated_status %}
    No answer can change its rating, as {{ "it takes the group’s" if support.group_rating else "its status is stated" }}.
    {% elif analysis.other_answers %}

    Table: {{ entities[analysis.key].name }}: each single answer that would change the status from {{ support.status }}

    | Answer | Changed | Points | Status | Rating with support | Notches at stake |
    |---|---|--:|---|---|---|
    {% for other in analysis.other_answers %}
    | {{ other.answer.question.name }} | {{ other.answer.level | upper_first }} to {{ other.level }} | {{ other.points }} | {{ other.status | upper_first }} | {{ other.rating }} | {{ (other.notches | abs | spelled | upper_first) ~ (" up" if other.notches > 0 else " down") if other.notches else "No change" }} |
    {% endfor %}
    {% endif %}

    {% endfor %}

other-status:
  question: What if the authority takes another view of group support?
  when: credit | selectattr("by_status") | list
  answer: |
    A borrower's authority tends to argue for more support, and a lender's for less.
    {% for analysis in credit | selectattr("by_status") %}
    {{ entities[analysis.key].name }} would be rated
    {% for status, rating in analysis.by_status.items() %}{{ "and " if loop.last else "" }}{{ rating }} if {{ status }}{{ "." if loop.last else ", " }}{% endfor %}

    {% endfor %}

fee-which-side:
  question: Which country’s authority has more reason to challenge the fee?
  each: guarantee
  when: guarantee.fee and guarantee.guarantor.country != guarantee.borrower.country and guarantee.fee | percent != conclusion.point | percent
  answer: |
    {% set high = guarantee.fee.value > conclusion.point.value %}
    The fee on {{ priced.overview.name }} is {{ "above" if high else "below" }} {{ conclusion.point | percent }}, so it is that of
    {{ (guarantee.borrower.country if high else guarantee.guarantor.country) | country }}, the {{ "borrower’s" if high else "guarantor’s" }} country.

support-wipes-out-fee:
  question: Could the authority deny the fee altogether?
  each: guarantee
  when: guarantee.gap > 0 and conclusion.point.value > 0
  answer: |
    Yes, if it shows that the group would support {{ guarantee.borrower.name }} in any case, so that it has the group's rating already. The whole fee on
    {{ priced.overview.name }} rests on the gap of {{ notches(guarantee.gap) }}. Keep any evidence that the creditor would not have lent on these terms without it.

why-a-reserve:
  question: Why is the reserve not the expected loss?
  each_loan: true
  when: priced.id in reserves and reserves[priced.id].amount.value != reserves[priced.id].expected_loss.value
  answer: |
    ASC 740-10 picks one outcome, the best that is more than 50% likely to be matched or bettered. IFRIC 23 may weight them all. The two differ for {{ loan_name(priced) }}, so find out which standard the client reports under.
