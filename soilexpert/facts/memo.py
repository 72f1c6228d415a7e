"""A decorator that keeps a method's results on its object, so that their arrays are freed with it."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])


def once(method: Method) -> Method:
    name = f"_kept_{method.__name__}"

    @wraps(method)
    def kept(self: Any, *args: object) -> Any:
        found = self.__dict__.setdefault(name, {})
        if args not in found:
            found[args] = method(self, *args)
        return found[args]

    return cast(Method, kept)
