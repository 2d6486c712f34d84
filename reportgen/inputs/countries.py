"""The rules of each jurisdiction, with the firm's and the engagement's changes."""

from dataclasses import replace

from reportgen.inputs.house_schema import FirmFile
from reportgen.inputs.settings import EngagementSettings
from reportgen.rules.jurisdiction import TOPICS, CountryRules, Provision, rules_on


def country_rules(settings: EngagementSettings, firm: FirmFile) -> list[CountryRules]:
    """Return the rules of each of the engagement's jurisdictions, with the firm's changes and then its own.

    The rules are those in force at the start of the tax year, or else on the report's date.
    """
    all_rules = []
    for country in dict.fromkeys(settings.jurisdictions):
        rules = rules_on(country, settings.documented_day)
        for changes in filter(None, (firm.rules.get(country), settings.rules.get(country))):
            provisions = {provision.topic: provision for provision in rules.provisions}
            if changes.range_rule not in (None, rules.range_rule):
                provisions.pop("range", None)  # its text tells of the rule that has been replaced
            provisions |= {
                topic: Provision(topic, change.text, change.citation, True)
                for topic, change in changes.provisions.items()
            }
            rules = replace(
                rules,
                range_rule=changes.range_rule or rules.range_rule,
                provisions=[provisions[topic] for topic in TOPICS if topic in provisions],
                not_covered=[topic for topic in rules.not_covered if topic not in provisions],
            )
        all_rules.append(rules)
    return all_rules
