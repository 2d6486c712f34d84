base: advances
named: S1-USD-2027
override: {make: {advances.S1.rating: BB-}, listed: ["S1, rating: BB-"]}
default: {state: {advances.S1.frequency: monthly}, listed: [S1, Interest is paid monthly.]}
rolled: S1 is reported from 2027-03-18.
# A notch is 30 bp paid twice a year, which is 28.9 bp paid monthly on ACT/360.
change: {make: {advances.S1.rating: BB-}, cause: rating, basis_points: 28.9}
