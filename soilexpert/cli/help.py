"""Help pages, with the arguments explained and the options for reading a file set apart."""

from typing import Any

import click


class Argument(click.Argument):
    def __init__(self, *names: Any, help: str = "", **settings: Any) -> None:
        super().__init__(*names, **settings)
        self.explained = help


class ReadingOption(click.Option):
    """One that says how to read a file."""


class Command(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": [], "Reading the file": []}
        for one in self.get_params(ctx):
            if isinstance(one, Argument):
                sections["Arguments"] += [(one.make_metavar(ctx), one.explained)] * bool(one.explained)
            elif record := one.get_help_record(ctx):
                sections["Reading the file" if isinstance(one, ReadingOption) else "Options"].append(record)
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(list(dict.fromkeys(records)))


class Group(click.Group):
    command_class = Command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args and not ctx.resilient_parsing:
            click.echo(ctx.get_help())  # click would send it to standard error, past any pager
            ctx.exit(2)
        return super().parse_args(ctx, args)

    def list_commands(self, ctx: click.Context) -> list[str]:
        """In the order that they are used, where click would sort them."""
        return list(self.commands)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Each with its whole sentence, where click would cut it short."""
        commands = {name: self.get_command(ctx, name) for name in self.list_commands(ctx)}
        with formatter.section("Commands"):
            formatter.write_dl([(name, one.help or "") for name, one in commands.items() if one])
