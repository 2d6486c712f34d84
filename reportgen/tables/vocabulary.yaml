# Vendors' headers and words, under ours. Letter case, spacing and punctuation do not count.
# A firm adds its own in vocabulary.yaml in the firm folder, in the same form; those come first.

# Where a table has several headers of one list, the earliest in the list is read.
headers:
  id: [ISIN, ID_ISIN, ISIN Code, CUSIP, ID_CUSIP, FIGI, ID_BB_GLOBAL, Bloomberg ID, ID_BB, RIC, Preferred RIC,
       SEDOL, Identifier, Security ID, Bond ID, Instrument ID, CIQ ID, Loan ID, Facility ID, Reference]
  issuer: [Issuer Name, NAME_ISSUER, Issuer Long Name, TR.FiIssuerName, Company Name, Company, Borrower, Borrower Name,
           LONG_COMP_NAME, Name, Short Name, Ticker]
  currency: [Ccy, CRNCY, Curr, Currency Code, Principal Currency, Issue Currency, TR.FiCurrency]
  rating: [Credit Rating, Issue Rating, Security Rating, BBG Composite, BB_COMPOSITE, Bloomberg Composite Rating,
           Bloomberg Composite, Composite Rating, Composite]
  rating_sp: [S&P, S&P Rating, S&P Rtg, RTG_SP, S_and_P, S&P Issue Rating, S&P Long-term Issue Credit Rating,
              Standard & Poor's]
  rating_moodys: [Moody's, Moody, Moody's Rating, Moody Rtg, Moody Rating, RTG_MOODY, Moody's Long-term Issue Credit Rating]
  rating_fitch: [Fitch, Fitch Rating, Fitch Rtg, RTG_FITCH, Fitch Long-term Issue Credit Rating]
  rating_dbrs: [DBRS, DBRS Rating, DBRS Rtg, RTG_DBRS, Morningstar DBRS]
  maturity: [Maturity Date, Mty, Final Maturity, TR.FiMaturityDate, Redemption Date, Due Date, End Date]
  tenor: [Years to Maturity, MTY_YEARS, Yrs to Mty, Remaining Term, Term, Years, Year]
  date: [Quote Date, Price Date, Pricing Date, PX_DT, PX_CLOSE_DT, As of, As of Date, Observation Date, Curve Date,
         Trade Date, Dates, TIME_PERIOD, Effective Date]
  yield: [YLD_YTM_MID, Mid YTM, YTM Mid, Yield to Maturity Mid, Yld to Mty Mid, Mid Yield to Maturity, YTM,
          Yield to Maturity, Yld to Mty, YLD_CNV_MID, Mid Yield, Yield Mid, Yld, YAS_BOND_YLD]
  bid_yield: [YLD_YTM_BID, Bid YTM, YTM Bid, Yld to Mty Bid, Yield to Maturity Bid, YLD_CNV_BID, Yield Bid]
  ask_yield: [YLD_YTM_ASK, Ask YTM, YTM Ask, Yld to Mty Ask, Yield to Maturity Ask, YLD_CNV_ASK, Yield Ask]
  price: [PX_MID, Mid Price, Mid Px, Clean Price, PX_CLEAN_MID, PX_LAST, Last Price, Close Price, Px]
  bid_price: [PX_BID, Bid Px, Bid]
  ask_price: [PX_ASK, Ask Px, Ask, Offer Price, Offer]
  coupon: [Cpn, Coupon Rate, Current Coupon, TR.FiCouponRate]
  frequency: [Coupon Frequency, CPN_FREQ, Payment Frequency, Interest Frequency, Freq]
  day_count: [DAY_CNT_DES, Day Count Convention, Day Count Basis, DCC, Accrual Basis]
  coupon_type: [CPN_TYP, Cpn Type, Coupon Class]
  maturity_type: [MTY_TYP, Mty Type, Redemption Type]
  callable: [Is Callable, Callable Flag]
  make_whole: [MAKE_WHOLE_CALL, Make Whole Flag]
  putable: [Puttable, Is Putable]
  convertible: [Is Convertible]
  sinkable: [Is Sinkable]
  perpetual: [IS_PERPETUAL]
  next_call_date: [NXT_CALL_DT, Next Call, Next Call Dt, Call Date, First Call Date, 1st Call Date, FIRST_CALL_DT_ISSUANCE]
  duration: [Mod Dur Mid, DUR_ADJ_MID, Modified Duration, Mod Dur, DUR_MID]
  seniority: [Payment Rank, Seniority Level, Seniority Type, Rank, Ranking]
  sector: [Industry Sector, BICS Level 1, BICS_LEVEL_1_SECTOR_NAME, GICS Sector, GICS_SECTOR_NAME,
           TRBC Economic Sector, Primary Sector, Industry, Industry Group]
  country: [Cntry of Risk, Country of Risk, Country of Domicile, CNTRY_OF_DOMICILE, Domicile, Country Code, Cntry]
  amount: [Amount Outstanding, Outstanding Amount, Amt Out, AMT_OUTSTANDING, Amount Issued, Issued Amount,
           AMT_ISSUED, Offering Amount, Issue Size]
  rate: [Mid Rate, Market Rate, Swap Rate, Par Rate, Interest Rate, Mid, Outright]
  margin: [Spread over Base, Loan Margin, Idx + Margin, Quoted Margin, FLT_SPREAD, Floater Spread, LN_CURRENT_MARGIN]
  base_rate: [Index, Reference Rate, Reset Index, RESET_IDX, Floating Index]
  issue_date: [ISSUE_DT, Issued, Offering Date]
  call_price: [NXT_CALL_PX, Next Call Price]
  next_put_date: [NXT_PUT_DT, Put Date]
  put_price: [NXT_PUT_PX, Next Put Price]
  pair: [Currency Pair, Ccy Pair]
  value: [Last Price, PX_LAST, OBS_VALUE, Close]
  principal: [Principal Amount, Loan Amount, Notional, Amount]
  start: [Start Date, Effective Date, Issue Date, Drawdown Date, Closing Date]
  lender: [Lending Entity, Creditor]
  borrower: [Borrowing Entity, Debtor]
  key: [Entity, Entity ID, Entity Code, Code, ID]
  name: [Legal Name, Entity Name, Series]

# These come after the headers above. Other data goes by such names too, so a column whose cells do not suit is left
# out with a warning, and is no error.
tentative_headers:
  date: [Datum, Stichtag, Fecha, Valuation Date, Evaluation Date, Close Date, Close of Business Date, COB Date, Business Date,
         Holdings Date]
  ask_yield: [Offer Yield, Ask Yld, Ask Yield to Maturity]
  bid_yield: [Bid Yld, Bid Yield to Maturity]
  yield_to_worst: [Yield to Worst, YTW, Yld to Worst, Yld to Worst Mid, Mid Yield to Worst, Yield to Worst Mid, YLD_YTW_MID,
                   Yld to Worst Bid, Yld to Worst Ask, Bid Yield to Worst, Ask Yield to Worst, Worst Yield]
  issue_date: [Date of Issue, Issuance Date, First Settle Date, Dated Date, Effective Date]
  seniority: [Secured / Unsecured, Security Level, Debt Rank]
  country: [Country of Incorporation, Cntry of Incorp, Issuer Country, Location, Standort, Country of Issue]
  next_call_date: [Call/Put Date]
  workout_date: [Workout Dt, WORKOUT_DT_MID, WORKOUT_DT_BID, Worst Date, Yield to Worst Date, YTW Date]
  asset_class: [Asset Class, Anlageklasse, Asset Type]
  rate_type: [Rate Type, Curve Type, Type]
  compounding: [Compounding]
  signing_date: [Signing Date, Signed, Date Signed, Date of Signing, Signature Date, Agreement Date, Loan Signing Date,
                 Tranche Active Date, Facility Active Date, Facility Start Date, Closing Date, Deal Active Date, Start Date, Start,
                 Vertragsdatum, Abschlussdatum]
  interest_rate: [Interest Rate, Fixed Rate, Contract Rate, Rate of Interest, Rate, Interest, Pricing, Zinssatz, Sollzins,
                  Sollzinssatz, Nominalzins]
  floor: [Base Rate Floor, Index Floor, Rate Floor, EURIBOR Floor, SOFR Floor, LIBOR Floor]
  upfront_fee: [Arrangement Fee, Front-end Fee, Origination Fee]
  facility_fee: [Annual Fee]
  commitment_fee: [Undrawn Fee, Unused Fee]
  facility_type: [Facility Type, Tranche Type, Loan Type, Facility]
  secured: [Secured, Is Secured]
  margin: [Loan Spread, Drawn Margin, Drawn Spread, All In Spread Drawn, All In Drawn]
  base_rate: [Base Reference Rate, Benchmark Rate]
  maturity: [Tranche Maturity Date, Facility End Date, Termination Date, Expiry Date]
  currency: [Tranche Currency, Facility Currency]

# These count only in a table of comparables that has the rates of contracts, and no yields or prices.
# A currency or a unit at the end of the heading is passed over.
loan_headers:
  margin: [Spread, Credit Spread, Basis Spread, Interest Margin, Marge, Aufschlag]
  currency: [Währung, Waehrung]
  signing_date: [Origination Date, Loan Date, Contract Date, Drawdown Date, Beginn, Laufzeitbeginn]
  tenor: [Term, Loan Term, Laufzeit]
  amount: [Loan Amount, Facility Amount, Principal, Betrag, Darlehensbetrag, Kreditbetrag]
  lender: [Lender Name, Lenders, Bank, Bank Name, Creditor, Lending Entity, Darlehensgeber, Kreditgeber]
  guarantor: [Guarantors, Guarantor Name, Guaranteed by, Guarantee, Guaranteed, Parent Guarantee, Bürge, Bürgschaft]
  collateral: [Security, Collateral Type, Secured by, Secured on, Sicherheiten, Sicherheit, Besicherung]
  lien: [Lien Type, Lien Position, Lien Priority, Lien Rank]
  fixed_or_floating: [Rate Type, Interest Type, Interest Rate Type, Type of Rate, Fixed/Variable, Fixed/Floating,
                      Fixed or Variable, Variable/Fixed, Floating/Fixed, Zinsart]
  facility_type: [Darlehensart, Kreditart]
  floor: [Floor Rate, Interest Rate Floor]
  # These count only with a currency, as in "Arrangement fee (EUR)".
  upfront_fee_amount: [Upfront Fee, Arrangement Fee, Front-end Fee, Origination Fee, Bearbeitungsgebühr]

words:
  frequency:
    annual: ["1", A, Annually, Yearly, Ann, 12M, 1Y, Once a year]
    semiannual: ["2", S/A, Semi, Semi-annually, Half-yearly, 6M, Twice a year]
    quarterly: ["4", Q, Qtrly, Quarter, 3M]
    monthly: ["12", 1M]
  day_count:
    30/360: [30/360 US, 30U/360, US 30/360, 30/360 NON-EOM, 30/360 Bond Basis, Bond Basis, 30/360 NASD, 30by360]
    30E/360: [ISMA-30/360, ISMA-30/360 NONEOM, 30/360 ISMA, 30/360 ICMA, 30/360 European, Eurobond Basis]
    ACT/360: [Actual/360, A/360, ACT/360 NON-EOM, Actual by 360]
    ACT/365: [Actual/365, A/365, ACT/365F, ACT/365 Fixed, Actual/365 Fixed, Actual/365F, ACT/365 NON-EOM, Actual by 365]
    ACT/ACT: [Actual/Actual, A/A, ACT/ACT ICMA, ACT/ACT ISMA, ACT/ACT ISDA, Actual/Actual ICMA, Actual/Actual ISDA,
              ACT/ACT NON-EOM, ISMA ACT/ACT, "US:WIT ACT/ACT", Actual by Actual]
    BUS/252: [Business/252, BD/252, DU/252]
  seniority:
    senior: [Sr Unsecured, Senior Unsecured, Unsecured, Sr, Sr Preferred, Senior Preferred, Sr Non Preferred,
             Senior Non-Preferred, Senior Non-Preferred Unsecured, Senior Preferred Unsecured, Sr Unsec, Unsubordinated, Guaranteed,
             Senior Notes]
    secured: [Sr Secured, Senior Secured, 1st lien, 1.5 lien, 2nd lien, 3rd lien, First Lien, Second Lien,
              Third Lien, First Mortgage, Covered, Asset Backed, Mortgage, Sr Sec]
    subordinated: [Sub, Sr Subordinated, Senior Subordinated, Jr Subordinated, Junior Subordinated, Junior,
                   Subordinated Unsecured, Senior Subordinate, Subordinate, Junior Subordinate, Mezzanine,
                   Senior Subordinated Unsecured, Junior Subordinated Unsecured, Junior Unsecured, Subordinated Secured,
                   Senior Subordinated Secured, Junior Subordinated Secured, Tier 1, Tier 2, Additional Tier 1]
  coupon_type:
    fixed: [Fixed Rate, Fixed Coupon, Plain Vanilla Fixed Coupon, Zero, Zero Coupon]
    floating: [Floater, Floating Rate, Float, FRN]
    variable: [Step Cpn, Step Coupon, Step-up, Fixed to Floating, Fix-to-Float, Fixed then Floating, Resettable]
    pik: [Pay-in-kind, Payment in Kind, PIK Toggle]
    irregular: [Defaulted, Flat Trading, Exchanged, Funged]
  # These combine with a slash, as in CONV/PUT.
  maturity_type:
    bullet: [At Maturity, Normal, REF]
    callable: [Call]
    make-whole: [MWC, Make Whole Call]
    putable: [Put, Puttable]
    sinkable: [Sink, Sinking Fund]
    convertible: [Conv]
    perpetual: [Perp]
    extendible: [Ext, Extendable]
  rate_type:
    par: [Par Yield, Par Rate, Yield to Maturity, YTM]
    zero: [Spot, Spot Rate, Zero Rate, Zero Coupon]
    forward: [Fwd, Forward Rate, Instantaneous Forward]
  compounding:
    continuous: [Continuously]
    annual: [Annually, Yearly]
    semiannual: [Semi-annually, Half-yearly, Bond Equivalent]
    quarterly: []
    monthly: []
  pik_split: {interest: [Interest Split], principal: [Principal Split]}
  option: {call: [C], put: [P]}
  evidence:
    executed: [Signed, Traded, Market]
    bank quote: [Quote, Indication, Bank Opinion]
    term sheet: [Offer, Unsigned]
    co-investor: [Co-investor without equity]
    co-investor with equity: [Shareholder]
  format:
    note: [Promissory Note]
    term loan: [Term, TL, Term Loan A, Term Loan B]
    delayed draw: [Delayed Draw Term Loan, DDTL, Term Loan Facility]
    grid note: [Grid]
    revolver: [Revolving, Revolving Credit Facility, Revolving Facility, RCF, REV]
    bridge: [Bridge Loan]
  purpose:
    acquisition: [LBO, Takeover, Merger, Acquisition Financing]
    investment: [Capex, Capital Expenditure, Project Finance]
    working capital: [Liquidity]
    refinancing: [Refinance, Debt Repayment]
    distribution: [Dividend, Dividend Recapitalization, Share Buyback]
    general: [General Corporate Purposes, General Corporate, GCP]
  flag:
    "yes": [Y, "true", "1", X, Ja, Oui, Si, Wahr, Vrai, Waar]
    "no": [N, "false", "0", Nein, Non, Nee, Falsch, Faux, Onwaar]

# A sector is financial if one of its words begins with one of these.
financial: [financ, finan, bank, insur, reinsur, savings, brokerage, investment compan, capital markets, thrift]

# In the lists below too, each entry is the start of a word, or with a full stop the whole word.

# An issuer with such a name raises a warning where its sector is not given as financial.
financial_names: [bank, banque, banca, banco, leasing, insurance, finl, financial ser, bancshares, financial group,
                  financial corp, financial inc, financial holdings, reinsurance, assurance, assicurazioni, versicherung,
                  sparkasse, landesbank, rabobank, commerzbank, swedbank, caixabank, building society, credit agricole,
                  credit mutuel, credit suisse, goldman sachs, morgan stanley, jpmorgan, citigroup, wells fargo, barclays,
                  hsbc, natwest, standard chartered, bnp paribas, societe generale, bpce, ubs., ing groep, unicredit,
                  intesa, santander, nomura, mizuho, capital one, american express]

# An issuer with such a name is a property company, where its sector is financial or says nothing.
property_names: [reit, realty, real estate, propert, estates, immobil, immo., inmobiliaria, socimi, fonciere, wohnen, vastgoed,
                 fastighet, bostad, residential, aedifica, altarea, american tower, aroundtown, balder, british land, carmila,
                 castellum, citycon, cofinimmo, covivio, crown castle, ctp., digital dutch, digital euro, digital intrepid, equinix,
                 gecina, goodman, hammerson, heimstaden, icade, klepierre, kojamo, land securities, logicor, mercialys, prologis,
                 public storage, sagax, scentre, segro, shurgard, simon intl, unibail, ventas, vgp., vicinity centres, vonovia,
                 welltower, wp carey, wpc eurobond]

# Headings of an issuer's group and line of business, and of a description that opens with the group's ticker.
issuer_headers:
  group: [Ultimate Parent, Ultimate Parent Name, ULT_PARENT_TICKER_EXCHANGE, Parent Ticker, Issuer Ticker, Ticker, Issuer Group,
          Parent Company, Parent Name, Parent]
  subsector: [BICS Level 2, BICS_LEVEL_2_INDUSTRY_GROUP_NAME, Industry Group, GICS Industry Group, GICS Industry, Industry Subgroup,
              TRBC Business Sector, TRBC Industry Group, Sub Industry, Industry]
  description: [Security Description, SECURITY_DES, Security Name, Security]

# A sample has the borrower's sector if one of its sectors falls under the same name here. Financial is as above.
sectors:
  industrial: [industr, capital goods, manufactur, mfg, machinery, aerospace, defense, defence, engineering, construction,
               building products, conglomerate, transport, airline, railroad, logistics, shipping, electrical equipment]
  materials: [material, basic ind, chemical, metal, mining, steel, paper, packaging, container, forest]
  consumer: [consumer, retail, food, beverage, tobacco, apparel, textile, auto, vehicle, leisure, lodging, hotel,
             restaurant, gaming, home builder, homebuild]
  health: [health, pharma, biotech, medical, life science, consumer non cyclical]
  technology: [tech, software, semiconductor, electronics, information, it.]
  communications: [communic, telecom, media, cable, publishing, wireless, entertainment]
  energy: [energy, oil, pipeline, refin, midstream, petrol]
  utilities: [utilit, utils., electric., electricity, power, water, natural gas]
  real estate: [real estate, reit, propert, immobil]
  government: [government, govt, sovereign, treasur, agenc, supranational, municipal, public sector, local authorit]

# An issuer with such a name is taken for a government or a public body.
public_names: [government, republic of, kingdom of, state of, province of, city of, region of, commonwealth of,
               federation, federal republic, united states treasury, us treasury, bundesrepublik, ministry, municipal,
               development bank, international bond, sovereign, treasury note, treasury bond, treasury bill, gilt., european union,
               european investment bank, european stability, european financial stability, council of europe,
               bank for reconstruction, international development association, international finance corp,
               asian infrastructure, inter american, nordic investment bank, kreditanstalt, kfw., rentenbank,
               landwirtschaftliche rentenbank, export import bank, export development canada, federal home loan,
               federal farm credit, federal national mortgage, tennessee valley, dette sociale]

# A holding of one of these asset classes is rejected as not a plain bond, if it is a fund's or has no maturity.
not_bonds: [Cash, Cash and/or Derivatives, Cash Collateral and Margins, Cash & Equivalents, Money Market, FX, Currency,
            Forwards, Futures, Swaps, Options, Derivatives, Other Derivatives, Equity, Stock, Preferred, Convertible, ABS,
            Fund, Geldmarkt, Barmittel, Aktien]
