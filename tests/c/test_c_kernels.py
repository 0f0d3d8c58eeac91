"""Kernels, transformation matrices, division and colon ideals, whose functions have several outputs."""

import ctypes

import pytest
from library import texts

PROVED = 2


@pytest.fixture
def ideal(lib, weyl):
    return lib.make("ideal_parse", weyl, 0, 0, *texts(b"D", b"x*D"), None)


def test_kernel(lib, ideal):
    generators, guarantee = ctypes.c_void_p(), ctypes.c_int(-1)
    outputs = ctypes.byref(generators), ctypes.byref(guarantee)
    for rows, expected in enumerate(["", "[x]\n", "[x, -1]\n"]):
        assert lib.call("ideal_kernel", ideal, rows, None, *outputs) == "OK"
        assert (lib.text("list_to_text", generators, None), guarantee.value) == (expected, PROVED)
    assert lib.call("ideal_kernel", ideal, 3, None, *outputs).startswith("INVALID_ARGUMENT: the number of rows is 3")


def test_transformation(lib, ideal):
    basis, cofactors = ctypes.c_void_p(), ctypes.c_void_p()
    assert lib.call("ideal_transformation", ideal, None, ctypes.byref(basis), ctypes.byref(cofactors)) == "OK"
    assert lib.text("list_to_text", lib.make("basis_elements", basis), None) == "D\n"
    assert lib.text("list_to_text", cofactors, None) == "[1, 0]\n"


def test_division(lib, weyl, ideal):
    quotients, remainders, guarantee = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_int(-1)
    elements = lib.make("list_parse", weyl, *texts(b"D^2 + x"), None)
    assert (
        lib.call("ideal_divide", ideal, elements, None, *map(ctypes.byref, (quotients, remainders, guarantee))) == "OK"
    )
    assert [lib.text("list_to_text", part, None) for part in (quotients, remainders)] == ["[D, 0]\n", "x\n"]
    assert guarantee.value == PROVED


def test_colon(lib, weyl, ideal):
    basis = lib.make("job_run", lib.make("job_colon", ideal, lib.make("element_parse", weyl, b"x", None)), None)
    assert lib.text("list_to_text", lib.make("basis_elements", basis), None) == "D^2\nx*D - 1\n"
