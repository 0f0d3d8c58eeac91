import pytest
from library import Library, texts


@pytest.fixture(scope="session")
def lib(prefix):
    return Library(prefix)


@pytest.fixture(scope="session")
def weyl(lib):
    return lib.make("algebra_new", 0, *texts(b"x", b"D"), b"dp", *texts(b"D*x = x*D + 1"), None)
