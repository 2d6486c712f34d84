title: Each step of the default screen, on either side of its bound
tables:
  bonds.csv: |
    id,issuer,currency,rating,maturity,yield,coupon,next_call_date,maturity_type,coupon_type,duration,seniority,sector
    plain,A,USD,BB,2030-03-16,6,6,,AT MATURITY,FIXED,0.55,Senior,Industrials
    late call,B,USD,BB,2030-03-16,6,6,2029-09-13,CALLABLE,FIXED,3,Senior,Industrials
    early call,C,USD,BB,2030-03-16,6,6,2029-09-12,CALLABLE,FIXED,3,Senior,Industrials
    undated call,D,USD,BB,2030-03-16,6,6,,CALLABLE,FIXED,3,Senior,Industrials
    put,E,USD,BB,2030-03-16,6,6,,PUTABLE,FIXED,3,Senior,Industrials
    floater,F,USD,BB,2030-03-16,6,6,,AT MATURITY,FLOATING,3,Senior,Industrials
    short duration,G,USD,BB,2027-04-16,6,6,,AT MATURITY,FIXED,0.54,Senior,Industrials
    short,H,USD,BB,2026-09-16,6,6,,AT MATURITY,FIXED,0.5,Senior,Industrials
    secured,I,USD,BB,2030-03-16,6,6,,AT MATURITY,FIXED,3,Secured,Industrials
    bank,J,USD,BB,2030-03-16,6,6,,AT MATURITY,FIXED,3,Senior,Banks
    blank,K Leasing,USD,BB,2030-03-16,6,6,,,,,,
    weak,L,USD,B+,2030-03-16,6,6,,AT MATURITY,FIXED,3,Senior,Industrials
    long,M,USD,BB,2032-03-17,6,6,,AT MATURITY,FIXED,3,Senior,Industrials
    matured,N,USD,BB,2026-03-16,6,6,,AT MATURITY,FIXED,3,Senior,Industrials
expect:
  approaches.cns.comparables:
    plain.accepted: yes
    late call.accepted: yes
    blank.accepted: yes
    early call.reason: Callable more than 184 days before maturity
    undated call.reason: Callable, with no call date given
    put.reason: Putable
    floater.reason: Interest is floating
    short duration.reason: Floating rate, as its short duration shows
    short.reason: Less than 2.00 years to maturity
    secured.reason: Secured
    bank.reason: Financial issuer
    weak.reason: Rated B+, more than one notch from BB
    long.reason: More than 6.00 years to maturity
    matured.reason: Matured on or before the valuation date
  approaches.cns.search.steps:
    rating.criterion: Rated BB+ to BB-, within one notch of BB
    tenor: {criterion: "2.00 to 6.00 years to maturity, within 2 years of the loan’s tenor", remaining: 3}
    coupon_type.criterion: Interest is not variable, paid in kind, suspended or floating
findings:
  screen-value-missing: for blank
  financial-name: K Leasing
  small-sample: "'keep: [callable]' would give five bonds and 6.00% to 6.00%; 'rating_notches: 2' would give four bonds"
variations:
  - title: features may be kept, and bonds chosen by hand
    engagement:
      loans.L1.approaches.cns.screen: {keep: [floating, financial]}
      loans.L1.approaches.cns.accept: {weak: It is alike.}
    expect:
      approaches.cns.comparables: {floater.accepted: yes, bank.accepted: yes, weak.accepted: yes}
    findings: {floating-comparable: floater (F), financial-name: no, chosen-by-hand: weak}
  - title: a bond cannot be both accepted and rejected
    engagement: {loans.L1.approaches.cns.accept: {weak: Alike.}, loans.L1.approaches.cns.reject: {weak: Unlike.}}
    error: both accepted and rejected
  - title: nor accepted once it has matured
    engagement: {loans.L1.approaches.cns.accept: {matured: Alike.}}
    error: cannot be accepted
  - title: a short duration says nothing of a bond with just a year to run
    engagement: {loans.L1.maturity: 2027-03-18}
    tables: {bonds.csv: "id,issuer,currency,rating,tenor,yield,duration\nA,A,USD,BB,1,6,0.5\n"}
    expect: {approaches.cns.comparables.A.accepted: yes}
