// The computations behind pbw.lib, which documents them. Each writes its result last, when nothing can fail any more.
#pragma once

#include "arguments.hpp"

namespace pbw_singular {

void left_basis(sleftv &result, Arguments &arguments);
void right_basis(sleftv &result, Arguments &arguments);
void two_sided_basis(sleftv &result, Arguments &arguments);
void eliminate(sleftv &result, Arguments &arguments);
void intersect(sleftv &result, Arguments &arguments);
void syzygies(sleftv &result, Arguments &arguments);
void lift(sleftv &result, Arguments &arguments);
void normal_forms(sleftv &result, Arguments &arguments);
/// Converts an ideal or module there and back. pbw.lib does not offer this: it lets the benchmark time conversions.
void round_trip(sleftv &result, Arguments &arguments);

void kernel(sleftv &result, Arguments &arguments);
void modulo(sleftv &result, Arguments &arguments);
void transformation(sleftv &result, Arguments &arguments);
void division(sleftv &result, Arguments &arguments);
void colon(sleftv &result, Arguments &arguments);
void free_resolution(sleftv &result, Arguments &arguments);
void betti_numbers(sleftv &result, Arguments &arguments);

void holonomic_rank(sleftv &result, Arguments &arguments);
void connection(sleftv &result, Arguments &arguments);
void characteristic_ideal(sleftv &result, Arguments &arguments);
void weyl_closure(sleftv &result, Arguments &arguments);
void restriction(sleftv &result, Arguments &arguments);
void integration(sleftv &result, Arguments &arguments);
void restriction_module(sleftv &result, Arguments &arguments);
void integration_module(sleftv &result, Arguments &arguments);
void gkz(sleftv &result, Arguments &arguments);

void annihilator(sleftv &result, Arguments &arguments);
void bernstein_sato(sleftv &result, Arguments &arguments);
void b_function(sleftv &result, Arguments &arguments);
void weight_b_function(sleftv &result, Arguments &arguments);
void annihilator_of_power(sleftv &result, Arguments &arguments);
void local_b_function(sleftv &result, Arguments &arguments);
void ideal_b_function(sleftv &result, Arguments &arguments);
void module_b_function(sleftv &result, Arguments &arguments);

void accelerate(sleftv &result, Arguments &arguments);

}  // namespace pbw_singular
