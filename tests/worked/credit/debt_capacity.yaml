title: The new debt that each limit allows, at 8%
engagement:
  loans: ~
  entities.sub.debt_capacity:
    rate: 8%
    limits:
      debt_to_ebitda: 4x
      net_debt_to_ebitda: 3.5x
      debt_to_capital: 60%
      debt_to_equity: 1.2x
      debt_to_assets: 45%
      ebitda_cover: 4x
      ebit_cover: 2.5x
      ffo_to_debt: 17%
expect:
  ratios: {debt_to_ebitda: 2, net_debt_to_ebitda: 1.6, ebit_cover: = 40 / 6, ffo_to_debt: 36, debt_to_capital: 40, ebitda_margin: 12.5}
  lines.pre_tax_profit: 34e6
  capacity.limits:
    debt_to_ebitda.allows: 100e6 # 200 / 50
    net_debt_to_ebitda.allows: 95e6 # (195 − 20) / 50
    debt_to_capital.allows: 125e6 # 225 / 375
    debt_to_equity.allows: 80e6 # 180 / 150
    debt_to_assets.allows: = (0.45 * 350e6 - 100e6) / 0.55
    ebitda_cover.allows: 81.25e6 # 50 / (6 + 6.5)
    ebit_cover.allows: 125e6 # 40 / (6 + 10)
    ffo_to_debt.allows: 76e6 # (36 − 6.08) / 176
  capacity: {amount: 76e6, binding: ffo_to_debt}
variations:
  - title: a limit that is breached allows nothing, and cover at a rate of nil anything
    engagement: {entities.sub.debt_capacity: {rate: 0%, limits: {debt_to_ebitda: 1.5x, ebitda_cover: 4x, ffo_to_debt: 18%}}}
    expect: {capacity.limits.*.allows: [0, ~, 100e6]}
  - title: cover at a low rate
    engagement: {entities.sub.debt_capacity: {rate: 0.5%, limits: {ebitda_cover: 5x}}}
    expect: {capacity.amount: = 4e6 / 0.005}
  - title: from the peers' quartile on the weaker side, without those whose sign is flipped
    engagement: {entities.sub.debt_capacity: {rate: 8%, peers: peers.csv}}
    tables: {peers.csv: "name,debt_to_ebitda,ebitda_cover\nA,0,4\nB,2.5,5\nC,3,8\nD,-4,0\n"}
    expect: {capacity.limits: {debt_to_ebitda.limit: 3, ebitda_cover.limit: 4}}
  - title: two peers are too few
    engagement: {entities.sub.debt_capacity: {rate: 8%, peers: peers.csv}}
    tables: {peers.csv: "name,debt_to_ebitda\nA,2\nB,2.5\nD,-4\n"}
    error: for two peers
