# The samples, curves and swaps behind a price.

small-sample:
  base: loan
  raises: {bonds.csv: {"Elm,USD,BB,": "Elm,USD,B+,"}}
  near_miss: {}
  expect: [warning, L1, rests on four bonds]

# The quartiles are 5.8% and 6.0%, so the fences are at 5.2% and 6.6%.
outlier (high):
  base: loan
  raises: {bonds.csv: {"6.1": "6.61"}}
  near_miss: {bonds.csv: {"6.1": "6.59"}}
  expect: [warning, L1, far from the rest for E (Elm).]

outlier (low):
  base: loan
  raises: {bonds.csv: {"5.7": "5.19"}}
  near_miss: {bonds.csv: {"5.7": "5.21"}}
  expect: [warning, L1, far from the rest for A (Alder).]

financial-name:
  base: loan
  raises: {bonds.csv: {Elm: Elm Bank}}
  near_miss: {bonds.csv: {Elm: Elmbank}}
  expect: [warning, L1, for E (Elm Bank).]

floating-comparable:
  base: loan
  both: {bonds.csv: {"6.1,Senior,Fixed": "6.1,Senior,Floating"}}
  raises: {loans.L1.approaches.cns.screen: {keep: [floating]}}
  near_miss: {}
  expect: [warning, L1, "though the coupon floats, for E (Elm)."]

chosen-by-hand (rejected):
  base: loan
  raises: {loans.L1.approaches.cns.reject: {E: In a takeover}}
  near_miss: {}
  expect: [note, L1, "by hand: E."]

chosen-by-hand (accepted):
  base: loan
  both: {bonds.csv: {"Elm,USD,BB,": "Elm,USD,B+,"}}
  raises: {loans.L1.approaches.cns.accept: {E: A close competitor}}
  near_miss: {loans.L1.approaches.cns.screen: {rating_notches: 2}}
  expect: [note, L1, "by hand: E."]

own-debt-rejected:
  base: loan with group debt
  raises: {group-debt.csv: {"Y,Example Operations Ltd.,USD,BB,": "Y,Stranger,USD,,"}}
  near_miss: {group-debt.csv: {"Y,Example Operations Ltd.,USD,BB,": "Y,Example Operations Ltd.,USD,,"}}
  expect: [warning, L1, "rejected: Y (not rated)."]

screen-step-skipped:
  base: loan
  both: {bonds.csv: {",sector": ",sector,maturity_type", ",Industrials": ",Industrials,At maturity"}}
  raises: {bonds.csv: {",seniority": "", ",Senior": ""}}
  near_miss: {}
  expect: [note, L1, has no 'seniority' column]

screen-value-missing:
  base: loan
  raises: {bonds.csv: {"6.1,Senior": "6.1,"}}
  near_miss: {}
  expect: [warning, L1, "gives no seniority for E,"]

options-unmatched:
  base: loan
  both: &call_schedule
    loans.L1.approaches.cns.options: calls.csv
    calls.csv: "id,date,price\nE,2030-01-16,100\n"
  raises: {calls.csv: {"E,": "Z,"}}
  near_miss: {}
  expect: [warning, L1, "lacks: Z."]

options-not-priced:
  base: loan
  both: *call_schedule
  raises: {}
  near_miss: {loans.L1.approaches.cns.yield_to: worst}
  expect: [note, L1, It changes no yield]

rating-adjustment-reversed:
  base: loan
  raises: {curves.csv: {"BB-,5.9,6.8": "BB-,5.59,6.49"}}
  near_miss: {curves.csv: {"BB-,5.9,6.8": "BB-,5.6,6.5"}}
  expect: [warning, L1, the weaker rating has the lower yield for D (Damson).]

tenor-adjustment-reversed:
  base: loan
  raises: {curves.csv: {"BB,5.6,6.5": "BB,5.6,5.59"}}
  near_miss: {curves.csv: {"BB,5.6,6.5": "BB,5.6,5.6"}}
  expect: [warning, L1, the longer tenor has the lower yield for B (Birch) and D (Damson).]

