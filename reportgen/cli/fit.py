"""reportgen fit"""

from pathlib import Path

import click

from reportgen.cli.files import create_files
from reportgen.cli.options import table_options
from reportgen.core.figures import Source
from reportgen.core.formatting import clean, counted, number, percent, years
from reportgen.core.problems import refuse


def _parse_base_rate(_context: click.Context, _option: click.Parameter, text: str | None) -> float | None:
    """Return the default rate that --base-rate gives, in percent."""
    if text is None:
        return None
    try:
        if text.strip().endswith("%") and 0 < (rate := float(text.strip(" %").replace(",", "."))) < 100:
            return rate
    except ValueError:
        pass
    raise click.BadParameter("Write it with its unit, above 0% and below 100%, such as 2%.")


@click.command()
@click.argument("data", metavar="DATA", type=click.Path(path_type=Path))
@click.option("--out", required=True, type=click.Path(path_type=Path), help="The model's file, such as model.json.")
@click.option("--source", help="What the data is, for the report: 'It was fitted on ...'. Default: the file's name.")
@table_options
@click.option("--horizon", type=click.IntRange(1, 30), help="The years within which the defaults fell. Default: 1.")
@click.option(
    "--base-rate", callback=_parse_base_rate, help="The population's default rate, such as 2%. Default: the data's."
)
def fit(
    data: Path,
    out: Path,
    source: str | None,
    columns: dict[str, str],
    units: dict[str, str],
    fixed: dict[str, str],
    sheet: str | None,
    horizon: int | None,
    base_rate: float | None,
) -> None:
    """Fit a credit model to a table of companies' ratios, with their defaults or their ratings.

    It reports the accuracy on companies left out of the fit. Revenue is taken to be in millions of US dollars, unless
    its heading, --unit or --set says otherwise.

    \b
    Example:
      reportgen fit companies.csv --out model.json --base-rate 2%
      reportgen fit companies.csv --out model.json --unit revenue=thousands --set currency=EUR
    """
    from reportgen.cli.tables import show_table_with_findings
    from reportgen.credit.fitting import ThinSample, fit_model
    from reportgen.credit.model import ModelTarget
    from reportgen.credit.model_file import model_bytes
    from reportgen.credit.ratios import RATIOS
    from reportgen.inputs.entities.sample import sample_of
    from reportgen.inputs.market.curve_tables import TableOptions, read_file
    from reportgen.tables.kinds import COMPANIES

    table = read_file(data, COMPANIES, TableOptions(columns, units, fixed, sheet))
    sample = sample_of(table, units.get("revenue"))
    if sample.target is ModelTarget.RATING and (horizon or base_rate):
        raise click.UsageError("--horizon and --base-rate are for a table of defaults, and this one has ratings.")
    show_table_with_findings(table)
    try:
        model = fit_model(sample, clean(source or "") or f"the companies in {table.name}", horizon or 1, base_rate)
    except ThinSample as error:
        raise refuse(Source(str(data)), str(error)) from None
    create_files(out.parent, {Path(out.name): model_bytes(model)})

    click.echo(
        f"Fitted to {counted(model.rows, 'row')} of {counted(len(set(sample.companies)), 'company', 'companies')}."
    )
    weights = {term.ratio: term.weight for term in model.terms}
    for key in sorted(sample.ratios, key=lambda key: -weights.get(key, 0)):
        share = percent(100 * weights[key] / sum(weights.values()), 0) if key in weights else "adds nothing"
        if any(term.ratio == key and term.reversed for term in model.terms):
            share += ", with more counting as worse in this data"
        click.echo(f"  {RATIOS[key].name}: {share}")
    accuracy = model.accuracy
    lead = f"Out of sample, in {accuracy.folds} folds by company"
    if model.base_rate and model.horizon:
        click.echo(f"Scaled to a default rate of {percent(model.base_rate)} within {years(model.horizon)}.")
        click.echo(f"{lead}: AUC {number(accuracy.value, 3)} (chance gives 0.5).")
    else:
        click.echo(
            f"{lead}: mean error {number(accuracy.value, 2)} notches (a constant gives {number(accuracy.naive, 2)})."
        )
    click.echo(f"Wrote {out}. Name it in an entity's 'assessment: {{model: {{file: ...}}}}'.")
