"""reportgen schema"""

import click


@click.command()
def schema() -> None:
    """Print the JSON Schema of engagement.yaml, for editors.

    \b
    Example:
      reportgen schema > engagement.schema.json
    """
    from reportgen.engine.json_schema import schema_bytes

    click.echo(schema_bytes(), nl=False)
