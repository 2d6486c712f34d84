# For the firm alone. Nothing here reaches a report.
acknowledged:
  L07/rate-outside-range: The client will lower the rate from 1 July.
  L18/rate-outside-range: The client will adjust its return.
