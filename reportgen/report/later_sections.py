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
    "credit/scorecard": {"credit/calibration": 'text="", analysis=analysis, scorecard=found'},
    "credit/model": {"credit/model-limits": 'text="", analysis=analysis, assessment=found'},
}
"""By a section's name, those that it must hold because figures rest on them, each with the arguments of its call."""
_OUTDATED: Mapping[str, tuple[str, str]] = {
    "credit/scorecard": ("The grid is illustrative, and is not that", "The grid is not that"),
    "appendix/rating-tools": (
        "The weighted average is rounded",
        "The weighted average, after any calibration, is rounded",
    ),
}
"""By a section's name, words of an earlier release that would now be untrue, and those that take their place."""


def with_disclosures(name: str, text: str) -> str:
    """Return a firm's template of a section, ending with a call to each disclosure that it does not name."""
    if name == "appendix/curves" and '"group"' not in text:  # Its words for the weights lack those for groups.
        text = text.replace("[settings.weights]", '.get(settings.weights, "Each group of issuers has one vote")')
    if name in _OUTDATED:
        text = text.replace(*_OUTDATED[name])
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
