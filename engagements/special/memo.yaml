# For the firm alone. Nothing here reaches the report.
reserves:
  J1: {tax_rate: 26.5%, penalty: 10%}
acknowledged:
  J1/rate-outside-range: The client keeps the rate, and has reserved for it.
