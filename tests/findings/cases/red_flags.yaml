# A loan's terms and evidence that tax authorities attack.

on-demand:
  base: loan with options
  raises: {loans.L1.on_demand: yes}
  near_miss: {loans.L1.on_demand: no}
  expect: [warning, L1, The lender can demand repayment]

on-demand (demand note):
  base: loan on curves
  raises: {loans.L1.demand_note: yes}
  near_miss: {}
  expect: [warning, L1, no real maturity]

no-duty-to-pay:
  base: loan on curves
  raises: {loans.L1.debt.interest_compulsory: no}
  near_miss: {loans.L1.debt.interest_compulsory: yes}
  expect: [warning, L1, no duty to pay interest]

unconditional-pik:
  base: loan on curves
  raises: {loans.L1.pik.conditional: no}
  near_miss: {loans.L1.pik.conditional: yes}
  expect: [warning, L1, may defer interest at will]

convertible:
  base: loan on curves
  raises: {loans.L1.conversion: {holder: lender, at: market value}}
  near_miss: {}
  expect: [warning, L1, converts into shares]

conversion-not-priced (at a fixed price):
  base: loan on curves
  raises: {loans.L1.conversion: {holder: lender, at: fixed price}}
  near_miss: {loans.L1.conversion: {holder: lender, at: market value}}
  expect: [serious, L1, Conversion at a fixed price has a value]

conversion-not-priced (until it is valued):
  base: loan on curves
  both: {loans.L1.conversion: {holder: lender, at: fixed price}}
  raises: {}
  near_miss: {loans.L1.adjustments: [{name: Conversion, amount: -50bp, reason: Made up}]}
  expect: [serious, L1, nothing here prices]

short-acquisition-loan:
  base: loan on curves
  both: {loans.L1.purpose_type: acquisition}
  raises: {loans.L1.maturity: 2029-03-17}
  near_miss: {loans.L1.maturity: 2029-03-18}
  expect: [warning, L1, runs less than 3 years]

short-acquisition-loan (unless a bridge):
  base: loan on curves
  both: {loans.L1.purpose_type: acquisition, loans.L1.maturity: 2029-03-17}
  raises: {}
  near_miss: {loans.L1.format: bridge}
  expect: [warning, L1, is not a bridge]

long-working-capital-loan:
  base: loan on curves
  both: {loans.L1.purpose_type: working capital}
  raises: {loans.L1.maturity: 2029-03-19}
  near_miss: {loans.L1.maturity: 2029-03-18}
  expect: [warning, L1, runs over 3 years]

long-working-capital-loan (unless a revolver):
  base: loan on curves
  both: {loans.L1.purpose_type: working capital}
  raises: {}
  near_miss: {loans.L1.format: revolver}
  expect: [warning, L1, A loan for working capital]

long-revolver:
  base: loan on curves
  both: {loans.L1.format: revolver}
  raises: {loans.L1.maturity: 2031-03-19}
  near_miss: {loans.L1.maturity: 2031-03-18}
  expect: [warning, L1, runs over 5 years]

format-at-odds (term loan):
  base: loan on curves
  both: {loans.L1.purpose_type: working capital}
  raises: {}
  near_miss: {loans.L1.format: revolver}
  expect: [warning, L1, A term loan does not suit its purpose (working capital)]

format-at-odds (revolver):
  base: loan on curves
  both: {loans.L1.format: revolver}
  raises: {loans.L1.purpose_type: distribution}
  near_miss: {loans.L1.purpose_type: general}
  expect: [warning, L1, A revolver does not suit its purpose (distribution)]

format-at-odds (bridge):
  base: loan on curves
  both: {loans.L1.format: bridge}
  raises: {loans.L1.purpose_type: general}
  near_miss: {loans.L1.purpose_type: acquisition}
  expect: [warning, L1, A bridge does not suit its purpose (general)]

rates-fell (by half a point since the valuation date):
  base: loan with options
  both: {loans.L1.prepayment: yes}
  raises: &fall_of_51_bp {curves.csv: {"6.2,7.1\n": "6.2,7.1\n2026-03-19,USD,BB,5.09,5.99\n"}}
  near_miss: {curves.csv: {"6.2,7.1\n": "6.2,7.1\n2026-03-19,USD,BB,5.11,6.01\n"}}
  expect: [warning, L1, fallen by 51 basis points]

rates-fell (unless prepayment has a penalty):
  base: loan with options
  both: *fall_of_51_bp
  raises: {loans.L1.prepayment: yes}
  near_miss: {loans.L1.prepayment: {penalties: {2027-03-18: 1%}}}
  expect: [warning, L1, can prepay for free]

