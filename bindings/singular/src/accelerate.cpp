// The switch that sends Singular's own noncommutative work to the library. It has three ways in:
//
// - Each noncommutative ring has a pointer to its routine for bases, which serves std, eliminate, mres and others.
// - The commands slimgb, syz and modulo are reserved words. While the switch is on, procedures have their names.
// - The procedures for b-functions in Singular's libraries are exchanged for ours.
//
// Each way leads back to Singular's own routine if the library refuses the call.
#include <algorithm>
#include <cstring>

#include "basering.hpp"
#include "procedures.hpp"
#include "served.hpp"

#include <Singular/attrib.h>
#include <Singular/blackbox.h>
#include <kernel/GBEngine/kutil.h>
#include <polys/nc/gb_hack.h>

// Singular exports these, but declares them in no header.
int iiArithAddCmd(const char *name, short alias, short token, short kind, short position);
int iiArithRemoveCmd(const char *name);

namespace pbw_singular {
namespace {

struct {
    bool is_on = false;
    int served = 0, passed_on = 0;
} acceleration;

void exchange_library_procedures();

/// Runs `serve` if the call `is_fit`. Returns whether that has settled it, be it by an error.
template <class Serve> bool is_settled(bool is_fit, Serve serve) noexcept {
    if (!acceleration.is_on) return false;
    try {
        exchange_library_procedures();
        if (is_fit && !TEST_OPT_DEGBOUND && !TEST_OPT_MULTBOUND) {
            serve();
            acceleration.served++;
            return true;
        }
    } catch (const Stopped &stop) {
        Werror("pbw: %s", stop.what());
        return true;
    } catch (const std::exception &) {
        // Singular may know how.
    }
    acceleration.passed_on++;
    return false;
}

// The routines for bases.

BBA_Proc *const ROUTINES[] = {&gnc_gr_bba, &sca_bba, &sca_gr_bba};
BBA_Proc own_routines[std::size(ROUTINES)];

/// The type of the Hilbert series differs between releases of Singular.
template <size_t INDEX, class Series>
ideal routine(const ideal generators, const ideal quotient, const intvec *weights, Series series, kStrategy strategy,
              const ring r) {
    const bool is_fit = r == currRing && quotient == r->qideal && strategy->minim == 0 && strategy->s_poly == nullptr;
    ideal basis = nullptr;
    if (!is_settled(is_fit, [&] { basis = served_basis(generators).release(); })) {
        return own_routines[INDEX](generators, quotient, weights, series, strategy, r);
    }
    // After an error the caller runs on to its end, and the interpreter drops the result.
    return basis ? basis : idInit(1, generators->rank);
}

const BBA_Proc OUR_ROUTINES[] = {routine<0>, routine<1>, routine<2>};

void redirect(ring r) {
    if (r == nullptr || !rIsPluralRing(r)) return;
    void *&pointer = r->GetNC()->p_Procs.GB;
    for (size_t index = 0; index < std::size(ROUTINES); index++) {
        if (pointer == reinterpret_cast<void *>(own_routines[index]))
            pointer = reinterpret_cast<void *>(OUR_ROUTINES[index]);
    }
}

void redirect_rings_in(int type, void *data) {
    if (data == nullptr) return;
    if (type == RING_CMD) redirect(static_cast<ring>(data));
    // A user-defined struct is a list too.
    if (type == LIST_CMD || (type > MAX_TOK && BB_LIKE_LIST(getBlackboxStuff(type)))) {
        const auto list = static_cast<lists>(data);
        for (int index = 0; index <= list->nr; index++) redirect_rings_in(list->m[index].rtyp, list->m[index].data);
    }
}

void redirect_rings_in(package scope) {
    for (idhdl entry = scope->idroot; entry != nullptr; entry = IDNEXT(entry)) {
        if (IDTYP(entry) == PACKAGE_CMD && scope == basePack && IDPACKAGE(entry) != basePack)
            redirect_rings_in(IDPACKAGE(entry));
        redirect_rings_in(IDTYP(entry), IDDATA(entry));
    }
}

/// New rings copy the global pointers, and those that exist are changed. This is never undone: our routines obey the
/// switch.
void redirect_routines() {
    if (own_routines[0] != nullptr) return;
    for (size_t index = 0; index < std::size(ROUTINES); index++) {
        own_routines[index] = std::exchange(*ROUTINES[index], OUR_ROUTINES[index]);
    }
    redirect(currRing);
    redirect_rings_in(basePack);
}

// The reserved words.

using Procedure = void (*)(sleftv &, Arguments &);

struct Command {
    const char *name;
    short token, kind;
    int arguments;
    Procedure serve;
};

const Command COMMANDS[] = {
    {"slimgb", SLIM_GB_CMD, CMD_1, 1, served_slimgb},
    {"syz", SYZYGY_CMD, CMD_12, 1, kernel},
    {"modulo", MODULO_CMD, CMD_M, 2, modulo},
};

/// Whether the arguments are so many ideals or modules, without degrees that the result would have to carry on.
bool are_plain(leftv first, int count) {
    for (leftv argument = first; argument != nullptr; argument = argument->next, count--) {
        const int type = argument->Typ();
        if ((type != IDEAL_CMD && type != MODUL_CMD && type != MATRIX_CMD) || atGet(argument, "isHomog", INTVEC_CMD))
            return false;
    }
    return count == 0;
}

/// Singular's own command. A kernel that it computes still comes to our routine for bases.
BOOLEAN run_own(const Command &command, leftv result, leftv first) {
    if (first == nullptr || command.kind == CMD_M) return iiExprArithM(result, first, command.token);
    if (first->next == nullptr) return iiExprArith1(result, first, command.token);
    if (first->next->next != nullptr) return iiExprArithM(result, first, command.token);
    leftv second = std::exchange(first->next, nullptr);
    const BOOLEAN failed = iiExprArith2(result, first, command.token, second);
    first->next = second;
    return failed;
}

template <size_t INDEX> BOOLEAN command(leftv result, leftv first) {
    const Command &own = COMMANDS[INDEX];
    if (currRing == nullptr || !rIsPluralRing(currRing)) return run_own(own, result, first);
    // A kernel is no basis.
    const bool is_kernel = own.token != SLIM_GB_CMD;
    const bool is_fit = are_plain(first, own.arguments) && !(is_kernel && TEST_OPT_RETURN_SB);
    if (is_kernel && !is_fit) return run_own(own, result, first);
    const bool is_done = is_settled(is_fit, [&] {
        Arguments arguments(first);
        arguments.read_matrices_by_columns();
        own.serve(*result, arguments);
    });
    return is_done ? errorreported : run_own(own, result, first);
}

BOOLEAN (*const OUR_COMMANDS[])(leftv, leftv) = {command<0>, command<1>, command<2>};

procinfov new_procedure(const char *name, BOOLEAN (*function)(leftv, leftv)) {
    auto *procedure = static_cast<procinfov>(omAlloc0Bin(procinfo_bin));
    procedure->libname = omStrDup("pbw_module.so");
    procedure->procname = omStrDup(name);
    procedure->language = LANG_C;
    procedure->ref = 1;
    procedure->data.o.function = function;
    return procedure;
}

/// A reserved word hides the procedure of its name, so that is made once and stays.
void take_reserved_words() {
    for (size_t index = 0; index < std::size(COMMANDS); index++) {
        const char *name = COMMANDS[index].name;
        iiArithRemoveCmd(name);
        if (basePack->idroot->get(name, 0) != nullptr) continue;
        IDPROC(enterid(name, 0, PROC_CMD, &basePack->idroot, FALSE, FALSE)) = new_procedure(name, OUR_COMMANDS[index]);
    }
}

void return_reserved_words() {
    for (const Command &own : COMMANDS) iiArithAddCmd(own.name, 0, own.token, own.kind, -1);
}

// The libraries' procedures.

struct Exchanged {
    const char *package, *name;
    Procedure serve;
    /// The library's own, which is kept alive here.
    procinfov own = nullptr, ours = nullptr;
};

Exchanged exchanged[] = {
    {"Bfun", "bfct", b_function},      {"Bfun", "bfctSyz", b_function},         {"Bfun", "bfctAnn", b_function},
    {"Bfun", "bfctOneGB", b_function}, {"Bfun", "bfctIdeal", weight_b_function}, {"Dmod", "bernsteinBM", b_function},
};

template <size_t INDEX> BOOLEAN library_procedure(leftv result, leftv first) {
    const Exchanged &entry = exchanged[INDEX];
    const bool is_done = is_settled(first != nullptr && first->Typ() != NONE, [&] {
        if (id_IsConstant(Arguments(first).polynomials().elements.get(), currRing)) {
            throw Error("the libraries have answers of their own for a constant");
        }
        Arguments arguments(first);
        entry.serve(*result, arguments);
    });
    if (is_done) return errorreported;
    idrec handle;
    IDID(&handle) = entry.name;
    IDTYP(&handle) = PROC_CMD;
    IDPROC(&handle) = entry.own;
    if (iiMake_proc(&handle, nullptr, first)) return TRUE;
    std::memcpy(static_cast<void *>(result), &iiRETURNEXPR, sizeof(sleftv));
    iiRETURNEXPR.Init();
    return FALSE;
}

BOOLEAN (*const OUR_PROCEDURES[])(leftv, leftv) = {library_procedure<0>, library_procedure<1>, library_procedure<2>,
                                                   library_procedure<3>, library_procedure<4>, library_procedure<5>};

/// Puts ours in place of the procedures of those libraries that are loaded, or theirs back if the switch is off.
///
/// Nothing tells us when a library is loaded. But that makes a new first entry of the package Top, so each call looks.
void exchange_library_procedures() {
    static idhdl seen;
    static bool was_on;
    idhdl newest = basePack->idroot;
    while (newest != nullptr && (IDTYP(newest) != PROC_CMD || IDLEV(newest) > 0)) newest = IDNEXT(newest);
    if (std::exchange(seen, newest) == newest && was_on == acceleration.is_on) return;
    was_on = acceleration.is_on;
    for (size_t index = 0; index < std::size(exchanged); index++) {
        Exchanged &entry = exchanged[index];
        const idhdl library = basePack->idroot->get(entry.package, 0);
        if (library == nullptr || IDTYP(library) != PACKAGE_CMD || IDPACKAGE(library)->idroot == nullptr) continue;
        if (entry.ours == nullptr) entry.ours = new_procedure(entry.name, OUR_PROCEDURES[index]);
        for (package scope : {IDPACKAGE(library), basePack}) {
            const idhdl name = scope->idroot->get(entry.name, 0);
            if (name == nullptr || IDTYP(name) != PROC_CMD) continue;
            procinfov &procedure = IDPROC(name);
            // The count of the one that leaves is not lowered: it may be running.
            if (acceleration.is_on && procedure->language == LANG_SINGULAR && procedure->pack == IDPACKAGE(library)) {
                entry.own = std::exchange(procedure, piCopy(entry.ours));
            } else if (!acceleration.is_on && procedure == entry.ours) {
                procedure = piCopy(entry.own);
            }
        }
    }
}

}  // namespace

void accelerate(sleftv &result, Arguments &arguments) {
    if (arguments.empty()) {
        auto *counts = new intvec(2);
        (*counts)[0] = acceleration.served;
        (*counts)[1] = acceleration.passed_on;
        return assign(result, INTVEC_CMD, counts);
    }
    if (!arguments.next_is(INT_CMD) || arguments.remaining() > 1)
        throw Error("expected 1 to switch on, or 0 to switch off");
    const bool is_on = std::get<int>(arguments.value()) != 0;
    if (is_on && !acceleration.is_on) {
        redirect_routines();
        take_reserved_words();
    } else if (!is_on && acceleration.is_on) {
        return_reserved_words();
    }
    if (is_on) acceleration.served = acceleration.passed_on = 0;
    acceleration.is_on = is_on;
    exchange_library_procedures();
    assign(result, NONE, nullptr);
}

}  // namespace pbw_singular
