// Whatever varies in length is preceded by its length or kind, so different data never gives the same words.
#include "snapshot.hpp"

#include <coeffs/longrat.h>
#include <polys/nc/nc.h>

#include "order.hpp"
#include "parameters.hpp"
#include "terms.hpp"

namespace pbw_singular {
namespace {

enum Mark : uint64_t { END, SMALL_TERM, WHOLE_TERM, FRACTION_TERM, FUNCTION_TERM, ONE };

void record_integer(Snapshot &words, mpz_srcptr value) {
    words.push_back(value->_mp_size);
    words.insert(words.end(), value->_mp_d, value->_mp_d + mpz_size(value));
}

void record_polynomial(Snapshot &words, poly p, ring r) {
    const ring parameters = parameter_ring(r);
    const bool is_modular = rField_is_Zp(r);
    for (poly term = p; term != nullptr; pIter(term)) {
        const number coefficient = pGetCoeff(term);
        if (parameters) {
            const auto [numerator, denominator] = fraction_of(coefficient, r);
            words.push_back(FUNCTION_TERM);
            record_polynomial(words, numerator, parameters);
            record_polynomial(words, denominator, parameters);
        } else if (is_modular || (SR_HDL(coefficient) & SR_INT)) {
            words.push_back(SMALL_TERM);
            words.push_back(SR_HDL(coefficient));
        } else {
            const bool is_whole = coefficient->s == WHOLE_NUMBER;
            words.push_back(is_whole ? WHOLE_TERM : FRACTION_TERM);
            record_integer(words, coefficient->z);
            if (!is_whole) record_integer(words, coefficient->n);
        }
        words.insert(words.end(), term->exp, term->exp + r->ExpL_Size);
    }
    words.push_back(END);
}

void record_ideal(Snapshot &words, ideal generators, ring r) {
    const int count = generators == nullptr ? 0 : IDELEMS(generators);
    words.push_back(count);
    for (int index = 0; index < count; index++) record_polynomial(words, generators->m[index], r);
}

void record_relations(Snapshot &words, ring r) {
    for (int i = 1; i < rVar(r); i++) {
        for (int j = i + 1; j <= rVar(r); j++) {
            poly scale = MATELEM(r->GetNC()->C, i, j);
            poly tail = MATELEM(r->GetNC()->D, i, j);
            const bool is_unscaled = scale && n_IsOne(pGetCoeff(scale), r->cf);
            if (is_unscaled && !tail) continue;
            words.push_back(static_cast<uint64_t>(i) << 32 | j);
            if (is_unscaled) {
                words.push_back(ONE);
            } else {
                record_polynomial(words, scale, r);
            }
            record_polynomial(words, tail, r);
        }
    }
}

}  // namespace

void take_ring_snapshot(Snapshot &words, ring r, bool for_modules) {
    words.clear();
    words.push_back(rChar(r));
    const ring parameters = parameter_ring(r);
    words.push_back(parameters ? rVar(parameters) : 0);
    if (parameters) {
        words.push_back(parameters->bitmask);
        record_ideal(words, parameters->qideal, parameters);
    }
    words.push_back(rVar(r));
    words.push_back(r->bitmask);
    words.push_back(r->ExpL_Size);
    words.insert(words.end(), r->VarOffset, r->VarOffset + rVar(r) + 1);
    record_order(words, r, for_modules);
    record_ideal(words, r->qideal, r);
    if (rIsPluralRing(r)) record_relations(words, r);
}

Snapshot ideal_snapshot(ideal generators, ring r) {
    Snapshot words;
    record_ideal(words, generators, r);
    return words;
}

}  // namespace pbw_singular
