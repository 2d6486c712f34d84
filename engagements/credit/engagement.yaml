# A worked example: from financial statements to a rate, with no rating typed for the borrower.
# The companies, the people and all the data are made up.
format: 2
client: Torvane Group
report_date: 2026-04-30
jurisdictions: [NL]
tax_year_start: 2026-01-01
made_up: true
group: Torvane Group makes heat exchangers and industrial cooling equipment at 21 plants in Europe and Asia.

entities:
  parent:
    name: Torvane N.V.
    country: NL
    sector: Industrials
    rating: BBB-
    rating_source: its made-up public rating, affirmed in February 2026
    business: It is the listed parent of the group, and runs its treasury.
    financials: group            # beside a rating, an assessment checks the tools
    assessment:
      shadow: {}
      scorecard:
        grid: manufacturing
        factors:
          scale: {grade: BBB, reason: "Revenue is EUR 4 billion, from three product lines and 40 countries."}
          market_position: {grade: BBB+, reason: It is first or second in each of its main markets.}
          stability: {grade: BBB, reason: Service contracts soften the cycle in new equipment.}
          financial_policy: {grade: BBB, reason: It has kept to its published limit on leverage for ten years.}
  spain:
    name: Torvane Ibérica S.L.
    country: ES
    owner: parent
    sector: Industrials
    business: It makes plate heat exchangers at two plants, and is the group’s only source of them.
    financials: spain
    group_dealings:              # how far the group's own prices shape its statements
      revenue: 35%
      costs: 12%
      prices: documented
      evidence: its made-up local file for 2025, dated 20 March 2026
    adjustments:
      - line: ebitda
        year: 2025
        change: -1.2m
        reason: Administrative expenses are net of a gain on the sale of a warehouse, which will not recur.
    assessment:
      shadow: {}                 # the first sets the stand-alone rating
      scorecard:                 # the second checks it
        grid: manufacturing
        factors:
          scale: {grade: B, reason: "It has one product line, and sells mainly in southern Europe."}
          market_position: {grade: BB, reason: It is the third largest maker in its region.}
          stability: {grade: BB, reason: Orders follow construction and industrial investment.}
          financial_policy: {grade: BB, reason: It reinvests most of its profit and makes no acquisitions.}
    support:
      parent: parent
      answers:
        legal: {level: low, reason: The parent guarantees none of its debt.}
        likelihood: {level: high, reason: "The group’s plan to 2030 expands it, and the parent put in new equity when orders fell in 2020."}
        contribution: {level: medium, reason: "It earns about 5% of the group’s EBITDA, and is its only source of plate heat exchangers."}
        degree: {level: medium, reason: "It uses the group’s treasury and purchasing, under local management."}
        association: {level: high, reason: It trades under the Torvane name.}
      reason: >-
        What decides is that the group has no other source of plate heat exchangers, and that a default would damage the name
        under which both trade. We go no higher, because nothing binds the parent and the company earns a small part of the
        group’s profit.
    debt_capacity:
      peers: peers

tables:
  spain: {file: data/spain.csv, provider: made-up accounts and forecasts}
  group: {file: data/group.csv, provider: made-up consolidated accounts}
  peers: {file: data/peers.csv, provider: made-up company data}
  bonds: {file: data/bonds.csv, provider: made-up bond data}
  curves: {file: data/curves.csv, provider: made-up curve data}

market:
  yield_curves: curves

loans:
  - id: L1
    lender: parent
    borrower: spain
    currency: EUR
    principal: 90m
    start: 2026-04-15
    maturity: 2031-04-15
    rate: 3.98%
    frequency: annual
    day_count: ACT/ACT
    seniority: senior
    prior_debt: 34%              # the secured bank loans that stay
    purpose: To repay a bank loan and build a third production line
    proceeds: {repays: 30m, repaid_rate: 5.6%}   # so that this debt is not counted twice
    agreement: Term loan agreement dated 15 April 2026
    debt: {interest_compulsory: yes, enforceable: yes, equity_rights: no, booked_as_debt: yes}
    functions: {assesses_credit: lender, decides_to_lend: lender, monitors: lender, decides_to_borrow: borrower}
    assets: {source_of_funds: the group’s cash, lender_can_bear_loss: yes}
    risks: {credit: lender}
    no_internal_comparables: >-
      The Borrower’s bank loans, including the one that is repaid, are secured on its plants. They were priced in 2019, before
      it joined the group, and so reflect another market and another credit.
    approaches:
      cns: {comparables: bonds}
      myca: {dates: 20}
