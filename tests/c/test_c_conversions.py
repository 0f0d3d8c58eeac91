"""Elements as text, flat arrays and term lists: each form is read as the others are, and bad ones are refused."""

import ctypes
import random
from fractions import Fraction

import pytest
from library import array, texts

KINDS = [ctypes.c_uint32, ctypes.c_uint32, ctypes.c_int8, ctypes.c_size_t, ctypes.c_uint64]


def words_of(number):
    return [number >> shift & 2**64 - 1 for shift in range(0, number.bit_length(), 64)]


def flatten(terms):
    """The five arrays for terms (exponents, component, numerator, denominator)."""
    numbers = [words_of(abs(number)) for term in terms for number in term[2:]]
    exponents = [exponent for term in terms for exponent in term[0]]
    signs = [(term[2] > 0) - (term[2] < 0) for term in terms]
    return [exponents, [term[1] for term in terms], signs, [len(n) for n in numbers], [w for n in numbers for w in n]]


def arguments(algebra, rank, columns):
    return algebra, rank, len(columns[2]), len(columns[4]), *map(array, KINDS, columns), None


def to_columns(lib, element):
    terms, words = ctypes.c_size_t(), ctypes.c_size_t()
    assert lib.call("element_size", element, ctypes.byref(terms), ctypes.byref(words)) == "OK"
    lengths = [2 * terms.value, terms.value, terms.value, 2 * terms.value, words.value]
    arrays = [(kind * length)() for kind, length in zip(KINDS, lengths, strict=True)]
    assert lib.call("element_to_arrays", element, terms, words, *arrays) == "OK"
    return [list(column) for column in arrays]


def braces(items):
    return "{" + ",".join(items) + "}"


def term_lists(terms, rank):
    entries = [
        braces(f"({{{a},{b}}},{n}{f'/{d}' * (d != 1)})" for (a, b), component, n, d in terms if component == entry)
        for entry in range(max(rank, 1))
    ]
    return braces([braces(entries) if rank else entries[0]])


def expression(terms, rank):
    entries = [
        "0" + "".join(f" + ({n}/{d})*x^{a}*D^{b}" for (a, b), component, n, d in terms if component == entry)
        for entry in range(max(rank, 1))
    ]
    return f"[{', '.join(entries)}]" if rank else entries[0]


def collect(terms):
    """The sum, in lowest terms and falling in dp with C last."""
    sums = {}
    for exponents, component, numerator, denominator in terms:
        sums[exponents, component] = sums.get((exponents, component), 0) + Fraction(numerator, denominator)
    falling = sorted(sums, key=lambda key: (sum(key[0]), key), reverse=True)
    return [(*key, *sums[key].as_integer_ratio()) for key in falling if sums[key]]


@pytest.mark.parametrize("seed", range(24))
def test_three_forms_agree(lib, weyl, seed):
    rng, rank = random.Random(seed), seed % 3

    def number():
        return rng.choice([1, 6, 2**63, 2**64 - 1, 2**64, 2**128, 1 + rng.getrandbits(rng.randrange(900))])

    def term():
        exponents = rng.choice([0, 1, 65535, 2**32 - 1]), rng.randrange(3)
        return exponents, rng.randrange(max(rank, 1)), rng.choice([-1, -1, 0, 1, 1]) * number(), number()

    terms = [term() for _ in range(seed)]
    listed = lib.make("list_from_term_lists", weyl, rank, term_lists(terms, rank).encode(), None)
    assert lib.text("list_to_term_lists", listed, None) == term_lists(collect(terms), rank)
    for element in [
        lib.make("list_get", listed, 0),
        lib.make("element_from_arrays", *arguments(weyl, rank, flatten(terms))),
        lib.make("element_parse", weyl, expression(terms, rank).encode(), None),
    ]:
        assert to_columns(lib, element) == flatten(collect(terms))


def test_long_input_is_read_whole(lib, weyl):
    """It outlasts the first attempt on the calling thread."""
    terms = collect([((a, b), 0, a - 2**70, b + 1) for a in range(150) for b in range(150)])
    assert to_columns(lib, lib.make("element_from_arrays", *arguments(weyl, 0, flatten(terms)))) == flatten(terms)
    listed = lib.make("list_from_term_lists", weyl, 0, term_lists(terms, 0).encode(), None)
    assert lib.text("list_to_term_lists", listed, None) == term_lists(terms, 0)


@pytest.mark.parametrize(
    ("rank", "columns", "cause"),
    [
        (0, [[0, 0], [0], [1], [1, 0], [5]], "INVALID_ARGUMENT: a coefficient has the denominator zero"),
        (0, [[0, 0], [0], [1], [1, 1], [5, 0]], "INVALID_ARGUMENT: a coefficient has the denominator zero"),
        (0, [[0, 0], [0], [2], [1, 1], [5, 1]], "INVALID_ARGUMENT: `signs[0]` is 2"),
        (0, [[0, 0], [0], [1], [1, 2], [5, 1]], "INVALID_ARGUMENT: `lengths` do not add up"),
        (0, [[0, 0], [0], [1], [2**64 - 1, 3], [5, 1]], "INVALID_ARGUMENT: `lengths` do not add up"),
        (2, [[0, 0], [2], [1], [1, 1], [5, 1]], "INVALID_ARGUMENT: the component 2"),
        (10**9, [[0, 0], [0], [1], [1, 1], [5, 1]], "LIMIT: the rank"),
    ],
)
def test_bad_arrays(lib, weyl, rank, columns, cause):
    assert lib.failure("element_from_arrays", *arguments(weyl, rank, columns)).startswith(cause)


@pytest.mark.parametrize(
    ("rank", "text", "cause"),
    [
        (0, "", "SYNTAX: line 1, column 1: expected `{`"),
        (0, "{} ∂", "SYNTAX: line 1, column 4: expected the end"),
        (0, "{{({1},1)}}", "expected 2 exponents"),
        (0, "{{({1,2,3},1)}}", "expected 2 exponents"),
        (0, "{{({1,-2},1)}}", "expected a number"),
        (0, "{{({1,2},0.5)}}", "expected `)`"),
        (0, "{{({1,2},1),}}", "expected `(`"),
        (0, "{{({1,2},1/0)}}", "INVALID_ARGUMENT: a coefficient has the denominator zero"),
        (0, "{{({1,4294967296},1)}}", "LIMIT: an exponent"),
        (2, "{{{}}}", "expected 2 entries"),
        (10**9, "{}", "LIMIT: the rank"),
    ],
)
def test_bad_term_lists(lib, weyl, rank, text, cause):
    assert cause in lib.failure("list_from_term_lists", weyl, rank, text.encode(), None)


def test_coefficients_in_a_prime_field(lib):
    plane = lib.make("algebra_commutative", 7, *texts(b"x", b"y"))
    element = lib.make("element_from_arrays", *arguments(plane, 0, flatten([((1, 0), 0, -1, 2), ((0, 0), 0, 14, 1)])))
    assert to_columns(lib, element) == flatten([((1, 0), 0, 3, 1)])
    for call in [
        ("element_from_arrays", *arguments(plane, 0, flatten([((0, 0), 0, 1, 14)]))),
        ("list_from_term_lists", plane, 0, b"{{({0,0},1/14)}}", None),
    ]:
        assert lib.failure(*call).startswith("INVALID_ARGUMENT")


def test_error_in_a_list_names_the_entry(lib, weyl):
    assert "index 1" in lib.failure("list_parse", weyl, *texts(b"x", b"x + q"), None)
