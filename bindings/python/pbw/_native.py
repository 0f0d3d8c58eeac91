"""Calls into the C library with Python values.

`call("ideal_rank", handle)` runs pbw_ideal_rank. The header's conventions do the rest: parameters that end in `_out`
become the result, a status becomes an exception, and numbers are checked against their types, where ctypes would wrap.
"""

import ctypes
import operator
from array import array
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from . import _header
from ._errors import BY_STATUS, Error, InvalidArgumentError
from ._header import Parameter, library

_NUMBERS: dict[str, Any] = {
    "double": ctypes.c_double,
    "int": ctypes.c_int,
    "int8_t": ctypes.c_int8,
    "int64_t": ctypes.c_int64,
    "size_t": ctypes.c_size_t,
    "uint8_t": ctypes.c_uint8,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
    **dict.fromkeys(_header.ENUMERATIONS, ctypes.c_int),
}
_RESULTS = {"void": None, "const char *": ctypes.c_char_p, **_NUMBERS}


class Handle:
    """Owns one handle of the library. ctypes passes it as its pointer, and so keeps it alive during a call."""

    __slots__ = ("_as_parameter_", "_free", "type")

    def __init__(self, type: str, pointer: ctypes.c_void_p) -> None:
        self._as_parameter_, self._free, self.type = pointer, _destructor(type), type

    def __del__(self) -> None:
        if hasattr(self, "_free"):
            self._free(self._as_parameter_)

    def __reduce__(self) -> str:
        raise TypeError("a handle of the library cannot be copied")


@cache
def _destructor(type: str) -> Callable[[ctypes.c_void_p], None]:
    function = library[f"{type}_free"]
    function.restype = None
    return function


def numbers(type: str, values: Iterable[int] | bytes) -> "array[int]":
    """An array of a C type. An array that has this type already is not copied, so the library can fill it."""
    code = _NUMBERS[type]._type_
    return values if isinstance(values, array) and values.typecode == code else array(code, values)


def zeros(type: str, count: int) -> "array[int]":
    """Room for `count` numbers of a C type."""
    return numbers(type, [0]) * count


def _encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a string, not {type(text).__name__}")
    if "\0" in text:
        raise InvalidArgumentError("the text holds a NUL character")
    return text.encode(errors="surrogateescape")


def _pass_in(parameter: Parameter, value: Any) -> Any:
    kind, stars, name = parameter
    if kind in _header.ENUMERATIONS:
        return _header.number_of(kind.removeprefix("pbw_"), value)
    if kind == "double":
        return ctypes.c_double(float(value))
    if kind in _NUMBERS:
        try:
            values = numbers(kind, value if stars else [operator.index(value)])
        except OverflowError:
            raise InvalidArgumentError(f"`{name}` is out of the range of {kind}") from None
        return (_NUMBERS[kind] * len(values)).from_buffer(values) if stars else _NUMBERS[kind](values[0])
    if kind == "char":
        return _encode(value) if stars == 1 else (ctypes.c_char_p * len(value))(*map(_encode, value))
    if kind == "pbw_list" and not isinstance(value, Handle):
        return call("list_new", value, len(value))
    if stars == 2:
        return (ctypes.c_void_p * len(value))(*(_checked(kind, handle)._as_parameter_ for handle in value))
    return _checked(kind, value)


def _checked(kind: str, handle: Any) -> Handle:
    if not isinstance(handle, Handle) or handle.type != kind:
        raise TypeError(f"expected a {kind}, not {getattr(handle, 'type', type(handle).__name__)}")
    return handle


def _take_out(parameter: Parameter, slot: Any) -> Any:
    kind, stars, _ = parameter
    if kind in _header.ENUMERATIONS and stars == 1:
        return _header.name_of(kind.removeprefix("pbw_"), slot.value)
    if kind in _NUMBERS:
        return slot.value
    if kind == "char":
        try:
            return (ctypes.c_char_p(slot.value).value or b"").decode()
        finally:
            _destructor("pbw_string")(slot)
    return Handle(kind, slot)


def _borrowed(kind: Any, address: int | None, count: int) -> Any:
    return (kind * count).from_address(address) if address else []


def _unpack(value: Any) -> Any:
    """Turns the library's containers into Python's."""
    match value.type if isinstance(value, Handle) else None:
        case "pbw_list":
            return [call("list_get", value, index) for index in range(call("list_len", value))]
        case "pbw_tasks":
            parts = range(call("tasks_len", value))
            return [bytes(_borrowed(ctypes.c_uint8, *call("tasks_data", value, index))) for index in parts]
        case "pbw_bytes":
            return bytes(_borrowed(ctypes.c_uint8, *call("bytes_data", value)))
        case "pbw_integers":
            return tuple(_borrowed(ctypes.c_int64, *call("integers_data", value)))
    return value


@cache
def _function(name: str) -> tuple[Any, bool, list[Parameter]]:
    result, parameters = _header.prototype(name)
    function = library[f"pbw_{name}"]
    function.restype = _RESULTS[result]
    return function, result == "pbw_status", parameters


def _failure(status: int) -> Error:
    status_name = _function("status_name")[0](status).decode()
    error = BY_STATUS.get(status_name, Error)(call("error_message"))
    error.line, error.column = call("error_line"), call("error_column")
    return error


def call(name: str, *arguments: Any, options: Handle | None = None) -> Any:
    """Runs `pbw_<name>` on this thread. `arguments` are its inputs in order, without the `options` that it obeys."""
    function, has_status, parameters = _function(name)
    given, passed, outputs = list(reversed(arguments)), list[Any](), []
    for parameter in parameters:
        if parameter.type == "pbw_options" and parameter.stars == 1:
            passed.append(options)
        elif given or not parameter.name.endswith("_out"):
            passed.append(_pass_in(parameter, given.pop()))
        else:
            slot = _NUMBERS[parameter.type]() if parameter.stars == 1 else ctypes.c_void_p()
            outputs.append((parameter, slot))
            passed.append(ctypes.byref(slot))
    if given:
        raise TypeError(f"too many arguments for pbw_{name}")
    result = function(*passed)
    if not has_status:
        return result.decode(errors="replace") if isinstance(result, bytes) else result
    if result != 0:
        raise _failure(result)
    values = [_take_out(parameter, slot) for parameter, slot in outputs]
    if name != "list_new":
        values = [_unpack(value) for value in values]
    return values[0] if len(values) == 1 else tuple(values)
