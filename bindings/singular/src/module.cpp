// The entry point of the dynamic module.
#include <new>

#include "basering.hpp"
#include "procedure.hpp"

namespace pbw_singular {
namespace {

struct Registered {
    const char *name;
    BOOLEAN (*function)(leftv, leftv);
};

std::vector<Registered> &registered() {
    static std::vector<Registered> procedures;
    return procedures;
}

}  // namespace

Registration::Registration(const char *name, BOOLEAN (*function)(leftv, leftv)) {
    registered().push_back({name, function});
}

BOOLEAN run_guarded(Procedure procedure, leftv result, leftv first) noexcept {
    try {
        Arguments arguments(first);
        procedure(*result, arguments);
        return errorreported ? TRUE : FALSE;
    } catch (const std::bad_alloc &) {
        WerrorS("pbw: out of memory");
    } catch (const std::exception &error) {
        WerrorS(("pbw: " + with_ring_names(error.what())).c_str());
    }
    return TRUE;
}

}  // namespace pbw_singular

extern "C" int SI_MOD_INIT(pbw_module)(SModulFunctions *functions) {
    for (const auto &[name, function] : pbw_singular::registered()) {
        functions->iiAddCproc(currPack->libname, name, FALSE, function);
    }
    return MAX_TOK;
}
