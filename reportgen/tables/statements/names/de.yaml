# German names of the lines: sections 266 and 275 of the HGB, Austria's UGB, the Swiss Code of Obligations, and IFRS
# accounts. The form is that of en.yaml.
totals:
  revenue: [Umsatzerlöse, Nettoumsatzerlöse, Umsatzerlöse netto, Nettoerlöse aus Lieferungen und Leistungen,
    Nettoerlös aus Lieferungen und Leistungen, Nettoumsatz, Nettoerlöse, Nettoerlös, Konzernumsatz, Gesamtumsatz,
    Umsatz, Umsätze, Umsatzerlös, Umsatzerlöse aus Verträgen mit Kunden, Erlöse aus Verträgen mit Kunden,
    Erlöse aus Lieferungen und Leistungen, Betrieblicher Ertrag aus Lieferungen und Leistungen,
    Betriebsertrag aus Lieferungen und Leistungen, Erlöse]
  other_income: [Sonstige betriebliche Erträge, Sonstige Betriebserträge, Übrige betriebliche Erträge,
    Andere betriebliche Erträge, Übriger betrieblicher Ertrag, Übriger Betriebsertrag, Sonstige Erträge,
    Sonstige betriebliche*Erträge]
  total_income: [Betriebliche Erträge, Betriebserträge, Betriebsertrag, Betriebsleistung, Gesamtleistung]
  cost_of_sales: [Herstellungskosten der zur Erzielung der Umsatzerlöse erbrachten Leistungen, Umsatzkosten,
    Kosten der umgesetzten Leistungen, Herstellungskosten des Umsatzes, Kosten der Umsatzerlöse, Herstellungskosten,
    Materialaufwand, Materialaufwendungen, Aufwendungen für Material und sonstige bezogene Herstellungsleistungen,
    Material- und Warenaufwand, Waren- und Materialaufwand, Warenaufwand, Wareneinsatz, Materialeinsatz]
  gross_profit: [Bruttoergebnis vom Umsatz, Bruttoergebnis, Bruttogewinn, Rohergebnis, Rohertrag, Rohgewinn]
  operating_costs: [Betriebliche Aufwendungen, Betriebsaufwendungen, Betriebsaufwand, Betrieblicher Aufwand]
  ebitda: ["Ergebnis vor Zinsen, Steuern und Abschreibungen", "Betriebsergebnis vor Zinsen, Steuern und Abschreibungen",
    Betriebsergebnis vor Abschreibungen, Betriebliches Ergebnis vor Abschreibungen*,
    Operatives Ergebnis vor Abschreibungen]
  depreciation: [Abschreibungen auf immaterielle Vermögensgegenstände des Anlagevermögens und Sachanlagen*,
    Abschreibungen auf immaterielle Gegenstände des Anlagevermögens und Sachanlagen*,
    Auf immaterielle Vermögensgegenstände des Anlagevermögens und Sachanlagen*,
    Auf immaterielle Gegenstände des Anlagevermögens und Sachanlagen*, Abschreibungen auf immat*Sachanlagen,
    Abschreibungen auf Sachanlagen und immat*, Abschreibungen und Wertberichtigungen auf Positionen des Anlagevermögens,
    Abschreibungen auf Anlagevermögen, Abschreibungen auf das Anlagevermögen,
    Abschreibungen auf Gegenstände des Anlagevermögens, Abschreibungen, Abschreibung,
    Abschreibungen und Wertminderungen, Abschreibungen und Amortisationen, Abschreibungen und Wertberichtigungen,
    Planmäßige Abschreibungen, Bilanzielle Abschreibungen, Abschreibungsaufwand, AfA,
    Abschreibungen/Zuschreibungen auf Gegenstände des Anlagevermögens]
  ebit: [Betriebsergebnis, Ergebnis vor Zinsen und Steuern, Ergebnis vor Zinsen und Ertragsteuern,
    Ergebnis vor Finanzergebnis und Steuern, Ergebnis vor Finanzergebnis und Ertragsteuern,
    Betriebsergebnis vor Zinsen und Steuern, Betriebliches Ergebnis vor Finanzerfolg und Steuern,
    Betriebliches Ergebnis vor Zinsen und Steuern, Operatives Ergebnis, Betriebliches Ergebnis,
    Ergebnis der betrieblichen Tätigkeit, Ergebnis aus betrieblicher Tätigkeit, Ergebnis der Betriebstätigkeit,
    Ordentliches Betriebsergebnis, Betriebserfolg, Betriebsgewinn, Zwischensumme aus Z 1 bis*]
  financial_income: [Finanzerträge, Finanzertrag, Finanzierungserträge]
  interest: [Zinsen und ähnliche Aufwendungen, Zinsaufwendungen, Zinsaufwand,
    Zinsaufwendungen und ähnliche Aufwendungen, Zinsen und sonstige Finanzaufwendungen, Fremdkapitalzinsen,
    Schuldzinsen]
  financial_costs: [Finanzaufwendungen, Finanzaufwand, Finanzierungsaufwendungen, Finanzierungsaufwand,
    Finanzierungskosten]
  net_finance: [Finanzergebnis, Finanzerfolg, Finanz- und Beteiligungsergebnis]
  exceptional_items: [Außerordentliches Ergebnis, Außerordentlicher Erfolg, Neutrales Ergebnis, a.o. Ergebnis]
  pre_tax_profit: [Ergebnis vor Steuern, Ergebnis vor Ertragsteuern, Ergebnis vor Ertragssteuern,
    Ergebnis vor Steuern vom Einkommen*, Gewinn vor Steuern, Gewinn vor Ertragsteuern, Gewinn vor Ertragssteuern,
    Gewinn/Verlust vor Steuern, Jahresergebnis vor Steuern, Jahresüberschuss vor Steuern, Jahresgewinn vor Steuern,
    Konzernergebnis vor Steuern, Unternehmensergebnis vor Steuern, Vorsteuerergebnis,
    Ergebnis der gewöhnlichen Geschäftstätigkeit, Ergebnis aus gewöhnlicher Geschäftstätigkeit,
    Ergebnis der gewöhnl. Geschäftstätigkeit, EGT]
  tax: [Steuern vom Einkommen und vom Ertrag, Steuern vom Einkommen und Ertrag, Steuern von Einkommen und Ertrag,
    Steuern vom Einkommen u. Ertrag, Steuern vom Einkommen, Ertragsteuern, Ertragssteuern, Ertragsteueraufwand,
    Ertragssteueraufwand, Direkte Steuern, Steueraufwand, Steuern]
  net_income: [Jahresüberschuss vor Gewinnabführung, Jahresergebnis vor Gewinnabführung, Ergebnis vor Gewinnabführung,
    Ergebnis vor Ergebnisabführung, Ergebnis vor Verlustübernahme, Konzernjahresüberschuss,
    Konzernjahresüberschuss/-fehlbetrag, Jahresüberschuss/Jahresfehlbetrag, Jahresüberschuss/-fehlbetrag,
    Jahresfehlbetrag/Jahresüberschuss, Jahresfehlbetrag/-überschuss, Jahresüberschuss, Jahresergebnis,
    Jahresgewinn/Jahresverlust, Jahresgewinn oder Jahresverlust, Jahresgewinn/-verlust, Jahresgewinn, Konzernergebnis,
    Konzernüberschuss, Konzerngewinn, Periodenergebnis, Periodenüberschuss, Konzernjahresergebnis, Ergebnis der Periode,
    Konzernperiodenergebnis, Reingewinn, Unternehmensergebnis, Ergebnis nach Steuern, Ergebnis nach Ertragsteuern,
    Gewinn nach Steuern]
  cash: ["Kassenbestand, Bundesbankguthaben, Guthaben bei Kreditinstituten und Schecks", Kassenbestand*Guthaben*,
    "Schecks, Kassenbestand*", Zahlungsmittel und Zahlungsmitteläquivalente, Zahlungsmittel und -äquivalente,
    Flüssige Mittel, Liquide Mittel, Flüssige Mittel und kurzfristig gehaltene Aktiven mit Börsenkurs, Zahlungsmittel,
    Barmittel, "Kasse, Bank", Kasse und Bank]
  inventory: [Vorräte, Vorratsvermögen, Vorräte und nicht fakturierte Dienstleistungen, Warenvorräte]
  current_assets: [Umlaufvermögen, Kurzfristige Vermögenswerte, Kurzfristiges Vermögen]
  non_current_assets: [Anlagevermögen, Langfristige Vermögenswerte, Langfristiges Vermögen]
  total_assets: [Aktiva, Aktiven, Bilanzsumme Aktiva, Aktivseite, Gesamtvermögen, Vermögenswerte, Vermögen]
  balance_total: [Bilanzsumme]
  current_liabilities: [Kurzfristige Schulden, Kurzfristiges Fremdkapital,
    Kurzfristige Rückstellungen und Verbindlichkeiten, Kurzfristige Verbindlichkeiten]
  non_current_liabilities: [Langfristige Schulden, Langfristiges Fremdkapital,
    Langfristige Rückstellungen und Verbindlichkeiten, Langfristige Verbindlichkeiten]
  provisions: [Rückstellungen]
  creditors: [Verbindlichkeiten]
  total_liabilities: [Fremdkapital, Schulden, Gesamtschulden, Gesamtverbindlichkeiten]
  retained_earnings: [Gewinnrücklagen und Bilanzgewinn, Erwirtschaftetes Konzerneigenkapital,
    Erwirtschaftetes Eigenkapital, Einbehaltene Gewinne, Angesammelte Ergebnisse, Kumulierte Ergebnisse]
  parent_equity: [Eigenkapital der Aktionäre*, Eigenkapital der Anteilseigner*, Den Aktionären*Eigenkapital,
    Den Anteilseignern*Eigenkapital, Auf die Aktionäre*Eigenkapital, Auf die Anteilseigner*Eigenkapital,
    Eigenkapital ohne Minderheitsanteile, Eigenkapital vor Minderheitsanteilen]
  minority_interests: [Nicht beherrschende Anteile, Anteile anderer Gesellschafter,
    Anteile nicht beherrschender Gesellschafter, Anteile ohne beherrschenden Einfluss,
    Ausgleichsposten für Anteile anderer Gesellschafter, Minderheitsanteile, Minderheitenanteile]
  equity: [Eigenkapital inkl. Minderheitsanteile, Konzerneigenkapital, Eigenkapital, Eigenmittel, Eigenkapital inkl.*]
  liabilities_and_equity: [Passiva, Passiven, Bilanzsumme Passiva, Passivseite, Eigenkapital und Schulden,
    Schulden und Eigenkapital, Eigen- und Fremdkapital, Eigenkapital und Verbindlichkeiten, Gesamtkapital]
  capex: [Auszahlungen für Investitionen in Sachanlagen und immat*, Auszahlungen für Investitionen in immat*Sachanlagen,
    Investitionen in Sachanlagen und immat*, Investitionen in immat*Sachanlagen]
  working_capital_change: [Veränderung des Nettoumlaufvermögens, Veränderung Nettoumlaufvermögen,
    Veränderung des Working Capital, Veränderung Working Capital]
  profit_transfer: [Aufgrund*abgeführte*Gewinn*, Auf Grund*abgeführte*Gewinn*, Abgeführte Gewinne, Abgeführter Gewinn,
    Aufwendungen aus Gewinnabführung*, Aufwand aus Gewinnabführung*, Aufwendungen aus Ergebnisabführung*,
    Aufwand aus Ergebnisabführung*, Gewinnabführung, Ergebnisabführung, Erträge aus Verlustübernahme*,
    Ertrag aus Verlustübernahme*, Überrechnung*Gewinnabführungsvertrag*]
  net_interest: [Zinsergebnis, Zinssaldo, Nettozinsergebnis]
  interest_paid: [Gezahlte Zinsen, Bezahlte Zinsen, Zinszahlungen, Zinsauszahlungen]
  debt: [Bruttofinanzverschuldung, Bruttofinanzschulden, Bruttofinanzverbindlichkeiten]
