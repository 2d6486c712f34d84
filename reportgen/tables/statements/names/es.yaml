# Spanish names of the lines: the Plan General de Contabilidad, and IFRS accounts of Spain and Latin America. The form
# is that of en.yaml.
totals:
  revenue: [Importe neto de la cifra de negocios, Importe neto de la cifra de negocio, Importe neto cifra de negocios,
    Cifra de negocios, Cifra de negocio, Ingresos de actividades ordinarias, Ingresos por actividades ordinarias,
    Ingresos ordinarios, Ventas netas, Ingresos netos, Ingresos operacionales, Ingresos por ventas,
    Ingresos por ventas y servicios, Ingresos procedentes de contratos con clientes, Ingresos de contratos con clientes,
    Ingresos por contratos con clientes, Ingresos, Ventas]
  other_income: [Otros ingresos de explotación, Otros ingresos operativos, Otros ingresos operacionales,
    Otros ingresos de operación, Otros ingresos]
  total_income: [Ingresos de explotación, Ingresos operativos, Ingresos de operación]
  cost_of_sales: [Coste de las ventas, Coste de ventas, Costo de ventas, Costos de ventas, Costo de venta,
    Costo de las ventas, Costo de lo vendido, Costo de mercaderías vendidas, Costo de ventas y servicios,
    Aprovisionamientos, Costo de producción]
  gross_profit: [Margen bruto, Beneficio bruto, Resultado bruto, Ganancia bruta, Utilidad bruta]
  operating_costs: [Gastos de explotación, Costos y gastos, Gastos de operación, Gastos operacionales,
    Gastos operativos]
  ebitda: [Resultado bruto de explotación, Beneficio bruto de explotación, UAFIDA]
  depreciation: [Amortización del inmovilizado, Amortizaciones del inmovilizado, Amortización de inmovilizado,
    Dotaciones para amortizaciones de inmovilizado, Dotación a la amortización, Depreciación y amortización,
    Depreciaciones y amortizaciones, Amortización y depreciación, Amortizaciones y depreciaciones,
    Gasto por depreciación y amortización, Gastos por depreciación y amortización,
    Gastos de depreciación y amortización, Ajustes por gastos de depreciación y amortización,
    Dotaci* para amortiz*inmov*]
  ebit: [Resultado de explotación, Resultado de la explotación, Resultados de explotación, Beneficio de explotación,
    Resultado operativo, Resultado operacional, Resultado de operación, Utilidad de operación, Utilidad en operación,
    Utilidad operativa, Utilidad operacional, Ganancia operativa, Ganancia por actividades de operación,
    Ganancias de actividades operacionales, Resultado de actividades de operación,
    Beneficio antes de intereses e impuestos, Utilidad antes de intereses e impuestos, BAII, Resultado explotación]
  financial_income: [Ingresos financieros, Productos financieros]
  interest: [Gastos financieros, Gastos financieros y gastos asimilados, Gastos financieros y asimilados,
    Gastos por intereses, Gasto por intereses, Gastos de intereses, Costos financieros, Costes financieros,
    Costo financiero, Gasto financiero, Intereses a cargo, Intereses devengados a cargo]
  net_finance: [Resultado financiero, Resultados financieros, Resultado financiero neto, Resultados financieros netos,
    Resultado integral de financiamiento, Costo integral de financiamiento, Resultados financieros y por tenencia]
  exceptional_items: [Resultados extraordinarios, Resultado extraordinario, Resultados excepcionales]
  pre_tax_profit: [Resultado antes de impuestos*, Resultado antes de impuesto*, Resultado antes del impuesto*,
    Resultado consolidado antes de impuestos, Beneficio antes de impuestos, Ganancia antes de impuesto*,
    Ganancia antes del impuesto*, Utilidad antes de impuesto*, Utilidad antes del impuesto*, Utilidad antes de ISR, BAI,
    Result* ordinario* antes*impuestos]
  tax: [Impuestos sobre beneficios, Impuesto sobre beneficios, Impuesto sobre sociedades, Impuesto de sociedades,
    Impuesto a las ganancias, Impuestos a las ganancias, Impuesto sobre las ganancias, Gasto por impuesto*,
    Ingreso por impuestos, Impuestos a la utilidad, Impuesto a la renta, Impuesto sobre la renta,
    Provisión para impuesto*, Impuesto de renta, Impuesto de renta y complementarios, Impuestos a la renta, ISR,
    Impuestos]
  net_income: [Resultado consolidado del ejercicio, Resultado del ejercicio, Resultado neto del ejercicio,
    Resultado neto, Resultado del periodo, Beneficio del ejercicio, Beneficio neto, Utilidad neta consolidada,
    Utilidad neta, Utilidad neta del ejercicio, Utilidad neta del año, Utilidad neta del periodo,
    Utilidad del ejercicio, Ganancia neta del ejercicio, Ganancia neta, Ganancia del ejercicio, Ganancia del periodo,
    Ganancia, Resultado del ejercicio procedente de operaciones continuadas]
  cash: [Efectivo y otros activos líquidos equivalentes, Efectivo y equivalente*,
    Efectivo y otros medios líquidos equivalentes, Caja y bancos, Efectivo, Disponibilidades, Disponible,
    Efect*otros act*líquidos*]
  inventory: [Existencias, Inventarios, Inventarios corrientes, Inventario, Bienes de cambio]
  current_assets: [Activo corriente, Activos corrientes, Activo circulante, Activos circulantes, Activo a corto plazo]
  non_current_assets: [Activo no corriente, Activos no corrientes, Activo no circulante, Activos no circulantes,
    Inmovilizado]
  total_assets: [Activo, Activos]
  balance_total: [Total general, Total balance]
  current_liabilities: [Pasivo corriente, Pasivos corrientes, Pasivo circulante, Pasivos circulantes,
    Pasivo a corto plazo, Pasivos a corto plazo, Acreedores a corto plazo, Pasivo líquido]
  non_current_liabilities: [Pasivo no corriente, Pasivos no corrientes, Pasivo no circulante, Pasivos no circulantes,
    Pasivo a largo plazo, Pasivos a largo plazo, Acreedores a largo plazo, Pasivo fijo]
  total_liabilities: [Pasivo, Pasivos, Pasivo exigible]
  retained_earnings: [Ganancias acumuladas, Resultados acumulados, Utilidades retenidas, Utilidades acumuladas,
    Ganancias retenidas, Resultados no asignados]
  parent_equity: [Patrimonio*atribuible a los propietarios*, Patrimonio neto atribuido a la*,
    Patrimonio neto atribuible a la*, Participación controladora]
  minority_interests: [Socios externos, Intereses minoritarios, Interés minoritario, Participaciones no dominantes,
    Participaciones no controladoras, Participación no controladora]
  equity: [Patrimonio neto, Patrimonio, Capital contable, Patrimonio de los accionistas, Fondos propios]
  liabilities_and_equity: [Patrimonio neto y pasivo, Patrimonio neto y pasivos, Patrimonio y pasivo,
    Patrimonio y pasivos, Pasivo y patrimonio*, Pasivos y patrimonio*, Pasivo más patrimonio*, Pasivo + patrimonio,
    Pasivo y capital*, Pasivos y capital*, Pasivo más capital*, Capital contable y pasivos, Pasivo y fondos propios]
  working_capital_change: [Cambios en el capital corriente, Cambios en el capital de trabajo,
    Variación del capital circulante]
  interest_paid: [Pagos de intereses, Pagos por intereses, Intereses pagados]
  financial_costs: [Gastos financieros netos, Costos financieros netos]
  debt: [Deuda total, Total deuda financiera, Total deudas financieras, Deuda financiera total, Deuda financiera bruta]
