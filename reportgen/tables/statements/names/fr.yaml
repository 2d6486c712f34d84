# French names of the lines: the Plan comptable général and its tax forms, the Belgian and Luxembourg models, and IFRS
# accounts. The form is that of en.yaml.
totals:
  revenue: [Montant net du chiffre d'affaires, Chiffre d'affaires net, Chiffres d'affaires nets, Chiffre d'affaires,
    Chiffres d'affaires, Chiffre d'affaires hors taxes, Chiffre d'affaires HT, Chiffre d'affaires consolidé,
    Produits des activités ordinaires, Ventes nettes, CA net, CA HT, Revenus, Ventes]
  other_income: [Autres produits d'exploitation, Autres produits de l'activité, Autres produits opérationnels,
    Autres produits de gestion courante, Autres produits]
  total_income: [Produits d'exploitation, Ventes et prestations, Produits opérationnels]
  cost_of_sales: [Coût des ventes, Coûts des ventes, Coût des produits vendus, Coût des marchandises vendues,
    Coût de revient des ventes, Achats consommés, Approvisionnements et marchandises]
  gross_profit: [Marge brute, Marge brute d'exploitation, Résultat brut, Bénéfice brut]
  operating_costs: [Charges d'exploitation, Coût des ventes et des prestations, Charges opérationnelles]
  ebitda: [Excédent brut d'exploitation, EBE, Excédent ou insuffisance brut d'exploitation,
    Résultat brut d'exploitation, BAIIA]
  depreciation: [Amortissements et réductions de valeur sur frais d'établissement*,
    Corrections de valeur sur frais d'établissement*, Sur frais d'établissement et sur immobilisations*,
    Dotations aux amortissements et dépréciations des immobilisations,
    Dotations aux amortissements et dépréciations sur immobilisations, Amortissements et pertes de valeur,
    Dotations aux amortissements et pertes de valeur]
  ebit: [Résultat d'exploitation, Résultat opérationnel, Bénéfice d'exploitation, Bénéfice ou perte d'exploitation,
    Résultat avant intérêts et impôts, Résultat opérationnel courant, REX, BAII]
  financial_income: [Produits financiers, Produits financiers récurrents]
  interest: [Intérêts et charges assimilées, Intérêts et charges assimilés, Charges des dettes,
    Coût de l'endettement financier brut, Coût de l'endettement brut, Charges d'intérêts, Charges d'intérêt,
    Intérêts et autres charges financières, Intérêts débiteurs, Frais financiers]
  financial_costs: [Charges financières, Charges financières récurrentes, Coût de l'endettement financier net,
    Coût de l'endettement net]
  net_finance: [Résultat financier, Résultat financier net]
  exceptional_items: [Résultat exceptionnel, Résultat non courant]
  pre_tax_profit: [Résultat avant impôt, Résultat avant impôts, Résultat avant impôt sur*, Résultat avant impôts sur*,
    Résultat net avant impôt, Résultat net avant impôts, Bénéfice de l'exercice avant impôts, Bénéfice avant impôt,
    Bénéfice avant impôts, Résultat courant avant impôts, Résultat courant avant impôt, Bénéfice courant avant impôts,
    RCAI, Résultat courant]
  tax: [Impôts sur les bénéfices, Impôt sur les bénéfices, Impôts sur le résultat, Impôt sur le résultat,
    Impôts sur les résultats, Impôt sur les sociétés, Impôts sur les sociétés, Charge d'impôt, Charge d'impôts,
    Charge d'impôt sur le résultat, Impôt société]
  net_income: [Résultat net de l'ensemble consolidé, Résultat net consolidé, Bénéfice ou perte,
    Résultat net de l'exercice, Résultat de l'exercice, Résultat net, Résultat net comptable,
    Résultat net de la période, Bénéfice de l'exercice, Bénéfice ou perte de l'exercice, Bénéfice net, Bénéfice,
    "Bénéfice ou perte : produits*"]
  cash: [Trésorerie et équivalents de trésorerie, Trésorerie et équivalents, Disponibilités, Valeurs disponibles,
    Avoirs en banques*, Trésorerie actif, Trésorerie active, Liquidités, Encaisse, Trésorerie, Disponibilités et VMP,
    Disponibilités et valeurs mobilières de placement]
  inventory: [Stocks et en-cours, Stocks et commandes en cours d'exécution, Stocks]
  current_assets: [Actif circulant, Actifs circulants, Actifs courants, Actif courant, Actif à court terme]
  non_current_assets: [Actif immobilisé, Actifs immobilisés, Actifs non courants, Actif non courant, Actif à long terme]
  total_assets: [Actif, Actifs, Total général actif]
  balance_total: [Total général, Total du bilan, Total bilan]
  current_liabilities: [Passifs courants, Passif courant, Dettes à un an au plus, Dettes à court terme,
    Passif à court terme, Passif circulant, Dettes et produits constatés d'avance à moins d'un an]
  non_current_liabilities: [Passifs non courants, Passif non courant, Dettes à plus d'un an, Passif à long terme]
  provisions: [Provisions pour risques et charges, Provisions et impôts différés, Provisions]
  creditors: [Dettes, Emprunts et dettes, Dettes et produits constatés d'avance]
  total_liabilities: [Passifs, Capitaux étrangers]
  retained_earnings: [Résultats non distribués, Bénéfices non répartis, Réserves et résultat consolidés,
    Réserves et résultats accumulés]
  parent_equity: [Capitaux propres part du groupe, Capitaux propres attribuables aux propriétaires*,
    Capitaux propres attribuables aux actionnaires*]
  minority_interests: [Intérêts minoritaires, Participations ne donnant pas le contrôle,
    Intérêts ne conférant pas le contrôle, Intérêts de tiers]
  equity: [Capitaux propres de l'ensemble consolidé, Capitaux propres consolidés, Capitaux propres, Fonds propres,
    Situation nette, Capitaux propres et ressources assimilées]
  liabilities_and_equity: [Capitaux propres et passifs, Capitaux propres et passif, Capitaux propres et des passifs,
    Passif et capitaux propres, Passifs et capitaux propres, Passif et des capitaux propres,
    Passifs et des capitaux propres, Passif, Total général passif]
  capex: [Acquisitions d'immobilisations corporelles et incorporelles,
    Acquisition d'immobilisations corporelles et incorporelles,
    Acquisitions d'immobilisations incorporelles et corporelles, Investissements corporels et incorporels,
    Acquisitions d'immobilisations]
  working_capital_change: [Variation du besoin en fonds de roulement*, Variation du BFR*]
  interest_paid: [Intérêts financiers versés, Intérêts financiers nets versés, Intérêts versés, Intérêts payés,
    Intérêts décaissés]
  debt: [Total de la dette, Dette financière brute, Endettement financier brut, Dette brute]
parts:
  revenue: [Ventes de marchandises, Production vendue, Production vendue biens, Production vendue services,
    Production vendue de biens, Production vendue de services]
  cost_of_sales: [Achats de marchandises, Achats de matières premières*, Variation de stock, Variation de stocks,
    Variations de stock]
  depreciation: [Dotations aux amortissements, Dotation aux amortissements,
    Dotations aux amortissements sur immobilisations, Dotations aux amortissements des immobilisations*,
    "Sur immobilisations : dotations aux amortissements",
    "Dotations d'exploitation sur immobilisations : dotations aux amortissements",
    "Sur immobilisations : dotations aux dépréciations", "Sur immobilisations : dotations aux provisions",
    Dotations aux dépréciations sur immobilisations, Dotations aux provisions sur immobilisations, Amortissements,
    Amortissement des immobilisations*, Amortissements des immobilisations*, Amortissement des droits d'utilisation,
    Dotations aux amortissements sur immo*, Dotations nettes aux amortissements]
  financial_income: [Produits financiers de participation*, Produits de participation*,
    Produits des autres valeurs mobilières*, Autres intérêts et produits assimilés, Intérêts et produits assimilés,
    Différences positives de change, Produits nets sur cessions de valeurs mobilières*,
    Produits des immobilisations financières, Produits des actifs circulants, Produits de trésorerie*,
    Produits d'intérêts, Autres produits financiers, Produits financiers non récurrents]
  interest: [Intérêts sur emprunts, Intérêts des emprunts*, Intérêts sur la dette*, Intérêts sur dettes de location,
    Intérêts sur obligations locatives, Intérêts des comptes courants*, Intérêts bancaires]
  other_financial_costs: [Dotations financières*, Différences négatives de change, Pertes de change,
    Charges nettes sur cessions de valeurs mobilières*, Autres charges financières, Charges financières non récurrentes]
  debt: [Emprunts obligataires*, Autres emprunts obligataires, Emprunts et dettes auprès des établissements de crédit*,
    Emprunts et dettes auprès d'établissements de crédit, Emprunts et dettes auprès des ét* de crédit,
    Emprunts auprès des établissements de crédit, Dettes envers des établissements de crédit,
    Emprunts et dettes financières*, Emprunts et dettes assimilées, Dettes financières, Dettes financières diverses,
    Dettes financières courantes, Dettes financières non courantes, Dettes financières à*, Passifs financiers courants,
    Passifs financiers non courants, Emprunts, Emprunts bancaires, Emprunts à long terme, Emprunts à court terme,
    Emprunts subordonnés, Emprunts participatifs, Autres emprunts, Dettes bancaires, Dette à long terme,
    Concours bancaires*, Découverts*, Trésorerie passif, Établissements de crédit,
    Dettes à plus d'un an échéant dans l'année, Dettes de location*, Dettes locatives*, Obligations locatives*,
    Passifs de location*, Comptes courants d'associés, Compte courant d'associé, Comptes courants associés,
    Avances conditionnées, Comptes courants d'actionnaires, Dettes de financement,
    Dettes financières et ressources assimilées]
  group_payables: [Groupe et associés, Dettes envers des entreprises liées, Dettes envers les sociétés du groupe,
    Dettes intragroupe, Dettes rattachées à des participations]
  share_capital: [Capital social ou individuel, Capital social, Capital, Capital souscrit, Capital émis,
    Capital-actions, Apport, Primes d'émission*, Prime d'émission, Primes liées au capital, Primes]
  retained_earnings: [Report à nouveau, Bénéfice reporté, Bénéfice reportée, Résultats reportés, Résultat reporté,
    Réserve légale, Réserves statutaires ou contractuelles, Réserves réglementées, Autres réserves,
    Réserves consolidées, Réserves disponibles, Réserves indisponibles, Réserves immunisées]
  reserves: [Écarts de réévaluation, Écart de réévaluation, Plus-values de réévaluation, Écart d'équivalence,
    Subventions d'investissement, Subsides en capital, Provisions réglementées, Actions propres, Réserves de conversion,
    Réserves]
  capex: [Acquisitions d'immobilisations corporelles, Acquisition d'immobilisations corporelles,
    Acquisitions d'immobilisations incorporelles, Acquisition d'immobilisations incorporelles]
  tax: [Impôts exigibles, Impôt exigible, Impôts courants, Impôts différés]
fallbacks:
  depreciation: [Dotations aux amortissements et dépréciations, Dotations aux amortissements et aux dépréciations,
    Dotations aux amortissements et provisions, Dotations aux amortissements et aux provisions,
    "Dotations aux amortissements, dépréciations et provisions", Amortissements et dépréciations,
    Amortissements et provisions, Dotations d'exploitation,
    "Dotations aux amortissements, aux dépréciations et aux provisions", Dotations nettes aux amortissements et*]
losses:
  ebit: [Perte d'exploitation, Perte opérationnelle]
  pre_tax_profit: [Perte de l'exercice avant impôts, Perte avant impôt, Perte avant impôts]
  net_income: [Perte de l'exercice, Perte nette, Perte]
  retained_earnings: [Perte reportée, Pertes reportées]
total_words: [Total des, Total de la, Total de l', Total du, Total de, Sous-total, Total, Totaux]
of_which: [dont, y compris]
continuations: ['(part )?a (moins|plus) d (un|1) an', dont la duree residuelle est .*, '(non )?courante?s?']
debt_among_liabilities: ['\bemprunts?\b|dettes? (financiere|bancaire|locative)|etablissements? de credit|credit bail|decouvert']
may_be_debt: ['passifs? financiers?|comptes? courants?|titres participatifs|autres fonds propres|affacturage']
long_term_creditors: ['dettes a plus d un an$']
derivatives: ['\bderives\b']
resembles:
  debt: ['emprunt|dettes? financ|bancaire|etablissements? de credit|credit bail|\blocativ|decouvert|obligataire',
    "billets? de tresorerie"]
  interest: ['\binterets?\b|\bagios\b|cout de l endettement|(charges?|frais) financier']
  depreciation: [amortissement]
unlike:
  debt: ['creance|\bactifs?\b|\bnettes?\b|\bderives\b|fournisseur|\bprimes? d|\bfrais\b|\bprets? (a|aux|accordes)\b']
  interest: ['produit|minoritaire|\bcontrole\b|\bde tiers\b|\bavant\b|couru|\brecus\b|crediteur|couverture']
  depreciation: ['financ|\bcumules?\b|\bavant\b|reprise|derogatoire|exceptionnel|emprunt|subvention|subside|circulant']
before_exceptional_items: [courant]