parts:
  depreciation: [Abschreibungen auf Sachanlagen, Abschreibungen Sachanlagen,
    Abschreibungen auf immaterielle Vermögensgegenstände, Abschreibungen auf immaterielle Vermögenswerte,
    Abschreibungen auf immaterielle Anlagen, Abschreibungen auf Nutzungsrechte,
    Abschreibungen auf Geschäfts- oder Firmenwert*, Außerplanmäßige Abschreibungen]
  financial_income: [Erträge aus Beteiligungen, Beteiligungserträge, Beteiligungsertrag, Erträge aus Gewinnabführung*,
    Erträge aus Ergebnisabführung*, Erträge aus anderen Wertpapieren*, Erträge aus Wertpapieren*,
    Erträge aus Ausleihungen*, Erträge aus dem Abgang von und der Zuschreibung zu Finanzanlagen*,
    Sonstige Zinsen und ähnliche Erträge, Zinsen und ähnliche Erträge, Zinserträge, Zinsertrag, Sonstige Finanzerträge,
    Erträge aus*Beteiligungen]
  interest: [Zinsaufwendungen für*, Zinsaufwendungen aus Leasing*, Zinsaufwendungen an verbundene Unternehmen,
    Zinsen für Gesellschafterdarlehen, Zinsen auf Gesellschafterdarlehen, Darlehenszinsen, Bankzinsen, Hypothekarzinsen,
    Kontokorrentzinsen]
  other_financial_costs: [Abschreibungen auf Finanzanlagen*, Aufwendungen aus Finanzanlagen*,
    Aufwendungen aus Verlustübernahme*, Sonstige Finanzaufwendungen, Übrige Finanzaufwendungen, Übriger Finanzaufwand,
    Abschreibungen Finanzanlagen*, Aufwand aus Verlustübernahme]
  cash: [Kassenbestand, Kasse, Guthaben bei Kreditinstituten, Bankguthaben]
  debt: [Anleihen, Anleihe, Anleiheverbindlichkeiten, Verbindlichkeiten aus Anleihen, Wandelanleihen,
    Obligationenanleihen, Schuldverschreibungen, Schuldscheindarlehen, Verbindlichkeiten gegenüber Kreditinstituten,
    Verbindlichkeiten ggü. Kreditinstituten, Verbindlichkeiten gg. Kreditinstituten, Verb* geg* Kreditinstituten,
    Gegenüber Kreditinstituten, Verbindlichkeiten gegenüber Banken, Verbindlichkeiten gegenüber anderen Kreditgebern,
    Verbindlichkeiten aus Krediten*, Verbindlichkeiten aus Darlehen, Bankverbindlichkeiten,
    Kurzfristige Bankverbindlichkeiten, Langfristige Bankverbindlichkeiten, Bankdarlehen, Bankkredite, Bankschulden,
    Kontokorrentkredite, Hypotheken, Darlehen, Darlehensverbindlichkeiten, Kurzfristige Darlehen, Langfristige Darlehen,
    Gesellschafterdarlehen*, Aktionärsdarlehen, Nachrangdarlehen, Nachrangige Darlehen, Konzerndarlehen, Darlehen von*,
    Verbindlichkeiten aus Gesellschafterdarlehen, Verbindlichkeiten aus Cash-Pool*, Finanzverbindlichkeiten*,
    Kurzfristige Finanzverbindlichkeiten, Langfristige Finanzverbindlichkeiten, Finanzschulden,
    Kurzfristige Finanzschulden, Langfristige Finanzschulden, Finanzielle Verbindlichkeiten,
    Kurzfristige finanzielle Verbindlichkeiten, Langfristige finanzielle Verbindlichkeiten,
    Verzinsliche Verbindlichkeiten, Kurzfristige verzinsliche Verbindlichkeiten*,
    Langfristige verzinsliche Verbindlichkeiten*, Leasingverbindlichkeiten, Kurzfristige Leasingverbindlichkeiten,
    Langfristige Leasingverbindlichkeiten, Verbindlichkeiten aus Leasing*, Verbindlichkeiten aus Finanzierungsleasing,
    Verbindlichkeiten aus der Annahme gezogener Wechsel*, Wechselverbindlichkeiten]
  group_payables: [Verbindlichkeiten gegenüber verbundenen Unternehmen, Verb* geg* verb* Unternehmen,
    Verbindlichkeiten ggü. verbundenen Unternehmen, Gegenüber verbundenen Unternehmen,
    "Verbindlichkeiten gegenüber Unternehmen, mit denen ein Beteiligungsverhältnis besteht",
    Verbindlichkeiten gegenüber Gesellschafter*, Verbindlichkeiten gegenüber dem Gesellschafter,
    Verbindlichkeiten gegenüber der Gesellschafterin, Verbindlichkeiten gegenüber Konzerngesellschaften,
    Verbindlichkeiten gegenüber nahestehenden*]
  share_capital: [Gezeichnetes Kapital, Ausgegebenes Kapital, Eingefordertes Kapital, Eingefordertes Stammkapital,
    Eingefordertes Grundkapital, Eingefordertes Nennkapital, Stammkapital, Grundkapital, Nennkapital, Aktienkapital,
    Kommanditkapital, Kapitalanteile*, Kapitalrücklage, Kapitalrücklagen, Gesetzliche Kapitalreserve, Kapitalreserven,
    Agio]
  retained_earnings: [Gewinnrücklagen, Gewinnrücklage, Andere Gewinnrücklagen, Gesetzliche Rücklage,
    Satzungsmäßige Rücklagen, Gewinnreserven, Gesetzliche Gewinnreserve, Gesetzliche Gewinnreserven,
    Freiwillige Gewinnreserven, Gewinnvortrag, Gewinnvortrag/Verlustvortrag, Gewinn-/Verlustvortrag, Ergebnisvortrag,
    Bilanzgewinn, Bilanzgewinn/Bilanzverlust, Bilanzgewinn/-verlust, Konzernbilanzgewinn]
  reserves: [Rücklagen, Sonstige Rücklagen, Andere Rücklagen, Übrige Rücklagen, Neubewertungsrücklage, Eigene Anteile,
    Eigene Aktien, Eigenkapitaldifferenz aus Währungsumrechnung, Kumuliertes übriges Eigenkapital,
    Sonstige Eigenkapitalbestandteile]
  capex: [Auszahlungen für Investitionen in das Sachanlagevermögen,
    Auszahlungen für Investitionen in das immaterielle Anlagevermögen, Auszahlungen für Investitionen in Sachanlagen,
    Auszahlungen für Investitionen in immaterielle Vermögenswerte, Investitionen in Sachanlagen,
    Investitionen in immaterielle Vermögenswerte, Investitionen in immaterielle Anlagen, Erwerb von Sachanlagen,
    Erwerb von immateriellen Vermögenswerten, Auszahlungen für Investitionen in das übrige immaterielle Anlagevermögen]
  tax: [Laufende Ertragsteuern, Tatsächliche Ertragsteuern, Latente Ertragsteuern]
  cost_of_sales: ["Aufwendungen für Roh-, Hilfs- und Betriebsstoffe*", Aufwendungen für bezogene Waren,
    Aufwendungen für bezogene Leistungen]
