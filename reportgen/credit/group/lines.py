"""The lines that show dealings with the group. Each is part of one of the usual lines, and is never added to it."""

GROUP_LINES = {
    "group_revenue": "Revenue from the group",
    "group_costs": "Costs charged by the group",
    "group_interest": "Interest expense to the group",
    "group_profit_transfer": "Profit transferred to the parent",
    "group_receivables": "Receivables from the group",
    "group_payables": "Payables to the group",
    "group_debt": "Debt owed to the group",
}
"""The label of each line, by key. All are positive, but for a loss that the parent made good, which is a negative
transfer of profit. What is owed to the group is either debt or a payable, and never both."""
