# The words by which the titles and headings of financial statements are understood, in each language.
# Each entry is a regular expression for whole words, in lower case and without accents. An underscore reads as a space.

# Statements
notes:
  en: ['^notes? (?:to|\d+)', '^notes$', 'statements? of changes in (?:\S+ )?equity']
  de: ['^(?:konzern)?anhang$', 'anlagen?spiegel', 'verbindlichkeitenspiegel', 'eigenkapital(?:spiegel|veranderungsrechnung)']
  fr: ['^annexes?$', 'variations? des capitaux propres']
  nl: ['^toelichting(?:$| op| bij)']
  es: ['^memoria$', 'cambios en el patrimonio']
  it: ['^nota integrativa']
balance:
  en: ['(?<!off.)balance[ -]?sheets?', '^(?:\w+\.? )?(?<!opening )(?<!closing )(?<!ending )(?<!beginning )(?<!cash )(?<!bank )balance(?! (?:at|as of|with|b/f|c/f|brought|carried))',
       'financial (?:position|condition)', '^b/?s$', 'statements? of assets and liabilities', '^sofp$']
  de: ['(?:konzern|handels|schluss|jahres)?bilanz(?:en)?']
  fr: ['(?<!hors.)bilans?', 'situation financiere']
  nl: ['balans']
  es: ['balances? (?:de situacion|general|consolidados?|abreviado)', 'situacion financiera', '^esf$']
  it: ['stato patrim\w+', 'situazione patrimoniale', '^sp$']
income:
  en: ['income[ -]?(?:state?ments?|stmt)', 'profit ?(?:and|or|&) ?loss(?! reserve)', 'p ?[&n] ?l', '^(?:i/?s|p/?l)$',
       'statements? of (?:\w+ )?(?:\(loss\) )?(?:income|operations?|earnings|loss)', 'results of operations$']
  de: ['(?:konzern-?)?gewinn-? ?(?:und|u\.|&) ?-?verlust-?rechnung', 'gu?v', 'g ?[&+] ?v', '(?:erfolgs|gesamtergebnis|ergebnis)rechnung']
  fr: ['comptes? de resultats?', 'comptes? de (?:profits et pertes|pertes et profits)', 'etat du resultat', '^(?:cdr|cr|cpc)$']
  nl: ['winst-? ?(?:en|&)[ -]?verlies(?:rekening)?', '(?:resultaten|exploitatie)rekening', 'w ?& ?v', 'staat van baten en lasten']
  es: ['perdidas y ganancias', '(?:cuenta|estado)s? de resultados?', 'p ?y ?g', '^eri?$', 'estado resultados']
  it: ['conto economico', '^ce$']
cash:
  en: ['(?<!free )(?<!discounted )cash[ -]?flows?(?! hedg)', '^c/?fs?$', '(?:operating|investing|financing) activities']
  de: ['(?:konzern-?)?(?:kapitalfluss|geldfluss|cashflow)-?rechnung', '^kfr$']
  fr: ['flux de tresorerie', 'tableau de financement', '^tft$']
  nl: ['kasstroom(?:overzicht)?', 'kasstromen']
  es: ['flujos? de (?:efectivo|caja)', '^efe$']
  it: ['rendiconto finanziario', 'flussi (?:finanziari|di cassa)']
notes_name:  # in the name of a sheet
  en: ['notes?(?! payable)']
notes_title:  # over a sheet that is all notes
  en: ['^notes (?:to|on|forming)']
income_name:  # only as the whole name of a sheet, or in a column that names each row's statement
  en: ['(?:annual.)?income(?:.annual)?']
  fr: ['resultat']
file_name:  # in the name of one of several files, by the statement
  balance: ['balance', 'bs']
  income: ['income',  'pl', 'pnl']
  cash: ['cash', 'cf']
balance_side:  # as a whole heading, it opens the balance sheet
  de: ['aktiva', 'passiva', 'aktiven', 'passiven', 'aktivseite', 'passivseite']
  fr: ['actif', 'passif']
  nl: ['activa', 'passiva']
  es: ['activo', 'pasivo', 'patrimonio neto y pasivo']
  it: ['attivo', 'passivo']
