# yaml-language-server: $schema=engagement.schema.json
#
# 1. Fill in the keys below. Those marked optional can wait: the draft highlights what is missing.
# 2. Save a bond export over data/bonds.csv, or point to it under `tables`. Vendors' own headers are understood.
# 3. Run `reportgen check` on this folder, and then `reportgen build`.
format: 2                        # chooses the default method
client:                          # the name on the cover
report_date:                     # such as 2026-03-20
jurisdictions:                   # such as [US, CA]; the first sets the range rule

entities:
  parent:                        # a short key of your choice
    name:                        # the legal name
    country:                     # such as US
    business:                    # optional: what it does
  subsidiary:
    name:
    country:
    owner: parent
    sector:                      # optional: such as Industrials
    rating:                      # such as BB or Ba2, including any support from the group
    rating_source:               # optional: who gave the rating, and when
    business:
    # With no rating, fill in data/financials.csv and use these instead:
    # financials: data/financials.csv
    # assessment: {shadow: {}}     # or with a check: {shadow: {}, scorecard: {grid: manufacturing}}
    # support: {parent: parent, status: strategically important}   # the parent then needs a rating
    # debt_capacity: {limits: {debt_to_ebitda: 4x, ebitda_cover: 3x}}

tables:
  bonds:
    file: data/bonds.csv         # CSV, TSV, .xlsx, .xlsm, .xls or .ods
    provider:                    # optional: the vendor, for source lines
    # columns: {yield: Mid YTM}  # ours: theirs, for a heading that is not recognised
    # set: {date: 2026-03-16}    # one value for every row

market:
  yield_curves: {fit: bonds}     # fitted to the bonds; or data/curves.csv, if you have curves

loans:
  - id: L1
    lender: parent
    borrower: subsidiary
    currency:                    # such as USD
    principal:                   # such as 100m
    start:                       # such as 2026-03-18
    maturity:
    valuation_date:              # optional: by default, two business days before the start
    rate:                        # optional: the rate under test, such as 6.75%
    # base_rate: SOFR            # for a floating loan, with `margin` in place of `rate`
    frequency:                   # annual, semiannual, quarterly or monthly
    day_count:                   # 30/360, 30E/360, ACT/360, ACT/365 or ACT/ACT
    seniority:                   # optional: secured, senior or subordinated
    # format, amortisation, prepayment, pik, fees: see the examples 'revolver' and 'mezzanine'
    purpose:                     # optional: what the money is for
    agreement:                   # optional: the contract's title and date
    debt:                        # optional: why it is debt; yes or no
      interest_compulsory:
      enforceable:
      repayment:                 # in words: how the borrower will service and repay it
    functions:                   # optional: lender, borrower or both
      assesses_credit:
      decides_to_lend:
      monitors:
    assets:
      lender_can_bear_loss:      # optional: yes or no
    risks:
      credit:                    # optional: who bears it
    no_internal_comparables:     # optional: why the group's own outside debt is not used
    approaches:                  # the first is the primary one
      cns: {comparables: bonds}                  # third-party bonds
      # ics: {comparables: data/group-debt.csv}  # the group's own outside debt
      # myca: {dates: 30}                        # the market curve on the last 30 dates

# guarantees:                    # beside the loans, or in their place: see the example 'guarantee'
#   - {id: G1, guarantor: parent, borrower: subsidiary, currency: USD, amount: 50m, start: 2026-03-18,
#      maturity: 2031-03-18, fee: 0.9%, binding: yes, approaches: {cns: {comparables: bonds}}}
