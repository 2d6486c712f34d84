title: Redeemed after four years, and priced on the B+ curve
engagement:
  preferred_shares.P1.maturity: 2030-03-18
  preferred_shares.P1.cumulative: no
  preferred_shares.P1.rate: 6.5%
  preferred_shares.P1.approaches: {myca: {dates: 1}}
expect:
  conclusion: {point: = 5.9 + 2 * 0.3, within_range: yes}
findings: {non-cumulative: yes}
report: ["| 6.50% a year, not cumulative |"]
