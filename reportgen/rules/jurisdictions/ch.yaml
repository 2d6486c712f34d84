checked: 2026-12-21
since: 2022-01-01
range_rule: inclusive
checklists: [oecd]
provisions:
  - topic: standard
    of_lending: true
    since: 2024-01-01
    citation: "Federal Supreme Court, judgment 9C_690/2022"
    confirmed: true
    text: >-
      The tax administration publishes safe harbour rates each year. Another rate may be used if it is proved to be
      arm’s length; if that proof fails, the administration is not bound by the published rates.
  - topic: range
    citation: null
    confirmed: false
    text: >-
      The OECD Guidelines are followed, and in practice the interquartile range is used.
  - topic: outside
    citation: null
    confirmed: false
    text: >-
      The law does not fix the point to which a result outside the range is adjusted.
