"""reportgen schema and completion: support for editors and shells."""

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


@click.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Print the script with which a shell completes commands and options.

    \b
    Example:
      eval "$(reportgen completion bash)"
    """
    from click.shell_completion import get_completion_class

    completion_class = get_completion_class(shell)
    assert completion_class
    click.echo(completion_class(context.find_root().command, {}, "reportgen", "_REPORTGEN_COMPLETE").source())
