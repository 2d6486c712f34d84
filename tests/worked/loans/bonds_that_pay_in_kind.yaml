title: The price paid includes the accrued interest in kind
engagement: {loans.L1.approaches.cns.screen: none}
tables:
  bonds.csv: |
    id,issuer,currency,rating,maturity,frequency,day_count,coupon,pik_coupon,pik_split,price
    A,A,USD,BB,2027-09-16,annual,30/360,4,6,interest,99.880884817
    B,B,USD,BB,2027-09-16,annual,30/360,4,6,principal,99.672856610
expect:
  # Half a year of both coupons, 5, has accrued. At 10%, A is worth (4 + (4.24 + 112.36) / 1.1) / √1.1 = 104.880885.
  # B pays cash on the principal alone: (4 + (4 + 112.36) / 1.1) / √1.1 = 104.672857.
  approaches.cns.comparables.*.yield: [10, 10]
