// The procedures of the module, and the border at which exceptions become Singular errors.
//
// To add an operation, define it with PROCEDURE, and give pbw.lib a procedure of the same name with its help text.
#pragma once

#include "arguments.hpp"

namespace pbw_singular {

/// It writes its result last, when nothing can fail any more.
using Procedure = void (*)(sleftv &result, Arguments &arguments);

/// Runs `procedure` for the interpreter, and returns whether it has ended in an error.
BOOLEAN run_guarded(Procedure procedure, leftv result, leftv first) noexcept;

template <Procedure procedure> BOOLEAN guarded(leftv result, leftv first) noexcept {
    return run_guarded(procedure, result, first);
}

/// Making one adds a procedure to those that Singular gets when it loads the module.
struct Registration {
    Registration(const char *name, BOOLEAN (*function)(leftv, leftv));
};

}  // namespace pbw_singular

/// Begins the definition of Pbw_module::NAME. The body has the parameters `result` and `arguments`.
#define PROCEDURE(NAME)                                                  \
    static void NAME(sleftv &, Arguments &);                             \
    static const Registration NAME##_registration(#NAME, guarded<NAME>); \
    static void NAME(sleftv &result, Arguments &arguments)
