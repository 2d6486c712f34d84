"""The names that firms' templates may still use for what has since been renamed. Names are only ever added here."""

ATTRIBUTES: dict[str, tuple[str, ...]] = {
    "fullest": ("credit_adjuster",),
    "words": ("labels",),
}
"""Each former attribute, then its present names. They are tried only on an object that lacks the former one."""

VALUES: dict[str, str] = {
    "told_for": "earlier_loan_with_same_text",
}
"""Each former value or function of a template, then its present name."""
