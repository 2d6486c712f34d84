checked: 2026-12-21
since: 2022-01-01
range_rule: us
checklists: [us]
provisions:
  - topic: standard
    of_lending: true
    citation: "Treas. Reg. § 1.482-2(a)"
    confirmed: true
    text: >-
      Interest on a loan between controlled taxpayers must be at an arm’s length rate. For some loans in US dollars
      the regulations offer a safe harbour, of 100% to 130% of the applicable federal rate.
  - topic: range
    citation: "Treas. Reg. § 1.482-1(e)(2)"
    confirmed: true
    text: >-
      The full range of results may be used only where every material difference has been identified and adjusted
      for. Otherwise the interquartile range applies.
  - topic: outside
    citation: "Treas. Reg. § 1.482-1(e)(3)"
    confirmed: true
    text: >-
      A result outside an interquartile range is ordinarily adjusted to the median. Where the full range applies,
      the adjustment is normally to the mean.
  - topic: rating
    citation: "IRS Office of Chief Counsel, memorandum AM 2023-008 (29 December 2023)"
    confirmed: true
    text: >-
      The IRS takes the support that a borrower can expect from its group into account in its rating, even where the
      parent is the lender. The memorandum that says so is not precedent, but the IRS regards it as stating existing
      law.
  - topic: documentation
    citation: "Treas. Reg. § 1.6662-6(d)(2)(iii)"
    confirmed: true
    text: >-
      The documentation must exist when the return is filed, and be provided within 30 days of a request.
  - topic: penalty
    citation: "Internal Revenue Code § 6662(e)"
    confirmed: true
    text: >-
      A penalty can apply where the net adjustment exceeds the lesser of USD 5 million and 10% of gross receipts, or
      where the price charged is at least twice, or at most half, the correct one.
