id: us
title: US principal documents
citation: "Treas. Reg. § 1.6662-6(d)(2)(iii)(B)"
since: 2022-01-01
items:
  - key: strategy
    text: An overview of the business, with the economic and legal factors that bear on pricing
  - key: organisation
    text: The organisation, with a chart
    sections: [parties]
  - key: special-documents
    text: Any document that the section 482 regulations specifically require
  - key: method
    text: The method chosen, and why
    sections: [cup, selection]
  - key: rejected-methods
    text: The methods rejected, and why
    sections: [selection]
  - key: transactions
    text: The transactions, and the internal data used to analyse them
    sections: [terms, functions]
  - key: comparables
    text: The comparables, how they were judged, and the adjustments
    sections: [provisions, approach, fees]
  - key: analysis
    text: The economic analysis and any projections relied on
    sections: [approach, conclusion, formulas]
  - key: later-data
    text: Relevant data obtained between the year end and the filing
  - key: index
    text: An index of the documents, and the system for keeping records