assets:
  en: ['assets']
  de: ['aktiva', 'aktiven', 'aktivseite', '(?:anlage|umlauf)vermogen', 'vermogenswerte']
  fr: ['actifs?']
  nl: ['activa']
  es: ['activos?']
  it: ['attivo', 'attivita(?! (?:operativa|di))', 'immobilizzazioni']
claims:
  en: ['liabilities', 'equity', 'creditors', 'capital']
  de: ['passiva', 'passiven', 'passivseite', '(?:eigen|fremd)kapital', 'verbindlichkeiten', 'ruckstellungen', 'schulden']
  fr: ['passifs?', 'capitaux propres', 'dettes']
  nl: ['eigen vermogen', 'voorzieningen']
  es: ['pasivos?', 'patrimonio neto', 'fondos propios']
  it: ['passivo', 'passivita', 'patrimonio netto', 'debiti']
opens_assets:  # as the whole label of a row with figures, which its parts follow
  de: ['(?:anlage|umlauf)vermogen']
  fr: ['actifs? (?:immobilises?|circulants?)']
  nl: ['(?:vaste|vlottende) activa']
  es: ['activo (?:no )?corriente']
  it: ['immobilizzazioni', 'attivo circolante']
ends_assets:  # in the label of a row with figures
  en: ['total assets', 'liabilit\w+', 'creditors', 'payables?']
  de: ['summe (?:der )?aktiva', 'bilanzsumme', '(?<!durch )eigenkapital', 'gezeichnetes kapital', 'verbindlichkeiten', 'ruckstellungen']
  fr: ['total (?:de l.)?actif$', 'total general', 'capitaux propres', 'dettes', 'emprunts']
  nl: ['totaal (?:der )?activa', 'eigen vermogen', 'schulden']
  es: ['total activo(?! (?:no|corr))', '^\W*(?:\w\W+)?(?:patrimonio neto|pasivo)', 'fondos propios', 'deudas']
  it: ['totale attivo(?! circ)', '^\W*(?:\w\W+)?patrimonio netto', 'debiti']

# Sheets that stand beside the statements
other_sheet:
  en: ['cover(?: page)?', 'document and entity', 'parentheticals?', 'key stats', 'multiples', 'ratios?', 'segments?',
       'common.?size\w*', '(?:vertical|horizontal|trend) analysis', 'capitali[sz]ation', 'capital structure', 'dcf', 'wacc',
       'valuation', 'dupont', 'altman\S*', 'dashboard', 'charts?', 'peers?', 'comps', 'sensitivity', 'scenarios?',
       'changes in (?:\S+ )?equity', '(?:stock|share)(?:holder|owner)\S* equity', 'statements? of equity', 'soci?e',
       'assumptions?', 'trial balance', 'tb', 'workings?', 'pivot', 'computation', 'discounted cash flow', 'metrics']
  de: ['deckblatt', 'kennzahlen', 'segmente?']
  fr: ['page de garde', 'sig']
  nl: ['voorblad', 'kengetallen']
  es: ['portada', 'ecpn']
  it: ['copertina', 'indici']
vendor_sheet:  # the whole name of a sheet that Capital IQ adds to the statements
  en: ['supplemental', 'industry specific', 'pension.opeb']
comprehensive:
  en: ['comprehensive']
  de: ['gesamtergebnis\w*']
consolidated:
  en: ['consolidated', 'group']
  de: ['konzern\w*']
  fr: ['consolidee?s?']
  nl: ['geconsolideerde?']
  es: ['consolidad[oa]s?']
  it: ['consolidat[oa]']
standalone:
  en: ['stand.?alone', 'unconsolidated', 'non.consolidated', 'separate', 'parent(?: company)?', 'company(?= (?:only|balance|statement|income|profit)|$)']
  de: ['einzelabschluss']
  fr: ['comptes sociaux']
  nl: ['enkelvoudige?', 'vennootschappelijke?']
  es: ['individual(?:es)?']
  it: ['separato']

# Years
forecast:
  en: ['forecast(?:s|ed)?', 'budget(?:ed)?', 'plan(?:ned)?', 'project(?:ed|ions?)', 'estimated?', 'fcst', 'fc', 'proj', 'est']
  de: ['prognose', 'planung', 'hochrechnung']
  fr: ['previsions?', 'previsionnel']
  nl: ['begroting', 'begroot']
  es: ['presupuesto', 'previsto']
  it: ['preventivo', 'previsione']
