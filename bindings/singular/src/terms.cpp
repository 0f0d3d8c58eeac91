// Rationals are read and built in Singular's own layout (coeffs/longrat.h). Its general functions would compute a gcd
// for each, which neither direction needs.
#include "terms.hpp"

#include <algorithm>
#include <numeric>

#include <coeffs/longrat.h>

#include "order.hpp"
#include "parameters.hpp"

namespace pbw_singular {
namespace {

/// The terms of one element, as pbw_element_from_arrays() lays them out.
struct Arrays {
    std::vector<uint32_t> exponents;
    std::vector<uint32_t> components;
    std::vector<int8_t> signs;
    std::vector<size_t> lengths;
    std::vector<uint64_t> words;

    /// Empties the arrays, and makes room for this many terms with small coefficients.
    void reset(size_t terms, size_t variables) {
        const auto reset_to = [](auto &array, size_t room) {
            array.clear();
            array.reserve(room);
        };
        reset_to(exponents, terms * variables);
        reset_to(components, terms);
        reset_to(signs, terms);
        reset_to(lengths, 2 * terms);
        reset_to(words, 2 * terms);
    }

    void push_magnitude(uint64_t value) {
        words.push_back(value);
        lengths.push_back(1);
    }

    void push_magnitude(mpz_srcptr value) {
        const size_t start = words.size();
        const size_t length = (mpz_sizeinbase(value, 2) + 63) / 64;
        words.resize(start + length);
        mpz_export(&words[start], nullptr, -1, sizeof(uint64_t), 0, 0, value);
        lengths.push_back(length);
    }

    void push_integer(long value) {
        signs.push_back(value < 0 ? -1 : 1);
        push_magnitude(static_cast<uint64_t>(std::labs(value)));
        push_magnitude(1);
    }

    void push_coefficient(number coefficient, ring r) {
        if (rField_is_Zp(r)) return push_integer(n_Int(coefficient, r->cf));
        if (SR_HDL(coefficient) & SR_INT) return push_integer(SR_TO_INT(coefficient));
        signs.push_back(mpz_sgn(coefficient->z));
        push_magnitude(coefficient->z);
        if (coefficient->s == WHOLE_NUMBER) return push_magnitude(1);
        push_magnitude(coefficient->n);
    }

    void push_exponents(poly term, ring r) {
        for (int variable = 1; variable <= rVar(r); variable++) {
            const unsigned long exponent = p_GetExp(term, variable, r);
            if (exponent > UINT32_MAX) throw Error("an exponent exceeds the limit of " + std::to_string(UINT32_MAX));
            exponents.push_back(exponent);
        }
    }

    /// In a module, Singular reads a term without a component as one in the first.
    void push_component(poly term, ring r) { components.push_back(std::max<long>(p_GetComp(term, r), 1) - 1); }

    void push_term(poly term, ring r) {
        push_exponents(term, r);
        push_component(term, r);
        push_coefficient(pGetCoeff(term), r);
    }

