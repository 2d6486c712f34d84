name: The rate on a pertinent loan or indebtedness
citation: Income Tax Act, section 17.1, and Income Tax Regulations, paragraph 4301(b.1)
checked: 2026-12-21
since: 2018-01-01
unconfirmed: that the treatment needs an election
values: {addition: 4}