losses:
  ebit: [Betriebsverlust]
  pre_tax_profit: [Verlust vor Steuern, Jahresverlust vor Steuern]
  net_income: [Jahresfehlbetrag vor Verlustübernahme, Konzernjahresfehlbetrag, Jahresfehlbetrag, Jahresverlust,
    Konzernverlust, Reinverlust]
  retained_earnings: [Bilanzverlust, Verlustvortrag]
  equity: [Nicht durch Eigenkapital gedeckter Fehlbetrag, Negatives Eigenkapital, Nicht d* Eigenkap* ged* Fehlbetrag,
    Nicht durch Vermögenseinlagen gedeckte*, Nicht durch EK gedeckter Fehlbetrag]
total_words: [Summe der, Summe des, Summe, Zwischensumme, Gesamtsumme, Gesamt, Insgesamt, Total]
of_which: [davon, hiervon, darunter, darin, dav.]
total_patterns:
  net_income: ['(jahres(uberschuss|ergebnis)|ergebnis)( (jahres)?fehlbetrag)? (vor|v) (eav|gewinnabf|ergebnisabf|verlustubern|verlustausgl).*']
  interest: ['zins(en)? (u|und|and) ?(a|ae|ahnl\w*|aehnl\w*) aufw\w*']
  other_income: ['sonst\w* betr\w* ertr\w*']
  depreciation: ['abschreibungen (und|and|u) (wertminderung|wertberichtigung|amortisation)(?!.*(finanz|forder|vorra|umlauf|wertpap)).*']
  pre_tax_profit: ['(konzern)?(ergebnis|gewinn) (aus fortgefuhrten \w+ )?vor (ertrags?)?steuern( aus fortgefuhrten \w+)?']
