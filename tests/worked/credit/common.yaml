# In USD millions for 2025: EBITDA of 50, debt of 100 at 6%, and equity of 150.
engagement:
  firm: firm
  entities.sub.financials: sub.csv
  loans.L1.principal: 40m
  loans.L1.approaches: {myca: {dates: 1}}
tables:
  sub.csv: |
    Example Operations Ltd. (USD millions),,
    ,2024,2025
    Revenue,380,400
    EBITDA,45,50
    Depreciation and amortisation,10,10
    Finance costs,6,6
    Income tax,7,8
    Net income,22,26
    Cash,15,20
    Total assets,320,350
    Borrowings,100,100
    Total liabilities,195,200
    Total equity,125,150
    Capital expenditure,12,12
  # A notch for each half turn: 2x is BBB-, 3x is BB and 4x is B+.
  firm/scorecards/plain.yaml: |
    name: Plain
    ratios:
      debt_to_ebitda: {weight: 100%, grid: {BBB-: 2x, B+: 4x}}
under: entities.sub.credit