rates-fell (on a running loan):
  base: loan with options
  both: {loans.L1.prepayment: yes, loans.L1.start: 2025-03-18, loans.L1.valuation_date: 2026-03-16}
  raises: {loans.L1.rate: 8%}
  near_miss: {loans.L1.rate: 6.5%}
  expect: [warning, L1, Rates have fallen by]

interest-leakage (dearer funding):
  base: loan on curves
  raises: {loans.L1.funding: 5.91%}
  near_miss: {loans.L1.funding: 5.9%}
  expect: [warning, L1, "pays 5.91% for its funds, and earns 5.90%"]

interest-leakage (fixed against floating):
  base: floating loan
  raises: {loans.L1.funding: 1%}
  near_miss: {loans.L1.funding: {rate: 1%, base_rate: SOFR}}
  expect: [warning, L1, is fixed and the other floats]

upstream-dearer:
  base: loan with group debt
  both: {entities.parent.owner: sub}
  raises: {loans.L1.rate: 5.51%}
  near_miss: {loans.L1.rate: 5.5%}
  expect: [warning, L1, "pays its subsidiary 5.51%, and could borrow outside at 5.50%"]

upstream-dearer (not downstream):
  base: loan with group debt
  raises: {entities.parent.owner: sub}
  near_miss: {entities.sub.owner: parent}
  expect: [warning, L1, pays its subsidiary 5.90%]

