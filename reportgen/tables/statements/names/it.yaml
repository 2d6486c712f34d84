# Italian names of the lines: articles 2424 and 2425 of the Codice civile, and IFRS accounts. The form is that of
# en.yaml.
totals:
  revenue: [Ricavi delle vendite e delle prestazioni, Ricavi delle vendite e prestazioni, Ricavi vendite e prestazioni,
    Ricavi da vendite e prestazioni, Ricavi delle vendite, Ricavi netti, Ricavi netti di vendita, Ricavi di vendita,
    Ricavi da contratti con*, Ricavi della gestione caratteristica, Ricavi operativi, Ricavi, Vendite nette, Fatturato]
  other_income: [Altri ricavi e proventi, "Altri ricavi e proventi, con separata indicazione*", Altri ricavi,
    Altri proventi operativi, Altri ricavi operativi, Altri proventi]
  total_income: [Valore della produzione, Ricavi e proventi, Ricavi e altri proventi, Ricavi e proventi operativi,
    Val. della produzione]
  cost_of_sales: [Costo del venduto, Costo delle vendite, "Per materie prime, sussidiarie, di consumo e*",
    Costi per materie prime*, Acquisti di materie prime*]
  gross_profit: [Margine lordo, Utile lordo, Margine lordo industriale, Risultato lordo industriale]
  operating_costs: [Costi della produzione, Costi operativi]
  ebitda: [Margine operativo lordo, MOL, Risultato operativo lordo]
  depreciation: [Ammortamenti e svalutazioni delle immobilizzazioni,
    Ammortamento delle immobilizzazioni immateriali e materiali*, Ammortamenti]
  ebit: [Differenza tra valore e costi della produzione, Differenza tra valore e costi di produzione,
    Differenza tra valore e costo della produzione, Differenza fra valore e costi della produzione, Risultato operativo,
    Utile operativo, Reddito operativo, Risultato operativo netto, Margine operativo netto]
  financial_income: [Proventi finanziari]
  interest: [Interessi e altri oneri finanziari, Interessi ed altri oneri finanziari,
    "Interessi e altri oneri finanziari, con separata indicazione*", Interessi passivi e altri oneri finanziari,
    Interessi e oneri finanziari, Interessi passivi, Oneri finanziari]
  net_finance: [Proventi e oneri finanziari, Proventi ed oneri finanziari, Saldo della gestione finanziaria,
    Risultato della gestione finanziaria, Gestione finanziaria, Oneri finanziari netti]
  exceptional_items: [Proventi e oneri straordinari, Proventi ed oneri straordinari, Partite straordinarie]
  pre_tax_profit: [Risultato prima delle imposte, Risultato ante imposte, Utile prima delle imposte, Utile ante imposte,
    Reddito ante imposte]
  tax: ["Imposte sul reddito dell'esercizio, correnti, differite e anticipate", Imposte sul reddito dell'esercizio,
    Imposte sul reddito d'esercizio, "Imposte sul reddito correnti, differite e anticipate", Imposte sul reddito,
    Imposte dell'esercizio, Imposte]
  net_income: [Utile consolidato dell'esercizio, Utile consolidati dell'esercizio, Utile dell'esercizio,
    Utile d'esercizio, Utile di esercizio, Utile/perdita dell'esercizio, Utile/perdita d'esercizio, Utile netto,
    Utile netto dell'esercizio, Risultato dell'esercizio, Risultato d'esercizio, Risultato netto,
    Risultato netto dell'esercizio, Utile del periodo, Reddito netto, Utile, Utile/perdita di esercizio,
    Utile netto del periodo, Risultato del periodo, Risultato netto del periodo]
  cash: [Disponibilità liquide, Disponibilità liquide e mezzi equivalenti, Disponibilità liquide ed equivalenti,
    Cassa e mezzi equivalenti, Cassa e disponibilità liquide*, Cassa e banche, Liquidità immediate, Dispon. liquide]
  inventory: [Rimanenze, Rimanenze di magazzino, Magazzino]
  current_assets: [Attivo circolante, Attività correnti, Attivo corrente]
  non_current_assets: [Immobilizzazioni, "Immobilizzazioni, con separata indicazione*", Attività non correnti,
    Attivo non corrente, Attivo immobilizzato, Attivo fisso]
  total_assets: [Attivo, Attività, Impieghi]
  current_liabilities: [Passività correnti, Passivo corrente]
  non_current_liabilities: [Passività non correnti, Passivo non corrente, Passività consolidate]
  creditors: [Debiti, "Debiti, con separata indicazione*"]
  total_liabilities: [Passività, Capitale di terzi, Mezzi di terzi]
  parent_equity: [Patrimonio netto di gruppo, Patrimonio netto del gruppo, Patrimonio netto di pertinenza del gruppo,
    Patrimonio netto attribuibile ai soci della controllante]
  minority_interests: [Patrimonio netto di terzi, Patrimonio netto di pertinenza di terzi, Interessenze di terzi,
    Interessenze di minoranza, Partecipazioni di minoranza]
  equity: [Patrimonio netto consolidato, Patrimonio netto, Capitale netto, Mezzi propri, Capitale proprio]
  liabilities_and_equity: [Patrimonio netto e passività, Passività e patrimonio netto, Passivo e patrimonio netto,
    Patrimonio netto e passivo, Passivo e netto, Passività e netto, Passivo, Fonti, Totale a pareggio]
  working_capital_change: [Variazioni del capitale circolante netto, Variazione del capitale circolante netto,
    Variazione del capitale circolante]
  interest_paid: [Interessi pagati, Oneri finanziari pagati]
  debt: [Indebitamento finanziario lordo]
parts:
  depreciation: [Ammortamento delle immobilizzazioni immateriali, Ammortamento delle immobilizzazioni materiali,
    Ammortamenti immateriali, Ammortamenti materiali, Ammortamento*diritti d'uso,
    Altre svalutazioni delle immobilizzazioni]
  financial_income: [Proventi da partecipazioni*, Altri proventi finanziari, Interessi attivi]
  other_financial_costs: [Perdite su cambi]
  provisions: [Fondi per rischi e oneri, Fondi per rischi ed oneri, Fondi rischi e oneri, Trattamento di fine rapporto*,
    TFR]
  debt: [Obbligazioni, Obbligazioni convertibili, Prestiti obbligazionari, Debiti verso soci per finanziamenti,
    Debiti v/soci per finanziamenti, Debiti verso banche*, Debiti v/banche*, Verso banche,
    Debiti verso altri finanziatori*, Debiti v/altri finanziatori, Debiti rappresentati da titoli di credito,
    Debiti finanziari*, Passività finanziarie, Passività finanziarie correnti, Passività finanziarie non correnti,
    Passività finanziarie a*, Passività finanziarie per leasing*, Passività per leasing*, Debiti per leasing*,
    Finanziamenti, Finanziamenti a*, Finanziamenti bancari*, Finanziamenti passivi*, Finanziamenti soci,
    Quota corrente*finanziamenti*, Quote correnti*finanziari*, Mutui, Mutui passivi, Scoperti bancari]
  group_payables: [Debiti verso controllanti, Debiti verso imprese controllanti, Debiti verso imprese controllate,
    Debiti verso controllate, Debiti verso imprese collegate, Debiti verso collegate,
    Debiti verso imprese sottoposte al controllo*, Debiti verso società del gruppo, Debiti verso parti correlate]
  share_capital: [Capitale, Capitale sociale, Riserva da soprapprezzo*, Riserva da sovrapprezzo*,
    Riserva sovrapprezzo azioni]
  retained_earnings: [Utili portati a nuovo, Utile portato a nuovo, Utili a nuovo, Utili/perdite portati a nuovo,
    Utili indivisi, Riserve di utili, Riserva legale, Riserve statutarie, Riserva straordinaria]
  reserves: [Riserve, Altre riserve*, Riserve di rivalutazione, Riserva per operazioni di copertura*,
    Riserva negativa per azioni proprie*, Riserva di rivalutazione]
  capex: [Investimenti in immobilizzazioni materiali, Investimenti in immobilizzazioni immateriali,
    Investimenti in attività materiali, Investimenti in attività immateriali,
    "Investimenti in immobili, impianti e macchinari"]
  tax: [Imposte correnti, Imposte differite e anticipate, Imposte relative a esercizi precedenti]
  cash: [Depositi bancari e postali, Assegni, Danaro e valori in cassa, Denaro e valori in cassa]
fallbacks:
  depreciation: [Ammortamenti e svalutazioni, "Ammortamenti, accantonamenti e svalutazioni",
    Ammortamenti e accantonamenti, "Ammortamenti, svalutazioni e*", Ammortamenti e svalut., Ammortamenti e sval.]
losses:
  ebit: [Perdita operativa]
  pre_tax_profit: [Perdita prima delle imposte, Perdita ante imposte]
  net_income: [Perdita dell'esercizio, Perdita d'esercizio, Perdita netta]
  retained_earnings: [Perdite portate a nuovo]
total_words: [Totale delle, Totale della, Totale degli, Totale dei, Totale del, Totale dell', Subtotale, Totale, Totali,
  Tot.]
of_which: [di cui]
continuations: ['(importi )?(esigibil[ei] )?(entro|oltre)\b.*', 'quota (non )?corrente']
debt_among_liabilities: ['finanziament[io]|finanziatori|\bmutu[io]\b|\bprestit|\bbanche\b|\bdebit[io] (finanziari|bancari)']
may_be_debt: [passivita finanziarie]
part_patterns:
  depreciation: ['amm\w*( t[oi])?( delle)? imm\w* (immat|mat)\w*']
  debt: ['(debiti (verso|v|vs) )?(banche|altri finanziatori|soci per finanziamenti|obbligazioni)( (entro|oltre|a) .*)?']
intangibles: ['^(?!.*\bmateriali).*immateriali']
resembles:
  debt: ['finanziament|finanziator|\bmutu[io]\b|\bprestit|obbligazion|\bbanc(he|ari)']
  interest: ['\binteressi\b|oneri finanziari']
  depreciation: ['\bammort|\bamm ?t[oi]\b']
unlike:
  debt: ['\bcrediti\b|\battivita\b|\bdepositi\b|\bderivati\b|\bnetta\b|fornitori|commerciali|\boneri\b']
  interest: ['\battivi\b|proventi|\bante\b|\bprima\b|\bterzi\b|minoranza|incassat|copertura']
  depreciation: ['\bfond[oi]\b|\bf ?do\b|\bante\b|\bprima\b|finanziari|\bcrediti\b']
ordinary_liabilities: ['fornitor|tributar|acconti|ratei|risconti|fond[oi]|previden|capitale|riserv']
