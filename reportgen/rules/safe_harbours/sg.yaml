name: The indicative margin of Singapore
citation: Inland Revenue Authority of Singapore, indicative margins for related party loans
checked: 2026-12-21
since: 2017-01-01
unconfirmed: the margin for 2024
unconfirmed_years: [2024]
# The cap is in SGD. From `uncapped_from` it does not apply to a domestic loan between parties that are not lenders by trade.
values: {cap: 15000000, uncapped_from: 2025}
years:
  2017: {margin: 2.50}
  2018: {margin: 1.75}
  2019: {margin: 1.75}
  2020: {margin: 2.00}
  2021: {margin: 2.75}
  2022: {margin: 1.80}
  2023: {margin: 2.30}
  2024: {margin: 2.20}
  2025: {margin: 1.70}
  2026: {margin: 1.80}