far-above-group-cost:
  base: loan with group debt
  raises: {loans.L1.rate: 8.51%}
  near_miss: {loans.L1.rate: 8.5%}
  expect: [warning, L1, 301 basis points above the group's dearest]

guarantee-without-fee:
  base: loan on curves
  raises: {loans.L1.guarantee: {guarantor: parent}, loans.L1.lender: finance}
  near_miss: {loans.L1.guarantee: {guarantor: parent, fee: 0.5%}, loans.L1.lender: finance}
  expect: [warning, L1, Example Holdings Inc. guarantees the loan for no fee]

bridge-alone:
  base: loan on curves
  both: {loans.L1.format: bridge, loans.L1.maturity: 2027-03-18}
  raises: {}
  near_miss: {loans.L1.take_out: {maturity: 2031-03-18}}
  expect: [note, L1, The bridge is priced alone]

demand-note-runs-on:
  base: loan on curves
  both: {loans.L1.demand_note: yes}
  raises: {report_date: 2027-03-19}
  near_miss: {report_date: 2027-03-18}
  expect: [serious, L1, has run for over a year]

demand-note-runs-on (unless priced at its expected term):
  base: loan on curves
  both: {report_date: 2027-03-19}
  raises: {loans.L1.demand_note: yes}
  near_miss: {loans.L1.demand_note: {expected_term: 4Y, evidence: Never called}}
  expect: [serious, L1, priced as short-term]

lender-short-of-cash:
  base: loan on curves
  both: {entities.parent.owner: sub}
  raises: {loans.L1.upstream: {cash: 130m, needs: 32m}}
  near_miss: {loans.L1.upstream: {cash: 130m, needs: 30m}}
  expect: [serious, L1, "USD 2,000,000 short"]

upstream-below-group:
  base: loan on curves
  both:
    entities.finance.owner: sub
    entities.sub.owner: parent
    loans.L1.lender: finance
    loans.L1.upstream: {cash: 130m, needs: 30m}
  raises: {entities.parent.rating: BB+}
  near_miss: {entities.parent.rating: BB}
  expect: [warning, L1, "the group's rating, BB+, and its borrower is rated BB."]

cost-of-funds-leads:
  base: loan on curves
  both: {loans.L1.funding: 4.5%}
  raises:
    loans.L1.approaches: {cost_of_funds: &costs {expenses: 10bp, risk_premium: 1%, margin: 15bp}, myca: {dates: 1}}
  near_miss:
    loans.L1.approaches: {myca: {dates: 1}, cost_of_funds: *costs}
  expect: [warning, L1, The cost of funds is a fallback]

junior-premium-unusual (low):
  base: second lien
  raises: {pairs.csv: {"7.0": "6.99"}}
  near_miss: {}
  expect: [note, L1, a median of 399 basis points]

junior-premium-unusual (high):
  base: second lien
  raises: {pairs.csv: {"7.0": "9.01"}}
  near_miss: {pairs.csv: {"7.0": "9"}}
  expect: [note, L1, a median of 601 basis points]

junior-evidence-thin:
  base: second lien
  raises: {}
  near_miss: {loans.L1.approaches: {ics: {comparables: group-debt.csv}}}
  expect: [warning, L1, mostly private and unrated]

not-a-transaction:
  base: loan with group debt
  both: &bank_quote
    group-debt.csv: |
      id,issuer,currency,rating,tenor,yield,evidence
      X,Example Operations Ltd.,USD,BB,4,5.4,
      Y,Example Operations Ltd.,USD,BB,4,5.5,bank quote
  raises: {}
  near_miss: {loans.L1.approaches.ics.reject: {Y: Only a quote}}
  expect: [serious, L1, "comparable: Y (Example Operations Ltd.)."]

not-a-transaction (term sheet):
  base: loan with group debt
  both: *bank_quote
  raises: {group-debt.csv: {bank quote: term sheet}}
  near_miss: {group-debt.csv: {bank quote: executed}}
  expect: [serious, L1, an unsigned term sheet]

co-investor-loan:
  base: loan with group debt
  both: *bank_quote
  raises: {group-debt.csv: {bank quote: co-investor with equity}}
  near_miss: {group-debt.csv: {bank quote: co-investor}}
  expect: [serious, L1, "comparable: Y (Example Operations Ltd.)."]

amendment-raises-rate:
  base: loan on curves
  both: &amended
    loans.L1.replaces: {by: amendment, principal: 100m, start: 2024-03-18, maturity: 2026-03-19, rate: 5.89%}
  raises: {}
  near_miss: {loans.L1.replaces.rate: 5.9%}
  expect: [warning, L1, "rises from 5.89%, although the old loan had until 2026-03-19"]

amendment-raises-rate (unless the old loan had ended):
  base: loan on curves
  both: *amended
  raises: {}
  near_miss: {loans.L1.replaces.maturity: 2026-03-18}
  expect: [warning, L1, The rate rises]

study-after-the-event:
  base: loan on curves
  raises: {report_date: 2028-03-19}
  near_miss: {report_date: 2028-03-18}
  expect: [note, L1, over two years after the loan began]

no-capacity-analysis:
  base: debt capacity
  raises: {entities.sub.debt_capacity: null}
  near_miss: {}
  expect: [note, L1, no analysis of the borrower's debt capacity]

no-support-analysis:
  base: loan on curves
  both: {loans.L1.rating: BB}
  raises: {entities.sub.rating: null}
  near_miss: {}
  expect: [warning, L1, no rating of the borrower]

needless-covenants:
  base: loan on curves
  raises: {loans.L1.debt.covenants: yes}
  near_miss: {loans.L1.debt.covenants: no}
  expect: [note, L1, Financial covenants bind the borrower]

needless-covenants (unless a facility exceeds the debt capacity):
  base: debt capacity
  both: {loans.L1.debt.covenants: yes, loans.L1.format: revolver}
  raises: {loans.L1.principal: 49m}
  near_miss: {loans.L1.principal: 51m}
  expect: [note, L1, tested only at the start]

currency-mismatch:
  base: rated borrower
  both: {market.fx: fx.csv, fx.csv: "date,pair,tenor,rate\n2026-03-16,EURUSD,spot,1.25\n"}
  raises: {sub.csv: {USD millions: EUR millions}}
  near_miss: {}
  expect: [note, L1, "The loan is in USD, and the borrower reports in EUR"]

unusual-terms:
  base: loan on curves
  both:
    loans.L1.purpose_type: investment
    loans.L1.analyses.usual_terms: outside.csv
    outside.csv: |
      id,purpose,format,tenor
      F1,investment,revolver,3
      F2,investment,revolver,4
      F3,investment,revolver,5
  raises: {}
  near_miss: {outside.csv: {"revolver,5": "term loan,5"}}
  expect: [warning, L1, "share these terms: format: term loan."]

# On CHF 80m the maximum is 4% + (1 × 2.75% + 79 × 0.75%) / 80 = 4.775%.
outside-swiss-harbour:
  base: loan on curves
  both:
    entities.sub.country: CH
    loans.L1.safe_harbours: {CH: {company: operating}}
    market.fx: fx.csv
    fx.csv: "date,pair,tenor,rate\n2026-03-16,USDCHF,spot,0.8\n"
  raises: {loans.L1.rate: 4.78%}
  near_miss: {loans.L1.rate: 4.77%}
  expect: [warning, L1, Swiss safe harbour for 2026]
