# Rules for a company that borrows within or outside its group and lends the money on.
checked: 2026-12-21
countries:
  NL:
    - since: 2007-01-01
      citation: Corporate Income Tax Act 1969 (Wet Vpb), article 8c
      equity: {share: 1, cap: 2000000, currency: EUR}
      unconfirmed: that article 8c is unchanged since its text of 2007
      text: >-
        Interest on linked group loans is left out of a Dutch company’s profit unless it bears real risk. It is deemed
        to do so if its equity at risk is at least the lower of 1% of its loans and EUR 2 million, and would really
        absorb losses. To pass that test does not show that its reward is arm’s length.
    - since: 2022-06-14
      citation: Transfer Pricing Decree of 14 June 2022 (Stcrt. 2022, 16685)
      text: >-
        The reward for risk goes to the party that controls the risk and has the financial capacity to bear it.
  LU:
    - since: 2017-01-01
      citation: Circular 56/1-56bis/1 of 27 December 2016
      intermediary_return: 2
      text: >-
        A Luxembourg financing company needs a real local presence and staff who can control the risk. Its equity at
        risk is set case by case: the former rule of 1% or EUR 2 million no longer applies. A pure intermediary may
        elect a return of 2% after tax on the assets that it finances.