# The limit is 33% of 5.9%, or 194.7 bp. Damson's tenor takes 10 bp, and its rating 185 or 184.
large-adjustment:
  base: loan
  raises: {curves.csv: {"BB-,5.9,6.8": "BB-,7.45,8.35"}}
  near_miss: {curves.csv: {"BB-,5.9,6.8": "BB-,7.44,8.34"}}
  expect: [warning, L1, over 195 basis points for D (Damson).]

curves-too-close:
  base: loan on curves
  raises: {curves.csv: {"BB-,5.9,6.8": "BB-,5.62,6.52"}}
  near_miss: {curves.csv: {"BB-,5.9,6.8": "BB-,5.63,6.53"}}
  expect: [warning, L1, BB and BB- are at most 2 basis points apart]

few-curve-dates:
  base: loan on curves
  raises: {loans.L1.approaches.myca.dates: 3}
  near_miss: {loans.L1.approaches.myca.dates: 2}
  expect: [warning, L1, "asks for 3 dates, and the curves cover two dates"]

beyond-curve (the loan):
  base: loan on curves
  raises: {loans.L1.maturity: 2036-06-18}
  near_miss: {loans.L1.maturity: 2036-03-17}
  expect: [warning, L1, The tenor lies beyond]

beyond-curve (a comparable):
  base: loan with group debt
  raises: {group-debt.csv: {"BB,4,5.5": "BB,10.5,5.5"}}
  near_miss: {group-debt.csv: {"BB,4,5.5": "BB,10,5.5"}}
  expect: [warning, L1, A comparable's tenor lies beyond]

beyond-curve (a repayment):
  base: loan on curves
  raises: {loans.L1.amortisation.schedule: {2026-09-18: 50%}}
  near_miss: {loans.L1.amortisation.schedule: {2027-09-18: 50%}}
  expect: [warning, L1, A repayment lies beyond]

beyond-swaps:
  base: floating loan
  raises: {swaps.csv: {10Y: 42M}}
  near_miss: {swaps.csv: {10Y: 4Y}}
  expect: [warning, L1, beyond the last swap or forward rate]

basis-left-out:
  base: loan on curves
  both: {market.swap_curves: swaps.csv, loans.L1.currency: EUR}
  raises: {}
  near_miss:
    market.fx: fx.csv
    fx.csv: |
      date,pair,tenor,rate
      2026-03-16,EURUSD,spot,1.25
      2026-03-16,EURUSD,1Y,1.275
      2026-03-16,EURUSD,5Y,1.38
  expect: [warning, L1, EUR and USD are swapped on two swap curves]

# Half is repaid after four years and half after ten. Weighted by annuities, the par rate is
# (5.9 × 3.52 + 6.5 × 7.38) / 10.9 = 6.31%, against 6.2% at the average life. With five years for four, the gap is 7 bp.
amortisation-off-proxy:
  base: loan on curves
  both: {loans.L1.maturity: 2036-03-18, loans.L1.amortisation.schedule: {2030-03-18: 50%}}
  raises: {}
  near_miss: {loans.L1.amortisation.schedule: {2031-03-18: 50%}}
  expect: [warning, L1, 11 basis points from its proxy]

redraw-premium-unusual (high):
  base: loan on curves
  both: {loans.L1.format: revolver}
  raises: {loans.L1.fees.facility: 0.26%}
  near_miss: {loans.L1.fees.facility: 0.25%}
  expect: [note, L1, fee of 0.26% is outside the usual 20 to 25]

redraw-premium-unusual (low):
  base: loan on curves
  both: {loans.L1.format: revolver}
  raises: {loans.L1.fees.facility: 0.19%}
  near_miss: {loans.L1.fees.facility: 0.2%}
  expect: [note, L1, fee of 0.19% is outside]

# With each tenor taken from twelve, yields fall by 10 bp a year.
inverted-market:
  base: fitted curves
  raises: {bonds.csv: {",2,": ",10,", ",3,": ",9,", ",8,": ",4.0,", ",4,": ",8,", ",5,": ",7,"}}
  near_miss: {}
  expect: [note, L1, Yields fall with tenor]

curves-held-apart:
  base: fitted curves
  both: {loans.L1.approaches: {cns: {comparables: bonds.csv}}}
  raises: {bonds.csv: {",BB-,": ",BB+,"}}
  near_miss: {}
  expect: [note, L1, BB+ and BB are in order only because they may not cross]

# The sector has six BB bonds, or seven in the near miss.
derived-curve:
  base: fitted curves
  both: {market.yield_curves.model: shape-and-level}
  raises: {}
  near_miss: {bonds.csv: {"G,Cedar": "L,Larch,USD,BB,7,6.2,2026-03-16,Industrials\nG,Cedar"}}
  expect: [note, L1, curve for BB rests on six bonds]

# Of the eleven bonds, the borrower's sector keeps five, or six in the near miss.
thin-sector:
  base: fitted curves
  both:
    market.yield_curves.model: shape-and-level
    bonds.csv:
      5.7,2026-03-16,Industrials: 5.7,2026-03-16,Utilities
      6.1,2026-03-16,Industrials: 6.1,2026-03-16,Utilities
      6.3,2026-03-16,Industrials: 6.3,2026-03-16,Utilities
  raises: {bonds.csv: {"6.7,2026-03-16,Industrials": "6.7,2026-03-16,Utilities"}}
  near_miss: {}
  expect: [warning, L1, on the evidence of five bonds]

too-few-dates-to-filter:
  base: fitted curves
  both:
    market.yield_curves: {fit: history, model: dynamic, compare: no}
    tables.history: {file: quotes.csv, join: terms.csv}
    terms.csv: |
      id,issuer,currency,rating,maturity
      A,Alder,USD,BB,2028-03-16
      B,Birch,USD,BB,2030-03-16
      C,Cedar,USD,BB,2032-03-16
      D,Damson,USD,BB,2034-03-16
    quotes.csv: |
      id,date,yield
      A,2026-03-10,5.61
      B,2026-03-10,5.83
      C,2026-03-10,6.02
      D,2026-03-10,6.25
      A,2026-03-11,5.66
      B,2026-03-11,5.84
      C,2026-03-11,6.07
      D,2026-03-11,6.24
      A,2026-03-12,5.63
      B,2026-03-12,5.87
      C,2026-03-12,6.04
      D,2026-03-12,6.28
      A,2026-03-13,5.72
      B,2026-03-13,5.88
      C,2026-03-13,6.11
      D,2026-03-13,6.27
      A,2026-03-16,5.70
      B,2026-03-16,5.91
      C,2026-03-16,6.09
      D,2026-03-16,6.30
  # A quote from after the valuation date is not read.
  raises: {quotes.csv: {"2026-03-10": "2026-03-17"}}
  near_miss: {}
  expect: [note, L1, has under 5 dates]

fit-setting-not-used (a key that the model ignores):
  base: fitted curves
  both: {method.fit.outliers: 1}
  raises: {market.yield_curves.model: shape-and-level}
  near_miss: {market.yield_curves.model: nelson-siegel}
  expect: [warning, L1, The model 'shape-and-level' does not heed 'outliers']

fit-setting-not-used (a floor under no curve):
  base: fitted curves
  both: {market.yield_curves.outside: [{curves: floor.csv, use: floor}]}
  raises: {floor.csv: "date,currency,rating,2Y,8Y\n2026-03-16,USD,B+,5,5.5\n"}
  near_miss: {floor.csv: "date,currency,rating,2Y,8Y\n2026-03-16,USD,BB-,5,5.5\n"}
  expect: [warning, L1, The outside B+ curve is a floor to no fitted curve]