actual:
  en: ['actuals?', '(?:un)?audited', 'historic(?:al)?', 'act', 'press release', '(?:as )?(?:previously )?reported']
  de: ['ist']
  fr: ['reel', 'realise', 'publie']
  nl: ['werkelijk', 'realisatie']
  es: ['real']
  it: ['consuntivo']
restated:
  en: ['(?:as )?re-?stated', 'reclassified', 'recast', 'revised']
  de: ['angepasst']
  fr: ['retraite']
  nl: ['herzien']
  es: ['reexpresado']
  it: ['riesposto', 'rideterminato']
part_year:
  en: ['(?<![\d.])(?!12)(?:\d\d?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|fifteen|eighteen)[ -]?(?:months?|mths?|mos)',
       '(?<![\d.])(?!5[23])\d\d?[ -]weeks?', '(?:thirteen|twenty.six|thirty.nine) weeks', 'f?q[1-4]', 'h[12]', '(?<!\d)[1-4]q', '(?<!\d)[12]h',
       '(?<![\d.])[369]m', '(?:q[1-4]|h[12]|[369]m)fy', 'ytd', 'year.to.date', 'interim', 'quarter(?:s|ly)?', 'qtr', 'half.year(?:ly)?', 'ltm', 'ttm', 'ntm', 'trailing']
  de: ['quartal', 'halbjahr', '(?<!\d)(?!12)\d\d? monate', 'rumpf\w+']
  fr: ['trimestre', 'semestre', '(?<!\d)(?!12)\d\d? mois']
  nl: ['kwartaal', 'halfjaar', '(?<!\d)(?!12)\d\d? maanden']
  es: ['(?<!\d)(?!12)\d\d? meses']
  it: ['(?<!\d)(?!12)\d\d? mesi']
month: {en: ['months?', 'monthly'], de: ['monat\w*'], fr: ['mois'], nl: ['maand'], es: ['mes'], it: ['mese']}
trailing: {en: ['ltm', 'ttm', 'trailing']}
part_year_title:
  en: ['(?:(?<!\d)[369]|three|six|nine)[ -]months?(?: period)?s? (?:ended|ending|to)', '(?:quarter|half.year) end(?:ed|ing)', '^quarters$', 'quarterly$',
       'quarterly (?:results|data|income|balance|cash|financials|statements?|as|restated)', '^[^|]{0,25}(?<![a-z])[lt]tm$']
  de: ['quartals(?:abschluss|zahlen)', 'halbjahresabschluss', '^quartale$']
  fr: ['(?:trimestre|semestre) clos']
  nl: ['kwartaalcijfers', 'halfjaarcijfers']
  es: ['trimestral(?:es)?']
  it: ['trimestrale', 'semestrale']
full_year:
  en: ['(?:12|twelve)[ -]?(?:months?|mths?|m)', '(?:5[23]|fifty.(?:two|three))[ -]weeks?', '(?<!half.)years? end(?:ed|ing)', 'full.year', 'annual']
  de: ['12 monate']
  fr: ['12 mois']
  nl: ['12 maanden']
  es: ['12 meses']
  it: ['12 mesi']
around_year:  # may stand beside the year or date in a column's heading
  en: ['for', 'the', 'years?', 'fiscal', 'financial', 'period', 'end(?:ed|ing)?', 'as', 'at', 'of', 'on', 'to', 'from', 'in', 'figures', 'amounts?', 'total',
       'consolidated', 'group', 'company', 'stand.?alone', 'parent', 'ifrs', '(?:us |uk )?gaap', 'season', 'fye?(?= \D| \d\d? \D| \d\d?[./])']
  de: ['stand', 'zum', 'per', 'am', 'vom', 'bis', 'jahr', 'gj', 'wj', 'konzern', 'betrag', 'hgb']
  fr: ['exercice', 'clos', 'le', 'au', 'du', 'en', 'net', 'annee', 'montant']
  nl: ['jaar', 'ultimo', 't/m', 'tot']
  es: ['ejercicio', 'ano', 'al', 'a(?= \d)', 'del', 'importe', 'temporada']
  it: ['esercizio', 'anno', 'dal', 'importo']
