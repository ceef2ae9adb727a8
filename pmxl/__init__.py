"""How often to do preventive maintenance, and what that is worth.

The names of `pmxl.api` are loaded when the first is used, since a workbook's first formula needs few of them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.1.0"

if TYPE_CHECKING:
    from pmxl.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        api = import_module("pmxl.api")
        globals().update({each: getattr(api, each) for each in ("__all__", *api.__all__)})
        if name not in globals():
            raise AttributeError(f"module 'pmxl' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*__getattr__("__all__"), *globals()})
