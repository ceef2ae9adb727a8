"""Gives Calc a table from a function that may also give a single value.

Such a function's result has the type `any`. PyUNO turns a returned tuple into a flat sequence, which Calc
rejects, and it refuses a returned uno.Any. But of whatever it takes for a struct it passes on the material,
and an Invocation holds any material with its type.

An XVolatileResult could carry the table too, and must not. Calc announces that result to its windows in the
middle of the formula. They then calculate the cells in view from unfinished ones, which gives Err:522 or
leaves old values that no later edit clears.
"""

from __future__ import annotations

from typing import Any

import uno
import unohelper
from com.sun.star.beans import XIntrospection, XIntrospectionAccess
from com.sun.star.uno import XComponentContext

_INTROSPECTION = "/singletons/com.sun.star.beans.theIntrospection"


class Tables:
    def __init__(self, context: Any) -> None:
        self._invocations = context.ServiceManager.createInstanceWithContext(
            "com.sun.star.script.Invocation", _AnyMaterial(context)
        )

    def result(self, rows: tuple[tuple[object, ...], ...]) -> object:
        table = uno.Any("[][]any", rows)
        return _Struct(uno.invoke(self._invocations, "createInstanceWithArguments", ((table,),)))


class _Struct:
    __pyunostruct__ = "[][]any"

    def __init__(self, holder: Any) -> None:
        self.value = holder


class _AnyMaterial(unohelper.Base, XComponentContext, XIntrospection, XIntrospectionAccess):  # type: ignore[misc]
    """A context whose introspection accepts a table. An Invocation that has none cannot enter Python."""

    def __init__(self, context: Any) -> None:
        self._context = context

    def getServiceManager(self) -> Any:
        return self._context.ServiceManager

    def getValueByName(self, name: str) -> Any:
        return self if name == _INTROSPECTION else self._context.getValueByName(name)

    def inspect(self, material: object) -> _AnyMaterial:
        return self

    def queryAdapter(self, kind: object) -> None:
        return None
