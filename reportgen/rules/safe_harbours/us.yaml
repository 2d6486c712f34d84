name: The band around the applicable federal rate
citation: Treas. Reg. § 1.482-2(a)(2)(iii)
checked: 2026-12-21
since: 2022-01-01
# In percent of the applicable federal rate; and the longest term, in years, of the short- and mid-term rates.
values: {floor: 100, sale_leaseback_floor: 110, ceiling: 130, short_term: 3, mid_term: 9}