    /// The monomial of `term` times a polynomial in the parameters, as terms of the flattened algebra.
    void push_flat_terms(poly term, poly factor, ring r) {
        for (poly part = factor; part != nullptr; pIter(part)) {
            push_exponents(term, r);
            push_exponents(part, parameter_ring(r));
            push_component(term, r);
            push_coefficient(pGetCoeff(part), parameter_ring(r));
        }
    }
};

/// With parameters, only the `part` of each coefficient is read.
void read_polynomial(Arrays &arrays, poly p, ring r, poly Fraction::*part) {
    arrays.reset(pLength(p), rVar(r));
    for (poly term = p; term != nullptr; pIter(term)) {
        check_interrupt();
        if (parameter_ring(r)) {
            arrays.push_flat_terms(term, fraction_of(pGetCoeff(term), r).*part, r);
        } else {
            arrays.push_term(term, r);
        }
    }
}

Handle<pbw_element> to_element(const Call &call, const Arrays &arrays, size_t rank, const pbw_algebra *algebra) {
    return make<pbw_element>(pbw_element_from_arrays, algebra, rank, arrays.signs.size(), arrays.words.size(),
                             arrays.exponents.data(), arrays.components.data(), arrays.signs.data(),
                             arrays.lengths.data(), arrays.words.data(), call.options());
}

void read_element(Arrays &arrays, const pbw_element *element, size_t variables) {
    size_t terms = 0;
    size_t words = 0;
    check(pbw_element_size(element, &terms, &words));
    arrays.exponents.resize(terms * variables);
    arrays.components.resize(terms);
    arrays.signs.resize(terms);
    arrays.lengths.resize(2 * terms);
    arrays.words.resize(words);
    check(pbw_element_to_arrays(element, terms, words, arrays.exponents.data(), arrays.components.data(),
                                arrays.signs.data(), arrays.lengths.data(), arrays.words.data()));
}

void init_integer(mpz_ptr value, int sign, const uint64_t *words, size_t length) {
    mpz_init(value);
    mpz_import(value, length, -1, sizeof(uint64_t), 0, 0, words);
    if (sign < 0) mpz_neg(value, value);
}

/// The fraction in lowest terms whose numerator and denominator have these two `lengths`.
number to_number(int sign, const uint64_t *words, const size_t *lengths, coeffs field) {
    const uint64_t *denominator = words + lengths[0];
    if (lengths[1] == 1 && *denominator == 1) {
        if (lengths[0] == 1 && *words <= INT32_MAX) return n_Init(sign * static_cast<long>(*words), field);
        mpz_t value;
        init_integer(value, sign, words, lengths[0]);
        number whole = n_InitMPZ(value, field);
        mpz_clear(value);
        return whole;
    }
    number fraction = ALLOC0_RNUMBER();
    init_integer(fraction->z, sign, words, lengths[0]);
    init_integer(fraction->n, 1, denominator, lengths[1]);
    fraction->s = REDUCED_FRACTION;
    return fraction;
}

/// Sets the exponents of these `variables`, and returns what follows them.
const uint32_t *set_exponents(poly term, const uint32_t *exponent, ring r, const Variables &variables) {
    for (int variable : variables) {
        // p_SetExp would let it spill into the next variable.
        if (*exponent > r->bitmask) {
            throw Error("the result has the exponent " + std::to_string(*exponent) + ", but the ring allows only " +
                        std::to_string(r->bitmask) + "; raise that with L(..) in its ordering");
        }
        p_SetExp(term, variable, *exponent++, r);
    }
    return exponent;
}

/// Reads the terms in `arrays` one after the other.
struct Cursor {
    Arrays arrays;
    size_t index = 0;
    size_t word = 0;

    /// Moves to the first term of an element. The arrays keep their room from one element to the next.
    void start(const pbw_list *elements, size_t place, size_t width) {
        index = word = 0;
        read_element(arrays, make<pbw_element>(pbw_list_get, elements, place).get(), width);
    }

    bool is_done() const { return index == arrays.signs.size(); }
    const uint32_t *exponents() const {
        return &arrays.exponents[index * (arrays.exponents.size() / arrays.signs.size())];
    }

    number take_number(coeffs field) {
        const size_t *lengths = &arrays.lengths[2 * index];
        const uint64_t *words = &arrays.words[std::exchange(word, word + lengths[0] + lengths[1])];
        return to_number(arrays.signs[index++], words, lengths, field);
    }

