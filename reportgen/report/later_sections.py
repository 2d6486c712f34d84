"""How a firm's copy of a template keeps up with the sections that were added after it was made."""

from collections.abc import Mapping
from typing import Any

_DISCLOSURES: Mapping[str, Mapping[str, str]] = {
    "method": {"method/beyond-curves": 'text=""'},
    "summary": {"summary-checks": 'text=""'},
    "credit/company": dict.fromkeys(("credit/group-dealings", "credit/adjusted-statements"), "analysis=analysis"),
    "loan": dict.fromkeys(("loan/history", "loan/withholding"), "priced=priced"),
    "loan/provisions": {"loan/rate-terms": "priced=priced, premiums=priced.credit_adjuster.premiums"},
    "report": dict.fromkeys(("appendix/shadow-rating", "appendix/regression"), 'text=""'),
    "appendix/curves": {"appendix/robust-fit": 'text=""'},
    "loan/range": {"loan/centring": 'text="", priced=priced, approach=approach'},
    "loan/benchmark": {"loan/index-share": "priced=priced"},
    "guarantee/grids": {"guarantee/guarantor-risk": 'text="", priced=priced, approach=approach'},
    "guarantee/cup": {"guarantee/guarantor-risk": 'text="", priced=priced, approach=approach'},
}
"""By a section's name, those that it must hold because figures rest on them, each with the arguments of its call."""


def with_disclosures(name: str, text: str) -> str:
    """Return a firm's template of a section, ending with a call to each disclosure that it does not name."""
    if name == "appendix/curves" and '"group"' not in text:  # Its words for the weights lack those for groups.
        text = text.replace("[settings.weights]", '.get(settings.weights, "Each group of issuers has one vote")')
    missing = {held: arguments for held, arguments in _DISCLOSURES.get(name, {}).items() if held not in text}
    return text + "".join(f'\n\n{{{{ section("{held}", {arguments}) }}}}\n' for held, arguments in missing.items())


def section_for(name: str, values: Mapping[str, Any]) -> str:
    """Return the section that answers a call.

    That on adjusted bonds would be untrue of a loan with no curves, and that on adjustments untrue of a regression.
    """
    is_unadjusted = getattr(values.get("priced"), "is_unadjusted", False)
    approach = values.get("approach")
    if name == "loan/adjustments" and approach and approach.adjuster.regression(approach.search):
        return "loan/regression"
    return "loan/direct" if name == "loan/bonds" and is_unadjusted else name
