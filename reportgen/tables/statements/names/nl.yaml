# Dutch names of the lines: the Besluit modellen jaarrekening, the Belgian model, and IFRS accounts. The form is that
# of en.yaml.
totals:
  revenue: [Netto-omzet, Omzet, Omzet uit contracten met klanten, Opbrengsten uit contracten met klanten,
    Opbrengst verkopen, Opbrengsten]
  other_income: [Overige bedrijfsopbrengsten, Andere bedrijfsopbrengsten, Overige opbrengsten, Overige baten]
  total_income: [Bedrijfsopbrengsten, Bedrijfsbaten]
  cost_of_sales: [Kostprijs van de omzet, Kostprijs omzet, Kostprijs van de verkopen, Kostprijs verkopen,
    Inkoopwaarde van de omzet, Inkoopwaarde omzet, Inkoopwaarde, Kosten van grond- en hulpstoffen,
    "Handelsgoederen, grond- en hulpstoffen"]
  gross_profit: [Bruto-omzetresultaat, Brutowinst, Brutomarge, Bruto-bedrijfsresultaat, Brutoresultaat]
  operating_costs: [Bedrijfslasten, Bedrijfskosten, Operationele kosten, Som der kosten, Totaal kosten]
  ebitda: [Bedrijfsresultaat voor afschrijvingen*, "Resultaat voor rente, belastingen en afschrijvingen"]
  depreciation: [Afschrijvingen en waardeverminderingen op oprichtingskosten*, Afschrijvingen en waardeverminderingen,
    Afschrijvingen en bijzondere waardeverminderingen, Afschrijvingen en amortisatie]
  ebit: [Bedrijfsresultaat, Bedrijfswinst, Bedrijfswinst/Bedrijfsverlies, Operationeel resultaat,
    Resultaat uit bedrijfsactiviteiten, Resultaat voor rente en belastingen, Resultaat voor financiële baten en lasten,
    Exploitatieresultaat, Netto-omzetresultaat]
  financial_income: [Financiële baten, Financiële opbrengsten, Financieringsbaten, Recurrente financiële opbrengsten]
  interest: [Rentelasten en soortgelijke kosten, Rentelasten en soortgelijke lasten, Rente en soortgelijke kosten,
    Kosten van schulden, Rentelasten, Rentekosten, Interestlasten, Interestkosten, Intrestlasten]
  financial_costs: [Financiële lasten, Financiële kosten, Financieringslasten, Financieringskosten,
    Recurrente financiële kosten]
  net_finance: [Financiële baten en lasten, Saldo financiële baten en lasten, Saldo van financiële baten en lasten,
    Uitkomst der financiële baten en lasten, Financieel resultaat, Nettofinancieringslasten]
  exceptional_items: [Buitengewoon resultaat, Buitengewone baten en lasten, Uitzonderlijk resultaat,
    Bijzondere baten en lasten]
  pre_tax_profit: [Resultaat voor belastingen, Resultaat voor belasting, Resultaat voor winstbelastingen,
    Resultaat voor vennootschapsbelasting, Winst voor belastingen, Winst voor belasting,
    Winst van het boekjaar voor belasting*, Resultaat uit gewone bedrijfsuitoefening voor belasting*,
    Resultaat uit bedrijfsuitoefening voor belasting*, Winst uit de gewone bedrijfsuitoefening voor belasting*]
  tax: [Belastingen op het resultaat, Belastingen over het resultaat, Belastingen over de winst*,
    Belastingen naar de winst, Belastingen resultaat*, Winstbelastingen, Winstbelasting, Vennootschapsbelasting,
    Belastingen]
  net_income: [Groepsresultaat na belastingen, Resultaat na belastingen, Resultaat na belasting,
    Nettoresultaat na belastingen, Nettoresultaat, Nettowinst, Winst van het boekjaar, Winst na belastingen,
    Winst na belasting, Resultaat van het boekjaar, Resultaat boekjaar, Winst over het boekjaar,
    Resultaat uit gewone bedrijfsuitoefening na belasting*, Resultaat over het boekjaar, Resultaat over de periode,
    Winst over de periode]
  cash: [Liquide middelen, Geldmiddelen en kasequivalenten, Geldmiddelen, Kas en bank]
  inventory: [Voorraden, Voorraden en bestellingen in uitvoering, Voorraad]
  current_assets: [Vlottende activa]
  non_current_assets: [Vaste activa]
  total_assets: [Activa, Activazijde]
  balance_total: [Balanstotaal]
  current_liabilities: [Kortlopende schulden, Kortlopende verplichtingen, Schulden op ten hoogste één jaar,
    Schulden op korte termijn, Kort vreemd vermogen, Vlottende passiva]
  non_current_liabilities: [Langlopende verplichtingen, Langlopende schulden, Schulden op meer dan één jaar,
    Schulden op lange termijn, Lang vreemd vermogen]
  provisions: [Voorzieningen, Voorzieningen en uitgestelde belastingen, Voorzieningen voor risico's en kosten]
  creditors: [Schulden]
  total_liabilities: [Verplichtingen, Vreemd vermogen]
  retained_earnings: [Ingehouden winsten, Ingehouden winst, Ingehouden resultaten]
  parent_equity: [Eigen vermogen toe te rekenen aan*, Eigen vermogen toerekenbaar aan*,
    Aandeel van de rechtspersoon in het groepsvermogen]
  minority_interests: [Aandeel van derden, Aandeel derden, Belang van derden, Belangen van derden, Minderheidsbelangen,
    Minderheidsbelang]
  equity: [Groepsvermogen, Eigen vermogen]
  liabilities_and_equity: [Passiva, Passivazijde, Eigen vermogen en verplichtingen, Eigen vermogen en schulden]
  capex: [Investeringen in materiële en immateriële vaste activa,
    Investeringen in immateriële en materiële vaste activa, Investeringen in vaste activa]
  working_capital_change: [Veranderingen in werkkapitaal, Veranderingen in het werkkapitaal, Mutatie werkkapitaal,
    Mutaties in werkkapitaal, Mutaties werkkapitaal]
  interest_paid: [Betaalde interest, Betaalde rente]
  assets_less_current_liabilities: [Uitkomst activa min kortlopende schulden, Activa min kortlopende schulden,
    Activa minus kortlopende schulden]
  net_interest: [Rentebaten en -lasten, Saldo rentebaten en -lasten, Renteresultaat]
parts:
  depreciation: [Afschrijvingen, Afschrijving, Afschrijvingskosten, Afschrijving*materiële vaste activa,
    Afschrijvingen op vaste activa, Afschrijvingen vaste activa,
    Overige waardeveranderingen van immateriële en materiële vaste activa,
    Bijzondere waardeverminderingen van vaste activa, Amortisatie]
  financial_income: [Rentebaten en soortgelijke opbrengsten, Andere rentebaten en soortgelijke opbrengsten,
    Overige rentebaten en soortgelijke opbrengsten, Rentebaten, Renteopbrengsten,
    Opbrengst van vorderingen die tot de vaste activa behoren*, Opbrengsten uit financiële vaste activa,
    Opbrengsten uit vlottende activa, Andere financiële opbrengsten, Niet-recurrente financiële opbrengsten]
  interest: [Rentelasten groepsmaatschappijen, Rentelasten leningen, Rente leningen, Rente op leningen,
    Rente leaseverplichtingen]
  other_financial_costs: [Waardeveranderingen van vorderingen die tot de vaste activa behoren*,
    Andere financiële kosten, Overige financiële lasten, Niet-recurrente financiële kosten]
  debt: [Schulden aan kredietinstellingen, Schulden aan banken, Kredietinstellingen, Converteerbare leningen,
    Andere obligatieleningen en onderhandse leningen, Obligatieleningen*, Onderhandse leningen,
    Niet-achtergestelde obligatieleningen, Achtergestelde leningen, Achtergestelde lening, Achtergestelde schulden,
    Hypothecaire leningen, Hypothecaire lening, Hypotheek, Leningen, Leningen o/g, Overige leningen,
    Langlopende leningen, Kortlopende leningen, Bankleningen, Banklening, Bankkrediet, Bankschulden,
    Rekening-courantkrediet*, Leningen en overige financieringsverplichtingen, Rekening-courant bank*,
    Rentedragende leningen*, Rentedragende schulden, Rentedragende verplichtingen, Financiële schulden,
    Aflossingsverplichting*, Kortlopend deel*langlopende schulden,
    Schulden op meer dan één jaar die binnen het jaar vervallen, Leaseverplichtingen, Financiële leaseverplichtingen,
    Leasingschulden*, Leningen van*, Lening van*, Leningen groepsmaatschappijen, Aandeelhouderslening,
    Aandeelhoudersleningen, Te betalen wissels en cheques]
  group_payables: [Schulden aan groepsmaatschappijen, Schulden aan participanten*, Schulden aan verbonden*,
    Schulden aan aandeelhouders, Rekening-courant groepsmaatschappijen, Rekening-courant aandeelhouder*,
    Rekening-courant directie, Groepsmaatschappijen]
  share_capital: [Gestort en opgevraagd kapitaal, Geplaatst kapitaal, Geplaatst aandelenkapitaal, Gestort kapitaal,
    Aandelenkapitaal, Kapitaal, Inbreng, Agio, Agioreserve, Uitgiftepremies]
  retained_earnings: [Overige reserves, Algemene reserve, Winstreserves, Onverdeelde winst, Onverdeeld resultaat,
    Overgedragen winst, Overgedragen resultaat, Beschikbare reserves, Onbeschikbare reserves, Belastingvrije reserves]
  reserves: [Herwaarderingsreserve, Herwaarderingsreserves, Herwaarderingsmeerwaarden,
    Wettelijke en statutaire reserves, Wettelijke reserves, Wettelijke reserve, Statutaire reserves,
    Reserve omrekeningsverschillen, Kapitaalsubsidies]
  capex: [Investeringen in materiële vaste activa, Investeringen in immateriële vaste activa,
    Investeringen materiële vaste activa, Investeringen immateriële vaste activa]
losses:
  ebit: [Bedrijfsverlies]
  pre_tax_profit: [Verlies voor belastingen, Verlies van het boekjaar voor belasting*]
  net_income: [Nettoverlies, Verlies van het boekjaar, Verlies na belastingen]
  retained_earnings: [Overgedragen verlies]
total_words: [Totaal van de, Totaal der, Subtotaal, Totaal, Totale, Som der, Som van de]
of_which: [waarvan, waaronder]
continuations: ['(kort|lang)lopend( deel)?']
debt_among_liabilities: ['(?<!ver)lening|kredietinstelling|bankkrediet|hypothe(ek|cair)|leaseverplicht|leasingschuld|rentedragend']
may_be_debt: ['rekening courant|financiele verplichtingen']
long_term_creditors: [langlopende schulden, schulden op meer dan]
intangibles: ['^(?!.*\bmateriele).*immateriele']
total_patterns:
  depreciation: ['afschrijving\w* (en |and )?(amortisatie|(bijzondere )?waardeverm|impairment)(?!.*(vlottend|vorder|voorra|financ)).*']
resembles:
  debt: ['(?<!ver)lening|krediet|obligatie|hypothe(ek|cair)|leaseverplicht|leasingschuld|rentedragend|financiering']
  interest: ['\brente(last|kost|\b)|\binte?rest(last|kost|en\b)|financieringskosten']
  depreciation: ['afschrijving|amortisatie']
unlike:
  debt: ['vordering|\bu ?g\b|verstrekt|\bactiva\b|leverancier|handels(schuld|kred)|derivaten|nettoschuld|kosten|lasten']
  interest: ['baten|opbrengst|ontvangen|\bvoor\b|dragend|te betalen|dekking']
  depreciation: ['cumulatie|\bvoor\b|financiele|vordering|debiteuren|voorraden|vlottende|terugneming']
before_exceptional_items: [gewone]
