# Group support. The statuses and their notches follow S&P's Group Rating Methodology (1 July 2019) as it is commonly
# reported: the table itself was not checked against S&P's text. The questions and points are the house's own.
as_of: 2026-12-21
confirmed: false

# `uplift` is the most notches above the stand-alone rating, and `below_group` the least below the group's.
# `points` is the least that the answers must total, with low as 0, medium as 1 and high as 2.
statuses:
  core: {points: 9, below_group: 0, meaning: "integral to the group, which would support it in almost any circumstances"}
  highly strategic: {points: 7, below_group: 1, meaning: "all but integral to the group, which is very likely to support it"}
  strategically important: {points: 5, uplift: 3, below_group: 1, meaning: "important to the group’s long-term strategy, and likely to be supported"}
  moderately strategic: {points: 3, uplift: 1, below_group: 1, meaning: "useful to the group, which may support it in some circumstances"}
  nonstrategic: {points: 0, uplift: 0, below_group: 0, meaning: "of no strategic importance, so that no support is counted on"}

# Whatever the points, a low likelihood of support allows no more than this status.
if_unlikely: moderately strategic

questions:
  legal:
    name: Legal ties
    low: Nothing binds the group to its debts
    medium: Letters of comfort, or cross-default clauses
    high: The group is liable for its other debts
  likelihood:
    name: Likelihood of support
    low: The group might let it fail, or sell it
    medium: The group intends to keep it, and would probably support it
    high: The group has supported it, and its failure would harm the group
  contribution:
    name: Economic contribution
    low: A small part of the group’s revenue, profit and assets
    medium: A material part of the group’s revenue, profit or assets
    high: A leading part, or one on which the rest depends
  degree:
    name: Degree of integration
    low: It is run and funded on its own
    medium: It shares some management, treasury or supply
    high: It is run and funded as part of the group
  association:
    name: Association with the group
    low: It has its own name and markets
    medium: It is known to belong to the group
    high: It carries the group’s name and reputation
