# The words from which a draft mapping suggests a class. Each is a regular expression that must start a word of the
# name, in lower case and without accents or punctuation. The first entry that fits decides, so exceptions come first.
names:
  - non_current_assets: >-
      acc\w* (dep|amort), provision for dep, amortizacion acumulada, ^amortissements? d, deferred tax assets?,
      (?<!other )non current assets?, capital work, cwip, right of use, rou\b, capital advance, long term (loans? to|receiv|invest)
  - other_current_assets: >-
      ^(?!.*(expense|reversal)).*(allowance|provision) for (bad|doubtful|expected credit), prepa(id|yment), accrued (income|revenue),
      ^(?!.*payable).*receiv(e?able|ble), (loans?|advances?) to\b, due from, advance tax, input (tax|vat|gst), vorsteuer
  - other_non_current_liabilities: >-
      deferred (income )?tax(?!.*(expense|charge|credit|income)), (provision|liabilit).*(gratuity|pension|retirement),
      pension (provision|obligation|liabilit), pensionsruckst
  - other_current_liabilities: >-
      accrued, accruals?, interest (payable|accrued), tax(es)? payable, provision(?!s?erlos), unearned,
      deferred (revenue|income), tds\b, (vat|gst|sales tax)\b(?!.*(expense|refund|written)), \w*ruckstellung, umsatzsteuer,
      aus lieferungen und leistungen, intereses a corto, transformables en subv, ^sur .*emprunts,
      interets courus, ^(?!.*(loan|note|bond|mortgage|lease|debenture|borrow)).*payables?\b
  - financial_income: >-
      interest? (income|received|earned|revenue), (revenue|income) from (interest|invest), dividends? (income|received),
      financ\w+ income, investment income, interest on .*(deposit|refund), \w*zinsertr, produits financiers, ingresos financieros
  - operating_costs: >-
      bank (charge|fee|service), (services|frais|commissions) bancaires, interest on (tds|customs?|tax|vat|gst), (property|payroll|profession\w*) tax, kalkul,
      dotations? (pour|aux) depreciation, reprises? (sur|pour)
  - non_operating: exceptional, extraordinary, ausserordentlich, exceptionnel, actualizacion de provisiones
  - interest_expense: >-
      interest\b(?! (income|received|earned|revenue|free|bearing)), financ\w+ (cost|charge|expense), borrowing cost,
      zins(?!.*(ertr|steuer|abschlag)), \w+zinsen, interets, charges d interet, intereses, gastos financieros, rentelasten, interessi passivi
  - financial_income: interest\b
  - depreciation: >-
      depreciation(?! des (stocks|comptes|creances|actifs circ)), depn, amorti[sz]ation, acc\w* dep,
      (sofort)?abschreibung(?!.*(forderung|finanzanl|umlauf|wertpap|vorrat|\buv\b|verlustanteil)), afa\b, amortizacion,
      dotations? (d exploitation )?aux amort,
      afschrijving, ammortament
  - income_tax: >-
      ^tax$, income tax, corporat\w+ tax, (current|deferred|prior year) tax, tax expense, taxation, korperschaftsteuer,
      gewerbesteuer, solidaritats, impots? sur les (benefices|societes), impuesto sobre (beneficios|sociedades),
      vennootschapsbelasting
  - cost_of_sales: >-
      cost ?of\b, cog[sm]\b, purchases?\b, consumption, direct (cost|expense|labou?r|material), changes? in (stock|inventor),
      opening stock, (freight|carriage) in, wareneingang, materialaufwand, achats?\b, compras?\b, inkoop, acquisti
  - non_operating: (gain|loss|profit).* (disposal|sale of)
  - other_operating_income: >-
      other (operating )?(income|revenue), (misc\w*|sundry|indirect) income, gains?\b, grants?\b, subsid(y|ies),
      sonstige\w* (betriebliche )?ertr, autres produits, otros ingresos
  - operating_costs: \w*expenses?\b, exp\b, \w*aufwand, \w*aufwendungen, gastos
  - retained_earnings: >-
      retained, accumulated (profit|loss|deficit|surplus), profit (and )?loss, p l\b, current year earnings, surplus,
      dividends?\b, drawings?, distributions?, \w*(gewinn|verlust)vortrag, gewinnrucklage, report a nouveau, remanente
  - other_equity: >-
      (share|securit\w+) premium, additional paid, reserves?\b, reservas?, oci\b, other (equity|comprehensive), treasury (stock|shares),
      non controlling, \w*rucklage, prima de emision, primes? d emission
  - current_debt: >-
      overdraft, (short term|current (portion|maturit)\w*).*(loan|debt|borrow|lease|note), (?<!non )current (borrow|lease|debt),
      (line of|cash|buyer s|revolving) credit, credit (line|card|facilit), revolver, working capital (demand )?loan, wcdl,
      commercial paper, kontokorrent, concours bancaires, (deudas|prestamos) a corto
  - non_current_debt: >-
      loans?\b, borrowing, (?<!bad )debt\b, notes? payable, bonds?\b, debenture, mortgage, lease (liabilit|obligation|payable),
      (finance|capital) lease, hire purchase, tl\b, \w*darlehen, kreditinstitut, anleihe, emprunts?, prestamos?,
      deudas (a largo|con entidades), \w*lening, mutui
  - share_capital: >-
      capital\b(?! (inventory|goods|gain|work|advance)), (common|preferred|ordinary|preference) (stock|share), shares issued, ccps,
      (gezeichnetes |stamm|grund)kapital, aandelenkapitaal, capitale
  - other_equity: equity\b, eigenkapital
  - cash_clearing: (bank|cash).*(clearing|transit|incoming|outgoing|(in|out) payment), undeposited, geldtransit, virements internes
  - cash: >-
      cash\b, banks?\b, che(ck|qu)ing, savings, current account, (ca|cc|fd)\b, (fixed|term|time) deposit, kasse, banques?,
      caisse(?!.*(sociale|retraite)), bancos?, caja, banca, cassa, kas\b
  - inventory: >-
      inventor, stocks?\b, raw material, finish\w* goods, work in pro, wip\b, goods in transit, merchandise, stores?\b,
      vorrate, \w*bestand, existencias, voorra, rimanenze
  - revenue: sales?\b, revenues?, turnover, income\b, fees earned, \w*erlose, umsatz, ventes?, prestations de services, ventas?, omzet, ricavi
  - operating_costs: >-
      salar, wages, payroll, staff, employee, rent\b, rental, insurance, utilit, travel, advertis, marketing, repair, maint,
      fees?\b, charges?\b, costs?\b, telephone, postage, printing, legal, audit, consult, freight, fuel, power, electric, bonus,
      allowance, commission, subscription, training, bad debt, writ\w+ off, exchange, forex, \w*kosten, lohne, gehalter, miete,
      loyers?, remunerations?, sueldos
  - non_current_assets: >-
      land\b, buildings?, plant\b, machine, equip?ment, furniture, fixtures, fittings, vehicles?, computers?, laptop, software,
      goodwill, intangible, patent, trademark, leasehold, premises, property, ppe\b, fixed assets?, investments?, grundstuck,
      gebaude, maschinen, \w*ausstattung, immobilisation, materiel, terrains?, inmovilizado, maquinaria
  - other_current_assets: >-
      debtors?, deposits?\b, advances?\b, refund, (?<!non )current assets?, forderung, clients?\b, clientes, deudores, debiteuren, crediti
  - other_non_current_liabilities: (non current|long term) liabilit
  - other_current_liabilities: >-
      creditors?, due to, liabilit, suppliers?, vendors?, customer (deposit|advance), withh, clearing, suspense, duties,
      verbindlichk, fournisseurs?, proveedores, acreedores, crediteuren, debiti
# The headings that say in which part of the statements the accounts below them are.
families:
  costs: expenses?\b(?! payable), expenditure, costs?\b, overheads?, aufwand, aufwendungen, charges$, gastos
  liabilities: liabilit, verbindlichkeiten, pasivo
  assets: assets?\b, aktiva, actif, activo
  equity: equit(y|ies), capital account, eigenkapital, capitaux propres, patrimonio
  income: (?<!comprehensive )(?<!deferred )incomes?\b(?! (tax|statement)), revenues?\b, sales( accounts)?$, ertrage, produits$, ingresos
group: >-
  inter ?co, intra ?group, i ?c\b, group compan, related (part|entit|compan), affiliat, parent\b, holding compan,
  subsidiar, shareholder loan, verbundene, gesellschafterdarlehen, groupe\b, empresas del grupo, groepsmaatschappij
