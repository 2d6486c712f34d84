title: From the stand-alone rating to that with support
engagement:
  loans: ~
  entities.parent.rating: BBB
  entities.sub: {name: Example Operations Ltd., country: CA, standalone_rating: B, support: {parent: parent, status: strategically important}}
expect: {rating: BB}
variations:
  - title: no nearer than a notch below the group
    engagement: {entities.sub.standalone_rating: BB+}
    expect: {rating: BBB-}
  - title: a company as good as the group keeps its rating
    engagement: {entities.sub.standalone_rating: BBB}
    expect: {rating: BBB}
  - title: a better one is held to the group's
    engagement: {entities.sub.standalone_rating: A}
    expect: {rating: BBB}
  - title: unless it is insulated
    engagement: {entities.sub.standalone_rating: A, entities.sub.support.insulation: 2}
    expect: {rating: A-}
  - title: highly strategic needs no rating of its own
    engagement: {entities.sub.standalone_rating: ~, entities.sub.support.status: highly strategic}
    expect: {rating: BBB-}
  - title: and is not notched into default
    engagement: {entities.parent.rating: C, entities.sub.standalone_rating: ~, entities.sub.support.status: highly strategic}
    expect: {rating: C}
  - title: the sovereign ceiling comes after support
    engagement: {entities.sub.sovereign_ceiling: BB-}
    expect: {steps: {standalone: B, support: BB, ceiling: BB-}}
  - title: seven points are highly strategic
    engagement:
      entities.sub.support: {parent: parent, answers: {legal: low, likelihood: medium, contribution: high, degree: high, association: high}}
    expect: {support.status: highly strategic}
  - title: but not where support is unlikely
    engagement:
      entities.sub.support: {parent: parent, answers: {legal: high, likelihood: low, contribution: high, degree: high, association: high}}
    expect: {support.status: moderately strategic, rating: B+}
  - title: the memo gives the rating under every status
    memo: ["BBB if core, BBB- if highly strategic, BB if strategically important, B+ if moderately strategic, and B if"]
