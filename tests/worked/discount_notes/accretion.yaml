title: The discount accrues at a constant yield
working:
  growth: (100 / 80) ^ (1 / 8)
expect:
  rate: = 200 * (growth - 1)
  figures.discount: 20e6
  schedules.periods.2026-09-17: {opening: 80e6, accrued: = 80e6 * (growth - 1), closing: = 80e6 * growth}
  # From 18 March to 1 January is 283 days on 30/360.
  schedules.years.2026-12-31.closing: = 80e6 * growth ^ (283 / 180)
  schedules.years.2030-03-17: {opening: = 100e6 / growth ^ (77 / 180), closing: 100e6}
findings: {long-zero-coupon: no}
report: ["| USD 80,000,000 | BB |"]
variations:
  - title: compounded yearly
    engagement: {discount_notes.N1.frequency: annual}
    expect: {rate: = 100 * (1.25 ^ 0.25 - 1)}
  - title: over ten years with no payment looks like equity
    engagement: {discount_notes.N1.maturity: 2036-03-19}
    findings: {long-zero-coupon: yes}
  - title: ten years to the day does not
    engagement: {discount_notes.N1.maturity: 2036-03-18}
    findings: {long-zero-coupon: no}
