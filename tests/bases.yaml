# Made-up engagements in round figures. Each is a change (see changes.py) to its `base`, or to an empty folder.
# Everything starts on 18 March 2026, is valued on the 16th and runs for exactly four years.

# On 16 March a curve is 5.5%, plus 10 bp a year, plus 30 bp a notch below BB. So BB at four years is 5.9%.
market:
  format: 1
  client: Example Group
  report_date: 2026-03-20
  jurisdictions: [US]
  entities:
    parent: {name: Example Holdings Inc., country: US, rating: BBB-}
    sub: {name: Example Operations Ltd., country: US, sector: Industrials, rating: BB}
    finance: {name: Example Finance Inc., country: US}
  market: {yield_curves: curves.csv}
  curves.csv: |
    date,currency,rating,1Y,10Y
    2026-03-13,USD,BBB-,4.9,5.8
    2026-03-13,USD,BB,5.5,6.4
    2026-03-16,USD,BBB,4.7,5.6
    2026-03-16,USD,BBB-,5.0,5.9
    2026-03-16,USD,BB+,5.3,6.2
    2026-03-16,USD,BB,5.6,6.5
    2026-03-16,USD,BB-,5.9,6.8
    2026-03-16,USD,B+,6.2,7.1
  # Adjusted to BB and four years, these yield 5.7, 5.8, 5.9, 6.0 and 6.1. The US range is 5.8 to 6.0.
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield,seniority,coupon_type,sector
    A,Alder,USD,BB,4,5.7,Senior,Fixed,Industrials
    B,Birch,USD,BB+,3,5.4,Senior,Fixed,Industrials
    C,Cedar,USD,BB,4,5.9,Senior,Fixed,Industrials
    D,Damson,USD,BB-,5,6.4,Senior,Fixed,Industrials
    E,Elm,USD,BB,4,6.1,Senior,Fixed,Industrials
  swaps.csv: |
    date,currency,frequency,day_count,1Y,10Y
    2026-03-16,USD,semiannual,30/360,4,4
    2026-03-16,EUR,annual,ACT/ACT,2,2
  treasuries.csv: |
    date,currency,1Y,10Y
    2026-03-16,USD,3,3
  defaults.csv: |
    rating,1,2,3,4,5
    BBB-,0.2,0.5,0.9,1.3,1.8
    BB,0.6,1.4,2.4,3.5,4.6
    B+,2,4,6,8,10

loan:
  base: market
  loans:
    - id: L1
      lender: parent
      borrower: sub
      currency: USD
      principal: 100m
      start: 2026-03-18
      maturity: 2030-03-18
      rate: 5.9%
      frequency: semiannual
      day_count: 30/360
      seniority: senior
      approaches: {cns: {comparables: bonds.csv}}

loan on curves:
  base: loan
  loans.L1.approaches: {myca: {dates: 1}}

loan with options:
  base: loan on curves
  market.rate_model: {volatility: 1%, mean_reversion: 3%}

floating loan:
  base: loan on curves
  market.swap_curves: swaps.csv
  loans.L1.rate: null
  loans.L1.base_rate: SOFR
  loans.L1.margin: 1.9%

# The group's dearest outside debt yields 5.5%.
loan with group debt:
  base: loan
  loans.L1.approaches.ics: {comparables: group-debt.csv}
  group-debt.csv: |
    id,issuer,currency,rating,tenor,yield
    X,Example Operations Ltd.,USD,BB,4,5.4
    Y,Example Operations Ltd.,USD,BB,4,5.5

# The junior loans pay 300, 400 and 700 bp more than the senior ones.
second lien:
  base: loan
  loans.L1.seniority: subordinated
  loans.L1.approaches: {first_lien: {comparables: group-debt.csv, pairs: pairs.csv}}
  group-debt.csv: |
    id,issuer,currency,rating,tenor,yield,seniority
    X,Example Operations Ltd.,USD,BB+,4,5.4,Secured
  pairs.csv: |
    id,senior_margin,junior_margin
    P,3,6
    Q,3,7.0
    R,3,10

# Two ratings, 40 bp apart. Yields rise by 10 bp a year.
fitted curves:
  base: loan on curves
  market.yield_curves: {fit: bonds.csv, compare: no}
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield,date,sector
    A,Alder,USD,BB,2,5.7,2026-03-16,Industrials
    B,Alder,USD,BB,3,5.8,2026-03-16,Industrials
    C,Alder,USD,BB,4,5.9,2026-03-16,Industrials
    D,Birch,USD,BB,5,6.0,2026-03-16,Industrials
    E,Birch,USD,BB,6,6.1,2026-03-16,Industrials
    F,Birch,USD,BB,8,6.3,2026-03-16,Industrials
    G,Cedar,USD,BB-,2,6.1,2026-03-16,Industrials
    H,Cedar,USD,BB-,3,6.2,2026-03-16,Industrials
    I,Cedar,USD,BB-,4,6.3,2026-03-16,Industrials
    J,Cedar,USD,BB-,6,6.5,2026-03-16,Industrials
    K,Cedar,USD,BB-,8,6.7,2026-03-16,Industrials

# The guarantor is two notches stronger, so the ceiling is 60 bp. The floor is about 30 bp.
guarantee:
  base: market
  market.default_rates: defaults.csv
  guarantees:
    - id: G1
      guarantor: parent
      borrower: sub
      currency: USD
      amount: 100m
      start: 2026-03-18
      maturity: 2030-03-18
      fee: 0.5%
      approaches:
        myca: {dates: 1}
        insurance: {recovery: 70%, discount_rate: 3%, return_on_equity: 10%}
  # The US range is 0.4 to 0.6.
  fees.csv: |
    id,date,rating,tenor,guarantee_fee
    A,2025-06-02,BB,4,0.3
    B,2025-06-03,BB,4,0.4
    C,2025-06-04,BB,4,0.5
    D,2025-06-05,BB,4,0.6
    E,2025-06-06,BB,4,0.7
  grids.csv: |
    id,date,BBB-,BB+,BB
    A,2025-01-06,1,1.2,1.4
    B,2025-02-03,1,1.2,1.5
    C,2025-03-03,1,1.3,1.6
    D,2025-04-01,1,1.3,1.7
    E,2025-05-05,1,1.4,1.8

