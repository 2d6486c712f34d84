title: From the guarantor's cost up to the borrower's saving
engagement:
  market.default_rates: defaults.csv
  guarantees.G1.maturity: 2027-03-18
  guarantees.G1.approaches.insurance: {recovery: 50%, discount_rate: 0%, return_on_equity: 10%}
tables:
  defaults.csv: "rating,1\nBBB-,0.2\nBB,0.6\n"
  fees.csv: "id,rating,guarantee_fee\nA,BB,0.4\nB,BB+,0.6\nC,BB-,0.9\nD,B+,3\nE,BB,0\n"
  letters.csv: "id,BBB-,BB\nA,0.5,1.5\n"
working:
  floor: 0.5 * (0.6 - 0.2) / 0.994 + 0.1 * 0.5 * 0.6
expect:
  basis: between
  conclusion: {low: = floor, point: = (floor + 0.6) / 2, high: 0.6, within_range: yes}
variations:
  - title: at a stated split
    engagement: {guarantees.G1.split: 25%}
    expect: {conclusion.point: = floor + (0.6 - floor) / 4}
  - title: with no floor, the split is of the ceiling
    engagement: {guarantees.G1.split: 25%, guarantees.G1.approaches.insurance: ~}
    expect: {basis: ceiling, ceiling: 0.6, floor: ~, conclusion: {low: 0.15, point: 0.15, high: 0.6}}
  - title: with no ceiling, it is not used
    engagement: {guarantees.G1.split: 25%, guarantees.G1.approaches.myca: ~}
    expect: {conclusion: {low: = floor, point: = floor}}
    findings: {fee-not-bracketed: yes}
  - title: a fee below a lone ceiling is untested
    engagement: {guarantees.G1.approaches.insurance: ~}
    findings: {fee-not-bracketed: yes, fee-outside-range: no}
  - title: one above it fails
    engagement: {guarantees.G1.approaches.insurance: ~, guarantees.G1.fee: 0.7%}
    findings: {fee-not-bracketed: no, fee-outside-range: yes}
  - title: where the cost is above the saving, any fee up to the saving passes
    tables: {defaults.csv: "rating,1\nBBB-,0.2\nBB,3\n"}
    expect: {basis: ceiling binds, conclusion: {low: 0.6, point: 0.6, high: 0.6, within_range: yes}}
  - title: and none above it
    engagement: {guarantees.G1.fee: 0.7%}
    tables: {defaults.csv: "rating,1\nBBB-,0.2\nBB,3\n"}
    expect: {conclusion.within_range: no}
  - title: one notch is a benefit
    engagement: {entities.parent.rating: BB+}
    expect: {basis: between, ceiling: 0.3}
  - title: a guarantee that does not bind earns nothing
    engagement: {guarantees.G1.binding: no}
    expect: {basis: not binding, conclusion: {point: 0, high: 0}}
  - title: comparable guarantees that come first set the range
    engagement: {guarantees.G1.approaches: {cup: fees.csv, myca: {dates: 1}}}
    expect:
      basis: comparables
      conclusion: {low: 0.4, point: 0.6, high: 0.9}
      approaches.cup.comparables: {D.reason: Rated more than one notch from BB, E.reason: No guarantee fee}
  - title: later, they only check it
    engagement: {guarantees.G1.approaches: {myca: {dates: 1}, cup: fees.csv}}
    expect: {basis: ceiling}
  - title: but they come before capital support
    engagement: {guarantees.G1.approaches: {capital_support: {equity: 5m, return_on_equity: 12%}, cup: fees.csv}}
    expect: {basis: comparables, approaches.capital_support.fee: = 12 * 5 / 100}
  - title: letters of credit that come first set the ceiling
    engagement: {guarantees.G1.approaches: {letter_of_credit: letters.csv, myca: {dates: 1}}}
    expect: {ceiling: 1.5}
  - title: unless there is a floor
    engagement:
      guarantees.G1.approaches:
        letter_of_credit: letters.csv
        myca: {dates: 1}
        insurance: {recovery: 50%, discount_rate: 0%, return_on_equity: 10%}
    expect: {ceiling: 0.6}
  - title: the OECD's example, with 8% alone and 6% guaranteed, fails a fee of 3%
    engagement: {guarantees.G1.fee: 3%}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BBB-,6,6\n2026-03-16,USD,BB,8,8\n"}
    expect: {ceiling: 2, conclusion.within_range: no}
  - title: Canada tests the full range
    engagement: {jurisdictions: [US, CA], guarantees.G1.fee: 0.42%, guarantees.G1.approaches: {cup: fees.csv}}
    tables: {fees.csv: "id,guarantee_fee\nA,0.4\nB,0.5\nC,0.6\nD,1.1\n"}
    expect:
      jurisdictions.US: {low: 0.45, point: 0.55, high: 0.85, within_range: no}
      jurisdictions.CA: {low: 0.4, point: 0.65, high: 1.1, within_range: yes}
    findings: {rate-outside-other-country: no}
  - title: and a fee may pass there but fail in the US
    engagement: {jurisdictions: [CA, US], guarantees.G1.fee: 0.42%, guarantees.G1.approaches: {cup: fees.csv}}
    tables: {fees.csv: "id,guarantee_fee\nA,0.4\nB,0.5\nC,0.6\nD,1.1\n"}
    findings: {rate-outside-other-country: yes}
  - title: a cost that equals the saving leaves one fee
    engagement: {guarantees.G1.fee: 0.4%, guarantees.G1.approaches.insurance.return_on_equity: 0%}
    tables:
      curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BBB-,5.5,5.5\n2026-03-16,USD,BB,6,6\n"
      defaults.csv: "rating,1\nBBB-,49.5\nBB,50\n"
    expect: {basis: between, floor: = 0.5 * 0.5 / 0.5, conclusion.within_range: no}
