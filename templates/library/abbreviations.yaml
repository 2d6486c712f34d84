# The report lists those that it uses.
30/360: Interest accrues as if each month had 30 days, and each year 360
30E/360: The European form of 30/360
ACT/360: Interest accrues for the actual days, over a year of 360
ACT/365: Interest accrues for the actual days, over a year of 365
ACT/ACT: Interest accrues for the actual days, over the actual days in the year
AO: Abgabenordnung, the German Fiscal Code
AStG: Außensteuergesetz, the German Foreign Tax Act
AUD: Australian dollar
CAD: Canadian dollar
CHF: Swiss franc
CUP: Comparable uncontrolled price
CUSIP: The identifier of a North American security
EUR: Euro
GBP: Pound sterling
HMRC: HM Revenue and Customs
INR: Indian rupee
IRS: US Internal Revenue Service
ISIN: International Securities Identification Number
JPY: Japanese yen
LISR: Ley del Impuesto sobre la Renta, the Mexican Income Tax Law
MNE: Multinational enterprise
OECD: Organisation for Economic Co-operation and Development
S&P: S&P Global Ratings
Treas. Reg.: US Treasury Regulations
USD: United States dollar
CC BY: The Creative Commons Attribution licence
EBIT: Earnings before interest and tax
EBITDA: Earnings before interest, tax, depreciation and amortisation
FFO: Funds from operations
UCI: University of California, Irvine
CORRA: Canadian Overnight Repo Rate Average
EURIBOR: Euro Interbank Offered Rate
LIBOR: London Interbank Offered Rate
SGD: Singapore dollar
SOFR: Secured Overnight Financing Rate
SONIA: Sterling Overnight Index Average
€STR: Euro short-term rate