guarantee on fees:
  base: guarantee
  guarantees.G1.approaches: {cup: fees.csv}

two guarantees:
  base: market
  entities.finance.rating: BB
  guarantees:
    - &first_guarantee
      id: G1
      guarantor: parent
      borrower: sub
      currency: USD
      amount: 50m
      start: 2026-03-18
      maturity: 2030-03-18
      approaches: {myca: {dates: 1}}
    - {<<: *first_guarantee, id: G2, borrower: finance}

# The grid gives a notch for each half turn of debt / EBITDA: 2x is BBB-, 3x is BB and 4x is B+.
statements:
  base: market
  firm: firm
  firm/scorecards/plain.yaml:
    name: Plain
    ratios: {debt_to_ebitda: {weight: 100%, grid: {BBB-: 2x, B+: 4x}}}
  entities.sub.rating: null
  entities.sub.financials: sub.csv
  entities.sub.assessment: {scorecard: plain}
  sub.csv: &accounts |
    USD millions,2024,2025,2026F
    Revenue,380,400,420
    EBITDA,45,50,60
    Depreciation and amortisation,(10),(10),(10)
    Finance costs,(6),(6),(6)
    Income tax,(7),(8),(10)
    Cash,15,20,20
    Inventories,30,30,30
    Total current assets,110,120,120
    Total assets,320,350,350
    Total current liabilities,60,60,60
    Borrowings,100,100,100
    Total liabilities,195,200,200
    Share capital,80,80,80
    Retained earnings,45,70,70
    Total equity,125,150,150
    Capital expenditure,(12),(12),(14)
    Change in working capital,(1),(2),(1)
  parent.csv: *accounts

# With this loan the borrower owes three times its EBITDA, and so is rated BB.
rated borrower:
  base: statements
  loans:
    - id: L1
      lender: parent
      borrower: sub
      currency: USD
      principal: 50m
      start: 2026-03-18
      maturity: 2030-03-18
      frequency: semiannual
      day_count: 30/360
      approaches: {myca: {dates: 1}}

# The limit leaves room for 50m of new debt.
debt capacity:
  base: rated borrower
  entities.sub.debt_capacity: {limits: {debt_to_ebitda: 3x}}

# A fee of 0.1 at the start is 0.105 a year later, or 2.1% of the note's yield. On the loan's 5.9%, that is 12.39 bp.
back-to-back:
  base: loan on curves
  back_to_back:
    - id: S1
      loan: L1
      agency_fees: agency-fees.csv
      funding: {lender: A Bank, currency: USD, principal: 100m, maturity: 2030-03-18, rate: 5.7761%}
  agency-fees.csv: |
    id,tenor,yield,gross_fee
    A,1,5,0.1

# The Dutch rule puts 1% of the loan at risk.
dutch back-to-back:
  base: back-to-back
  entities.parent.country: NL
  market.fx: fx.csv
  fx.csv: |
    date,pair,tenor,rate
    2026-03-16,EURUSD,spot,1.25

# 1m is owed for 100 days, on which 3.6% is 10,000.
advances:
  base: market
  report_date: 2027-04-01
  tax_year_start: 2026-03-18
  advances:
    - id: S1
      lender: parent
      borrower: sub
      ledger: ledger.csv
      day_count: ACT/360
      rates: {USD: 3.6%}
      approaches: {myca: {dates: 1}}
  ledger.csv: |
    date,currency,amount,interest
    2026-03-18,USD,1000000,
    2026-06-26,USD,-1000000,10000

# The cash rate is 5.9% paid twice a year, which is 5.987% a year. The forward premium is 3% a year.
metal loan:
  base: market
  metal_loans:
    - id: S1
      lender: parent
      borrower: sub
      currency: USD
      start: 2026-03-18
      maturity: 2030-03-18
      metal: gold
      ounces: 1000
      spot: 2000
      settlement: in kind
      forwards: {4Y: 2251.02}
      approaches: {myca: {dates: 1}}

discount note:
  base: market
  discount_notes:
    - id: S1
      lender: parent
      borrower: sub
      currency: USD
      start: 2026-03-18
      maturity: 2030-03-18
      redemption: 100m
      frequency: semiannual
      day_count: 30/360
      approaches: {cns: {comparables: bonds.csv}}

# At 5.9% it is worth par, and each point of interest above that adds 3.517 to its price.
transfer:
  base: market
  transfers:
    - id: S1
      seller: finance
      lender: parent
      borrower: sub
      date: 2026-03-16
      currency: USD
      principal: 100m
      start: 2024-03-16
      maturity: 2030-03-16
      rate: 5.9%
      frequency: semiannual
      day_count: 30/360
      approaches: {myca: {dates: 1}}

preferred shares:
  base: market
  preferred_shares:
    - id: S1
      lender: parent
      borrower: sub
      currency: USD
      amount: 10m
      start: 2026-03-18
      maturity: 2030-03-18
      cumulative: yes
      frequency: semiannual
      day_count: 30/360
      approaches: {myca: {dates: 1}}

rate card:
  base: market
  rate_card:
    date: 2026-03-16
    currencies: [USD]
    ratings: [BB]
    tenors: [4Y]
    frequency: semiannual
    day_count: 30/360
    approaches: {cns: {comparables: bonds.csv}}
