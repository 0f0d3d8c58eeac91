"""The installed library through ctypes, with the signature of every function read from its header."""

import ctypes
import re
from pathlib import Path

SCALARS = {
    "double": ctypes.c_double,
    "size_t": ctypes.c_size_t,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
    "pbw_progress_callback": ctypes.c_void_p,
}


def read_signatures(header):
    """The (type, name) of each parameter, for each function that returns a status."""
    declarations = re.findall(r"^pbw_status pbw_(\w+)\((.*?)\);", header.read_text(), re.MULTILINE | re.DOTALL)
    return {name: re.findall(r"\s*([^,]+?) ?(\w+)(?:,|$)", parameters) for name, parameters in declarations}


SIGNATURES = read_signatures(Path(__file__).parents[2] / "include/pbw.h")


def array(kind, values):
    return (kind * len(values))(*values)


def texts(*values):
    return array(ctypes.c_char_p, values), len(values)


class Library:
    def __init__(self, prefix):
        self.dll = ctypes.CDLL(prefix / "lib/libpbw.so")
        self.dll.pbw_error_message.restype = self.dll.pbw_status_name.restype = ctypes.c_char_p
        for name, parameters in SIGNATURES.items():
            kinds = [ctypes.c_void_p if "*" in kind else SCALARS.get(kind, ctypes.c_int) for kind, _ in parameters]
            self.function(name).argtypes = kinds

    def function(self, name):
        return getattr(self.dll, f"pbw_{name}")

    def call(self, name, *arguments):
        """The status without its prefix, followed by the message if it is an error."""
        status = self.function(name)(*arguments)
        word = self.dll.pbw_status_name(status).decode().removeprefix("PBW_").removeprefix("ERROR_")
        return f"{word}: {self.dll.pbw_error_message().decode()}" if status else word

    def make(self, name, *arguments):
        handle = ctypes.c_void_p()
        assert self.call(name, *arguments, ctypes.byref(handle)) == "OK"
        return handle

    def text(self, name, *arguments):
        return ctypes.string_at(self.make(name, *arguments)).decode()

    def failure(self, name, *arguments):
        """As `call`, for a function with one output, which must stay as it was."""
        output = ctypes.c_void_p(42)
        outcome = self.call(name, *arguments, ctypes.byref(output))
        assert output.value == 42, outcome
        return outcome
