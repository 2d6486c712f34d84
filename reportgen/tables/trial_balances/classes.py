"""The classes to which a mapping assigns accounts, and the lines of the statements that each adds to."""

from dataclasses import dataclass
from enum import StrEnum

from reportgen.core.formatting import folded
from reportgen.core.problems import suggest


class AccountClass(StrEnum):
    """What an account holds, as far as a credit analysis needs to know."""

    REVENUE = "revenue"
    COST_OF_SALES = "cost_of_sales"
    OPERATING_COSTS = "operating_costs"
    OPERATING_INCOME = "other_operating_income"
    DEPRECIATION = "depreciation"
    INTEREST = "interest_expense"
    FINANCIAL_INCOME = "financial_income"
    NON_OPERATING = "non_operating"
    TAX = "income_tax"
    PROFIT_TRANSFER = "profit_transfer"
    CASH = "cash"
    CASH_CLEARING = "cash_clearing"
    INVENTORY = "inventory"
    CURRENT_ASSETS = "other_current_assets"
    NON_CURRENT_ASSETS = "non_current_assets"
    CURRENT_DEBT = "current_debt"
    NON_CURRENT_DEBT = "non_current_debt"
    CURRENT_LIABILITIES = "other_current_liabilities"
    NON_CURRENT_LIABILITIES = "other_non_current_liabilities"
    RECEIVABLE_OR_PAYABLE = "receivable_or_payable"
    RECEIVABLE_OR_DEBT = "receivable_or_debt"
    SHARE_CAPITAL = "share_capital"
    RETAINED_EARNINGS = "retained_earnings"
    OTHER_EQUITY = "other_equity"
    IGNORE = "ignore"


_EQUITY = ("retained_earnings", "equity")
_PRE_TAX = ("pre_tax_profit", *_EQUITY)
_OPERATING = ("ebit", *_PRE_TAX)
LINES_OF = {
    AccountClass.REVENUE: ("revenue", *_OPERATING),
    AccountClass.COST_OF_SALES: ("cost_of_sales", *_OPERATING),
    AccountClass.OPERATING_COSTS: _OPERATING,
    AccountClass.OPERATING_INCOME: _OPERATING,
    AccountClass.DEPRECIATION: ("depreciation", *_OPERATING),
    AccountClass.INTEREST: ("interest", *_PRE_TAX),
    AccountClass.FINANCIAL_INCOME: _PRE_TAX,
    AccountClass.NON_OPERATING: _PRE_TAX,
    AccountClass.TAX: ("tax", *_EQUITY),
    AccountClass.PROFIT_TRANSFER: _EQUITY,
    AccountClass.CASH: ("cash", "current_assets"),
    AccountClass.INVENTORY: ("inventory", "current_assets"),
    AccountClass.CURRENT_ASSETS: ("current_assets",),
    AccountClass.NON_CURRENT_ASSETS: ("non_current_assets",),
    AccountClass.CURRENT_DEBT: ("debt", "current_liabilities"),
    AccountClass.NON_CURRENT_DEBT: ("debt", "non_current_liabilities"),
    AccountClass.CURRENT_LIABILITIES: ("current_liabilities",),
    AccountClass.NON_CURRENT_LIABILITIES: ("non_current_liabilities",),
    AccountClass.SHARE_CAPITAL: ("share_capital", "equity"),
    AccountClass.RETAINED_EARNINGS: _EQUITY,
    AccountClass.OTHER_EQUITY: ("equity",),
}
"""The lines that a class adds to. A class that is absent becomes one of these by the side of its balance."""
GROUP_LINE_OF = {
    AccountClass.REVENUE: "group_revenue",
    AccountClass.COST_OF_SALES: "group_costs",
    AccountClass.OPERATING_COSTS: "group_costs",
    AccountClass.INTEREST: "group_interest",
    AccountClass.PROFIT_TRANSFER: "group_profit_transfer",
    AccountClass.CURRENT_ASSETS: "group_receivables",
    AccountClass.NON_CURRENT_ASSETS: "group_receivables",
    AccountClass.CURRENT_DEBT: "group_debt",
    AccountClass.NON_CURRENT_DEBT: "group_debt",
    AccountClass.CURRENT_LIABILITIES: "group_payables",
    AccountClass.NON_CURRENT_LIABILITIES: "group_payables",
}
"""The further line to which an account adds if it is with the group."""
DEBIT_LINES = frozenset(
    {"cost_of_sales", "depreciation", "interest", "tax", "cash", "inventory", "current_assets", "non_current_assets"}
    | {"group_costs", "group_interest", "group_profit_transfer", "group_receivables"}
)
"""The lines that a debit raises. A credit raises every other."""
WHEN_IN_CREDIT = {
    AccountClass.RECEIVABLE_OR_PAYABLE: AccountClass.CURRENT_LIABILITIES,
    AccountClass.RECEIVABLE_OR_DEBT: AccountClass.CURRENT_DEBT,
}
"""The classes that are other current assets while in debit, with what each is while in credit."""
MAY_BE_WITH_GROUP = frozenset({*GROUP_LINE_OF, *WHEN_IN_CREDIT})
INCOME_STATEMENT = frozenset(
    {kind for kind, lines in LINES_OF.items() if "pre_tax_profit" in lines} | {AccountClass.TAX}
)
INCOMES = frozenset({AccountClass.REVENUE, AccountClass.OPERATING_INCOME, AccountClass.FINANCIAL_INCOME})
DEBTS = frozenset({AccountClass.CURRENT_DEBT, AccountClass.NON_CURRENT_DEBT})
LIABILITIES = DEBTS | {AccountClass.CURRENT_LIABILITIES, AccountClass.NON_CURRENT_LIABILITIES}
EQUITY = frozenset({AccountClass.SHARE_CAPITAL, AccountClass.RETAINED_EARNINGS, AccountClass.OTHER_EQUITY})
ASSETS = frozenset(
    {AccountClass.CASH, AccountClass.CASH_CLEARING, AccountClass.INVENTORY}
    | {AccountClass.CURRENT_ASSETS, AccountClass.NON_CURRENT_ASSETS}
)
_BY_NAME = {folded(kind): kind for kind in AccountClass} | {
    "interest": AccountClass.INTEREST,
    "tax": AccountClass.TAX,
    "inventories": AccountClass.INVENTORY,
    "otheroperatingcosts": AccountClass.OPERATING_COSTS,
    "othernoncurrentassets": AccountClass.NON_CURRENT_ASSETS,
}


@dataclass(frozen=True, slots=True)
class Assignment:
    """An account's class, and whether the other party is a company of the group."""

    kind: AccountClass
    with_group: bool = False

    def __str__(self) -> str:
        """Write it as a mapping does, such as 'group revenue'."""
        return f"group {self.kind}" if self.with_group else str(self.kind)


def parse_assignment(text: str, with_group: bool = False) -> Assignment:
    """Read a class such as 'revenue' or 'group revenue'. The ValueError for any other text says how to correct it."""
    name = folded(text).removeprefix("group")
    with_group = with_group or name != folded(text)
    if name not in _BY_NAME:
        raise ValueError(f"is not a class of accounts. {suggest(text, map(str, AccountClass))}")
    if with_group and _BY_NAME[name] not in MAY_BE_WITH_GROUP:
        raise ValueError(
            "cannot be marked as with the group. Only revenue, costs, interest expense, receivables, liabilities and "
            "debt can be. Remove the mark; for a cash pool, use 'group receivable_or_debt'."
        )
    return Assignment(_BY_NAME[name], with_group)