parts:
  depreciation: [Depreciación, Depreciaciones, Amortización, Amortizaciones, Gasto por depreciación,
    Gastos de depreciación, Depreciación del ejercicio, Depreciación de propiedad*, Depreciación de activos*,
    Amortización de intangibles, Amortización de activos intangibles, Amortización del inmovilizado material,
    Amortización del inmovilizado intangible]
  financial_income: [Ingresos por intereses, Intereses ganados, Intereses a favor,
    De participaciones en instrumentos de patrimonio, De valores negociables y otros instrumentos financieros,
    Otros ingresos financieros]
  interest: [Por deudas con empresas del grupo y asociadas, Por deudas con terceros, Intereses de deudas,
    Intereses de préstamos, Intereses por arrendamiento*]
  debt: [Deudas con entidades de crédito*, Deuda con entidades de crédito*, Deudas a * plazo con entidades de crédito,
    Obligaciones y otros valores negociables, Acreedores por arrendamiento financiero*,
    Deudas con empresas del grupo y asociadas*, Deudas con empresas del grupo a*,
    Deudas a * plazo con empresas del grupo*, Deuda con características especiales*,
    Deudas con características especiales*, Deuda financiera, Deuda financiera a*, Deuda financiera corriente,
    Deuda financiera no corriente, Deudas financieras, Deudas bancarias*, Pasivos financieros con entidades de crédito,
    Obligaciones financieras*, Obligaciones bancarias*, Obligaciones con bancos*, Obligaciones negociables, Préstamos,
    Préstamos bancarios*, Préstamos a corto plazo, Préstamos a largo plazo, Préstamos por pagar*,
    Préstamos y obligaciones financieras, Préstamos participativos, Créditos bancarios*, Sobregiros*, Bonos por pagar,
    Porción corriente de*deuda*, Porción circulante de*deuda*, Pasivos por arrendamiento*, Pasivo por arrendamiento*,
    Otros pasivos financieros corrientes, Otros pasivos financieros no corrientes, Deudas a largo plazo,
    Deudas a corto plazo, Deuda a largo plazo, Deuda a corto plazo, Otras deudas a largo plazo,
    Otras deudas a corto plazo, Operaciones de financiamiento, Pasivos financieros corrientes,
    Pasivos financieros no corrientes]
  group_payables: [Cuentas por pagar a entidades relacionadas*, Cuentas por pagar a partes relacionadas*,
    Cuentas por pagar a relacionadas, Cuentas por pagar a vinculad*, Partes relacionadas, Deudas con accionistas*,
    Deudas con socios*, Obligaciones con vinculad*]
  provisions: [Provisiones a largo plazo, Provisiones a corto plazo, Provisiones para riesgos y gastos, Provisiones]
  share_capital: [Capital, Capital escriturado, Capital social, Capital suscrito, Capital suscrito y pagado,
    Capital emitido, Capital pagado, Prima de emisión, Primas de emisión, Prima en emisión de acciones,
    Prima en colocación de acciones, Superávit de capital, Capital ordinario, Prima emisión]
  retained_earnings: [Reservas, Reserva legal, Resultados de ejercicios anteriores, Remanente,
    Utilidades de ejercicios anteriores]
  reserves: [Otras reservas, Otras aportaciones de socios, Ajustes por cambios de valor, Ajustes por cambio de valor,
    "Subvenciones, donaciones y legados recibidos", Acciones y participaciones en patrimonio propias,
    Dividendo a cuenta, Otros instrumentos de patrimonio neto, Otros resultados integrales acumulados]
  capex: ["Compras de propiedades, planta y equipo", "Compra de propiedades, planta y equipo",
    Adquisición de propiedad*planta y equipo, Adquisiciones de propiedad*planta y equipo,
    Compras de activos intangibles, Adquisición de activos intangibles]
  tax: [Impuesto*corriente, Impuesto*diferido]
  cash: [Tesorería, Otros activos líquidos equivalentes, Caja, Bancos]