continuations: ['(kurz|lang)fristig(er anteil)?', '(mit einer )?restlaufzeit .*', gegenuber dritten]
debt_among_liabilities: ['darlehen|kreditinst|bankkredit|anleihe|schuldschein|hypothek|finanzschuld|leasingverb|\bverzinslich']
may_be_debt: ['finanzielle (verbindlichkeiten|schulden)|genussrecht|mezzanine?kapital|stille. (beteilig|gesellschaft)|cash ?pool']
part_patterns:
  financial_income: ['(sonst\w* )?zins(en)? (u|und|and) ?(a|ae|ahnl\w*|aehnl\w*) ertr\w*']
loss_made_good: ['^(?!.*abf).*verlust(ubernahme|ausgleich)']
derivatives: [derivat]
intangibles: ['^(?!.*sachanl).*(immateriell|firmenwert)']
resembles:
  debt: ['darlehen|kredit(?!or)|anleihe|schuldschein|schuldverschreib|hypothek|leasingverb|verzinslich',
    'finanz(verbindl|schuld|ierung)']
  interest: ['zins|finanz(ierungs)?(aufw|kosten)']
  depreciation: ['abschreib|\bafa\b']
unlike:
  debt: ['forderung|guthaben|ausleihung|vermogen|darlehen an\b|darlehensfo|unverzinslich|nettofinanz|lieferung',
    'ruckstellung|ausgleichsposten|aufwend|aufwand|\bertrag']
  interest: ['(?<!v)ertrag|einnahm|\bvor\b|ergebnis|saldo|deckung|verzinslich|erhalten|aufzinsung|abzinsung',
    '(miet|erbbau|pacht)zins']
  depreciation: ['finanzanlage|wertpapier|umlaufverm|forderung|vorra|kumuliert|\bvor\b|\bnach\b|beteiligung|sonderposten|disagio']
before_exceptional_items: [gewohnl]
