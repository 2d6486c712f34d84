id: oecd
title: OECD local file
citation: "OECD Guidelines, Annex II to Chapter V"
since: 2022-01-01
unconfirmed: items 7 to 20
items:
  - key: management
    text: The local company’s management structure, chart, reporting lines and locations
  - key: strategy
    text: Its business and strategy, and any recent restructuring or transfer of intangibles
  - key: competitors
    text: Its main competitors
  - key: transactions
    text: Each transaction and its context
    sections: [terms]
  - key: amounts
    text: The amounts paid and received, by the counterparty’s jurisdiction
  - key: parties
    text: The parties and how they are related
    sections: [parties]
  - key: agreements
    text: Copies of the agreements
  - key: comparability
    text: The comparability and functional analysis, with any changes
    sections: [debt, functions, rating]
  - key: method
    text: The method, and why it was chosen
    sections: [selection]
  - key: tested-party
    text: The tested party, if any, and why
    sections: [cup]
  - key: assumptions
    text: The main assumptions
    sections: [basis]
  - key: multi-year
    text: The reasons for any analysis over several years
    sections: [basis]
  - key: comparables
    text: The comparables, the search and its sources
    sections: [approach, data]
  - key: adjustments
    text: The comparability adjustments
    sections: [provisions, approach, formulas]
  - key: conclusion
    text: Whether the price is arm’s length, and why
    sections: [conclusion]
  - key: data-used
    text: The financial data used in applying the method
    sections: [data]
  - key: rulings
    text: Advance pricing agreements and rulings to which the local country is not a party
  - key: accounts
    text: The local company’s annual accounts
  - key: reconciliation
    text: Schedules that tie the data to those accounts
  - key: comparables-data
    text: The comparables’ data and where it came from
    sections: [data, curves]