losses:
  ebit: [Pérdida de explotación, Pérdidas de explotación, Pérdida de operación, Pérdida operativa, Pérdida operacional]
  pre_tax_profit: [Pérdida antes de impuesto*, Pérdidas antes de impuestos]
  net_income: [Pérdida del ejercicio, Pérdidas del ejercicio, Pérdida neta, Pérdida neta del ejercicio]
  retained_earnings: [Pérdidas acumuladas, Resultados negativos de ejercicios anteriores]
total_words: [Total de los, Total de las, Total del, Total de, Subtotal, Totales, Total, Suma del, Suma el, Suma de,
  Suma]
of_which: [de los cuales, de las cuales, del cual, de la cual, de los que, de las que]
continuations: ['(porcion )?(no )?corriente', 'a (corto|largo) plazo']
debt_among_liabilities: ['prestamo|entidades de credito|(deuda|obligacion|credito)\w* (financier|bancari)|arrendamiento|\bbonos\b',
  'bursatil|hipoteca|sobregiro']
may_be_debt: ['pasivos? financieros?|\bpagares\b']
derivatives: [derivados]
trade_payables: [comerciales]
fallbacks:
  depreciation: [Dotación a la amortización y*, Amortizaci* y deterioro*, Amortizaci* y pérdidas por deterioro*,
    Amortizaciones y provisiones, "Depreciación, amortización y*"]
resembles:
  debt: ['prestamo|\bcreditos?\b|bancari|arrendamiento|\bbonos\b|bursatil|hipoteca|sobregiro|financiamiento']
  interest: ['\binteres(es)?\b|(gastos?|cost[eo]s?) financier']
  depreciation: ['depreciacion|amortizacion']
unlike:
  debt: ['cobrar|\bactivos?\b|deudores|comercial|proveedor|\bneta\b|derivado|\bfiscales\b|tributari|impuesto',
    'administraciones|\bgasto']
  interest: ['ingreso|ganado|a favor|\bcobr|\bantes\b|minoritari|por pagar|cobertura|incorporacion al activo']
  depreciation: ['acumulad|\bantes\b|deuda|prestamo|financier|subvencion']
before_exceptional_items: [ordinari]
