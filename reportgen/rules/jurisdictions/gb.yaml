checked: 2026-12-21
since: 2022-01-01
range_rule: inclusive
checklists: [oecd]
provisions:
  - topic: standard
    citation: "Taxation (International and Other Provisions) Act 2010, section 147"
    confirmed: true
    text: >-
      Where terms between connected persons differ from those of independent enterprises, and give one of them a
      potential UK tax advantage, its taxable profits are computed on the arm’s length terms instead.
  - topic: range
    citation: "HMRC International Manual, INTM485120"
    confirmed: true
    text: >-
      The interquartile range is not mandatory. It is used where the sample is sizeable and defects in comparability
      remain.
  - topic: outside
    since: 2025-11-01
    citation: "HMRC International Manual, INTM485120"
    confirmed: true
    text: >-
      HMRC adjusts a result outside the range to the median by default.
  - topic: rating
    since: 2026-01-01
    citation: "Taxation (International and Other Provisions) Act 2010, section 153A"
    confirmed: true
    text: >-
      The support that a borrower can expect from its group is taken into account. A guarantee may lower the arm’s
      length rate, but may not raise the arm’s length amount of debt. Loans made before 2026 come under this rule within two
      years, or earlier by election.
