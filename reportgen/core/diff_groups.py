"""The causes to which diff puts down a move. Keys and kinds of table each say which is theirs."""

from enum import StrEnum


class DiffGroup(StrEnum):
    """The causes among which diff splits a move, in the order in which it changes them.

    Another order would split the same total differently. A key of an entry that has no such mark is one of its terms.
    """

    MARKET_DATA = "market_data"
    SAMPLE = "sample"
    RATING = "rating"
    TERMS = "terms"
    METHOD = "method"
