title: An owner's senior loan is unsecured, although it owns the borrower's assets
engagement: {entities.sub.owner: parent, loans.L1.seniority: senior}
report: [is treated as collateral]
variations:
  - title: nothing of that is said of a lender that is not the owner
    engagement: {entities.sub.owner: ~}
    report: [{not: is treated as collateral}]
  - title: nor of an owner's secured loan
    engagement: {loans.L1.seniority: secured, loans.L1.rating: BB}
    report: [{not: is treated as collateral}]
