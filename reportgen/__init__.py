"""Transfer pricing reports for intercompany loans.

The public surface is the command line, `reportgen.api` and the files that docs/ describes. Every other module is
private.
"""

__version__ = "0.1.0"
__all__ = ["__version__"]