    /// In the flattened algebra, the polynomial in the parameters that stands before the next monomial.
    OwnedIdeal take_polynomial(ring parameters, size_t variables) {
        const uint32_t *monomial = exponents();
        const uint32_t component = arrays.components[index];
        OwnedIdeal sum(idInit(1, 1), {parameters});
        poly *link = sum->m;
        while (!is_done() && arrays.components[index] == component &&
               std::equal(monomial, monomial + variables, exponents())) {
            poly term = *link = p_Init(parameters);
            const uint32_t *powers = exponents() + variables;
            pSetCoeff0(term, take_number(parameters->cf));
            set_exponents(term, powers, parameters, all_variables(parameters));
            p_Setm(term, parameters);
            link = &pNext(term);
        }
        sum->m[0] = p_SortMerge(sum->m[0], parameters);
        return sum;
    }
};

/// Links terms into `head`, whose owner releases them if this throws. `take_number` moves `cursor` past a coefficient.
template <class Take>
void build_polynomial(poly &head, Cursor &cursor, size_t rank, ring r, const Variables &variables, Sorting sorting,
                      Take take_number) {
    for (poly previous = nullptr; !cursor.is_done();) {
        check_interrupt();
        const uint32_t *exponents = cursor.exponents();
        const uint32_t component = cursor.arrays.components[cursor.index];
        number coefficient = take_number();
        poly term = (previous ? pNext(previous) : head) = p_Init(r);
        pSetCoeff0(term, coefficient);
        set_exponents(term, exponents, r, variables);
        if (rank > 0) p_SetComp(term, component + 1, r);
        p_Setm(term, r);
        // Sorting would hide it if Singular meant another order than we read, and the result would be no basis.
        if (sorting == Sorting::SAME && previous && p_LmCmp(previous, term, r) != 1) {
            refuse_order(r, "Singular and libpbw sort terms differently");
        }
        previous = term;
    }
    if (sorting == Sorting::OTHER) head = p_SortMerge(head, r);
}

Handle<pbw_list> read_list(const Call &call, const Generators &generators, ring source, const pbw_algebra *algebra,
                           poly Fraction::*part) {
    std::vector<Handle<pbw_element>> elements;
    std::vector<const pbw_element *> pointers;
    elements.reserve(IDELEMS(generators.elements.get()));
    pointers.reserve(elements.capacity());
    Arrays arrays;
    for (int index = 0; index < IDELEMS(generators.elements.get()); index++) {
        read_polynomial(arrays, generators.elements->m[index], source, part);
        elements.push_back(to_element(call, arrays, generators.rank, algebra));
        pointers.push_back(elements.back().get());
    }
    return make<pbw_list>(pbw_list_new, pointers.data(), pointers.size());
}

}  // namespace

Handle<pbw_list> to_list(const Call &call, const Generators &generators, ring source, const pbw_algebra *algebra) {
    if (!parameter_ring(source)) return read_list(call, generators, source, algebra, nullptr);
    const auto flat = make<pbw_algebra>(pbw_algebra_flattened, algebra);
    const auto numerators = read_list(call, generators, source, flat.get(), &Fraction::numerator);
    const auto denominators = read_list(call, generators, source, flat.get(), &Fraction::denominator);
    return make<pbw_list>(pbw_list_from_fractions, algebra, numerators.get(), denominators.get(), call.options());
}

Variables all_variables(ring r) {
    Variables variables(rVar(r));
    std::iota(variables.begin(), variables.end(), 1);
    return variables;
}

OwnedIdeal from_list(const pbw_list *elements, size_t rank, ring target, const Variables &variables, Sorting sorting) {
    const auto length = get<size_t>(pbw_list_len, elements);
    OwnedIdeal result(idInit(std::max<size_t>(length, 1), std::max<size_t>(rank, 1)), {target});
    const ring parameters = parameter_ring(target);
    if (!parameters) {
        Cursor terms;
        for (size_t index = 0; index < length; index++) {
            terms.start(elements, index, variables.size());
            build_polynomial(result->m[index], terms, rank, target, variables, sorting,
                             [&] { return terms.take_number(target->cf); });
        }
        return result;
    }
    pbw_list *first = nullptr;
    const auto denominators = make<pbw_list>(pbw_list_to_fractions, elements, nullptr, &first);
    const Handle<pbw_list> numerators(first);
    Cursor above;
    Cursor below;
    for (size_t index = 0, width = variables.size() + rVar(parameters); index < length; index++) {
        above.start(numerators.get(), index, width);
        below.start(denominators.get(), index, width);
        build_polynomial(result->m[index], above, rank, target, variables, sorting, [&] {
            const OwnedIdeal numerator = above.take_polynomial(parameters, variables.size());
            const OwnedIdeal denominator = below.take_polynomial(parameters, variables.size());
            return number_of(std::exchange(numerator->m[0], nullptr), std::exchange(denominator->m[0], nullptr),
                             target);
        });
    }
    return result;
}

OwnedIdeal from_basis(const pbw_basis *basis, ring target, const Variables &variables) {
    const auto elements = make<pbw_list>(pbw_basis_elements, basis);
    return from_list(elements.get(), get<size_t>(pbw_basis_rank, basis), target, variables);
}

}  // namespace pbw_singular
