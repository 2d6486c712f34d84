base: rate card
named: Rate card
override: {make: {rate_card.approaches.cns.screen: none}, listed: ["rate_card.approaches.cns.screen: none"]}
default: {state: {rate_card.sector: Industrials}, listed: [rate_card, The borrowers are taken to be non-financial.]}
rolled: The rate card is as of 2027-03-16.
# The median bond's yield rises by 5 bp.
change: {make: {bonds.csv: {"4,5.9,": "4,5.95,"}}, subject: "rate card, USD BB 4Y", old: 5.90%, new: 5.95%}