this_year:
  en: ['(?:current|this) (?:financial |fiscal |reporting )?(?:year|period)', 'cy$', 'fy current', 'current fy']
  de: ['(?:geschafts|berichts|wirtschafts)jahr', '(?:laufendes|lfd\.?|aktuelles) jahr', 'gj$']
  fr: ['n(?! ?-)', 'exercice (?:courant|en cours)', '^exercice$']
  nl: ['(?:huidig |dit )?(?:boek|verslag)jaar', '(?:huidig|dit) jaar']
  es: ['(?:ejercicio|ano) (?:actual|corriente)']
  it: ['(?:esercizio|anno) corrente']
last_year:
  en: ['(?:previous|prior|last|preceding) (?:financial |fiscal |reporting )?(?:year|period)', 'py$', 'fy prior', 'prior fy']
  de: ['vorjahr', 'vj']
  fr: ['exercice precedent']
  nl: ['(?:vorig|voorgaand) (?:boek)?jaar']
  es: ['(?:ejercicio|ano) anterior']
  it: ['(?:esercizio|anno) precedente']
year_end_title:  # in a title whose date is the last day of the year
  en: ['end(?:ed|ing|s)?', 'as (?:at|of|on)', 'years? to']
  de: ['zum', 'bis', 'per', '(?:bilanz)?stichtag']
  fr: ['au', 'clos', 'cloture']
  nl: ['t/m', 'tot en met', 'balansdatum']
  es: ['al', 'a(?= \d)', 'terminado', 'cerrado', 'cierre']
  it: ['chiuso']
other_date:  # labels a row of dates that are not year ends
  en: ['fill?(?:ing|ed) ?(?:date)?', 'publi(?:shed|cation)', 'pricing', 'accepted ?(?:date)?', 'announce\w*', 'release date', 'signed', 'approved',
       'updated', 'printed', 'prepared on', 'draft of', 'maturity', '(?:start|begin)\w*', 'source date', 'incorporat\w+',
       '(?:share|stock|closing|current) price', 'market cap\w*', 'valuation date']
  de: ['erstellt', 'beginn', 'veroffentlicht']
  fr: ['depot', 'debut']

# Columns and rows
note_column: {en: ['notes?'], de: ['anhang'], fr: ['annexe'], nl: ['toelichting'], es: ['memoria']}
net_column:  # of the columns under one year, the one to read
  en: ['net', 'net book value', 'total']
  de: ['netto', 'gesamt']
  fr: ['(?:montants?|valeurs?) nette?s?', 'net \(?n(?: ?- ?1)?\)?', 'totaux']
  es: ['neto']
  it: ['totale']
gross_column:  # beside a net column
  en: ['gross', 'cost']
  de: ['brutto']
  fr: ['(?:montants? |valeurs? )?brute?s?', 'amort.*', 'deprec.*', 'france', 'export\w*']
  es: ['bruto']
  it: ['lordo']
runs_on:  # starts a label that goes on from the heading over it, such as 'Creditors'
  en: ['^(?:amounts? )?(?:falling )?due (?:within|after|in)']
ratio_row:
  en: ['(?<![\d ]) ?%', 'growth', 'ratio', '\(in (?:shares|\w+ per share)\)']
ratio_heading:
  en: ['common.?size\w*', '% of', 'percent(?:age)? of', 'margins', 'growth', 'ratios?']
  de: ['kennzahlen']
currency_row:
  en: ['(?:reported|reporting)? ?currency(?: ?code)?']
  de: ['wahrung']
  fr: ['devise']
  nl: ['valuta']
  es: ['moneda']
item_column:  # the headings of a table with a row for each item and year
  en: ['(?:line ?)?items?(?: name)?', 'line', 'label', 'metric', 'concept', 'particulars', 'description', 'variable', 'account(?: name)?']
  de: ['position', 'posten', 'bezeichnung']
  fr: ['poste', 'libelle', 'rubrique']
  nl: ['post', 'omschrijving']
  es: ['concepto', 'partida']
  it: ['voce']
year_column:
  en: ['(?:fiscal |financial )?(?:year|period)(?: end(?:ed|ing)?)?(?: date)?', '(?:report |end )?date', 'fy']
  de: ['(?:geschafts)?jahr', 'stichtag']
  fr: ['exercice', 'annee']
  nl: ['(?:boek)?jaar']
  es: ['ejercicio', 'ano']
  it: ['esercizio', 'anno']
value_column:
  en: ['value', 'amount']
  de: ['wert', 'betrag']
  fr: ['montant', 'valeur']
  nl: ['bedrag', 'waarde']
  es: ['importe', 'valor']
  it: ['importo', 'valore']
company_column:
  en: ['company(?: name)?', 'entity(?: name)?', 'ticker(?: symbol)?', 'symbol']
  de: ['gesellschaft', 'unternehmen']
  fr: ['societe']
  nl: ['vennootschap']
  es: ['empresa', 'sociedad']
  it: ['societa']

# Units. Each `_beside` list counts only next to a currency's code, sign or name.
billions:
  en: ['billions?', 'bn']
  de: ['mrd', 'milliarden']
  fr: ['milliards?']
  nl: ['miljard(?:en)?', 'mld']
  es: ['miles de millones']
  it: ['miliardi']
billions_beside: {en: ['b', 'bln', 'bil'], fr: ['mds?']}
crores: {en: ['crores?', 'in crs?']}
crores_beside: {en: ['crs?']}
millions:
  en: ['millions?', 'mn', 'mln', 'in mm']
  de: ['mio', 'millionen']
  nl: ['miljoen(?:en)?']
  es: ['millones']
  it: ['milioni']
millions_beside: {en: ['m', 'mm', 'mn', 'mill']}
lakhs: {en: ['lakhs?', 'lacs', 'in lac']}
lakhs_beside: {en: ['lac']}
thousands:
  en: ['thousands?']
  de: ['tsd', 'tausend(?:en?)?']
  fr: ['milliers?']
  nl: ['duizend(?:en|tallen)?']
  es: ['en miles', 'miles de']
  it: ['migliaia']
thousands_beside: {en: ['k', 'th', 'ths', 'thou'], de: ['t'], fr: ['kilo']}
ones:
  en: ['in (?:whole )?units', 'in actuals?$']
  fr: ['en unites']
  es: ['en unidades']
  it: ['in unita']
in_currency:  # before a currency alone, it means whole units
  en: ['in', 'in whole', 'in full']
  de: ['in vollen']
  fr: ['en']
  nl: ['in hele']
  it: ['unita di']
except:
  en: ['except', 'other than']
  de: ['ausser', 'ausgenommen']
  fr: ['sauf', 'a l.exception']
  nl: ['behalve']
  es: ['excepto', 'salvo']
  it: ['eccetto', 'tranne']
money:
  en: ['amounts?', 'dollars?', 'pounds', 'rupees', 'rs']
not_money:
  en: ['shares?', 'employees', 'headcount', 'tonnes', 'tons', 'barrels', 'boe', '[mgk]wh', 'square \w+', 'customers', 'subscribers',
       'passengers', 'vehicles', 'volumes?', 'reserves \(', 'number of', 'no\. of', '(?:of|000s?) units', 'units sold', 'options']
  de: ['aktien', 'stuck', 'mitarbeiter\w*', 'tonnen', 'anzahl']
  fr: ['actions', 'salaries', 'effectifs?', 'nombre']
  nl: ['aandelen', 'werknemers', 'aantal']
  es: ['acciones', 'empleados', 'toneladas']
  it: ['azioni', 'dipendenti', 'tonnellate']

# Currencies, by their ISO codes. A name under `bare` counts only alone in its cell, after 'in' or 'of', or beside a unit.
currencies:
  USD: ['u\.?s\.? ?-?dollars?', 'united states dollars', 'us ?\$']
  CAD: ['canadian dollars', 'ca?\$']
  AUD: ['australian dollars', 'au?\$']
  NZD: ['new zealand dollars', 'nz\$']
  SGD: ['singapore dollars', 's\$']
  HKD: ['hong kong dollars', 'hk\$']
  BRL: ['r\$']
  EUR: ['euros', 'euro.s', '[kmt]euros?', '€']
  GBP: ['pounds sterling', '£']
  CHF: ['swiss francs', 'schweizer franken', 'francs suisses']
  INR: ['indian rupees', '₹']
  CNY: ['rmb', 'renminbi']
  GHS: ['gh[c¢₵]']
bare:
  EUR: ['euro', 'eur']
  GBP: ['sterling']
  JPY: ['yen']
  USD: ['usd']
rupees: {en: ['rs', 'rupees']}  # Indian only beside lakhs or crores
of: {en: ['in', 'of'], fr: ['en', 'de', 'd'], nl: ['van', 'hele'], it: ['di']}
