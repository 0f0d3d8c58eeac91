// The reserved words for which a ring's routine for bases is not enough: slimgb does not call it, and liftstd frees its
// matrix before it does.
//
// Singular's tables of commands are constant, but the token that a word stands for can be changed. These words get the
// tokens of new types, for which the interpreter calls the type's functions. So they stay reserved words.
#include "served.hpp"
#include "switch.hpp"

#include <Singular/attrib.h>
#include <Singular/blackbox.h>

// Singular exports these, but declares them in no header.
int iiArithAddCmd(const char *name, short alias, short token, short kind, short position);
int iiArithRemoveCmd(const char *name);

namespace pbw_singular {
namespace {

/// Returns the token of a new type with the name `word`, whose values hold nothing.
int new_type(const char *word, int host_token, const blackbox &functions) {
    // Messages find a command's name by its token. This entry keeps the name for them, and no script can write it.
    iiArithAddCmd((std::string(word) + " ").c_str(), 0, host_token, CMD_M, -1);
    auto *type = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
    *type = functions;
    type->blackbox_Init = [](blackbox *) -> void * { return nullptr; };
    type->blackbox_Copy = [](blackbox *, void *) -> void * { return nullptr; };
    type->blackbox_destroy = [](blackbox *, void *) {};
    return setBlackboxStuff(type, word);
}

/// `kind` is the word's part in Singular's grammar.
void bind_word(const char *word, int token, int kind) {
    // This may point at the name that is freed now.
    lastreserved = nullptr;
    iiArithRemoveCmd(word);
    iiArithAddCmd(word, 0, token, kind, -1);
}

int slimgb_token = 0;

/// Whether `argument` is one ideal or module, and has the degrees that it claims to have. Singular warns of wrong ones.
bool suits_slimgb(leftv argument) {
    const int type = argument->Typ();
    if (argument->next != nullptr || (type != IDEAL_CMD && type != MODUL_CMD && type != MATRIX_CMD)) return false;
    auto *degrees = static_cast<intvec *>(atGet(argument, "isHomog", INTVEC_CMD));
    if (degrees == nullptr) return true;
    if (type == MATRIX_CMD || (currRing->qideal != nullptr && !idHomIdeal(currRing->qideal))) return false;
    return idTestHomModule(static_cast<ideal>(argument->Data()), currRing->qideal, degrees);
}

void serve_slimgb(const Call &call, sleftv &result, leftv argument) {
    Arguments arguments(argument);
    arguments.read_matrices_by_columns();
    const Generators generators = arguments.generators();
    assign(result, generators.type(), served_basis(call, generators.elements.get()).release());
    setFlag(&result, FLAG_STD);
    if (auto *degrees = static_cast<intvec *>(atGet(argument, "isHomog", INTVEC_CMD))) {
        atSet(&result, omStrDup("isHomog"), ivCopy(degrees), INTVEC_CMD);
    }
}

/// The interpreter takes slimgb(I) for a conversion of I to our type.
BOOLEAN run_slimgb(leftv result, leftv argument) {
    result->Init();
    bool is_done = false;
    if (argument->Typ() > MAX_TOK) {
        // system("install", ..) has filed the user's procedure under whichever token the word had then.
        is_done = !getBlackboxStuff(argument->Typ())->blackbox_Op1(slimgb_token, result, argument);
    } else if (is_switched_on() && currRing != nullptr && rIsPluralRing(currRing)) {
        is_done = is_settled(suits_slimgb(argument), [&](const Call &call) { serve_slimgb(call, *result, argument); });
    }
    if (!is_done) return iiExprArith1(result, argument, SLIM_GB_CMD);
    argument->CleanUp();
    return errorreported;
}

/// A variable that liftstd overwrites. A matrix is copied and freed as a module is.
struct SavedVariable {
    idhdl variable;
    OwnedIdeal value;
};

std::vector<SavedVariable> save_outputs(leftv first) {
    std::vector<SavedVariable> saved;
    for (leftv argument = first->next; argument != nullptr; argument = argument->next) {
        if (argument->rtyp != IDHDL || argument->e != nullptr) continue;
        const auto variable = static_cast<idhdl>(argument->data);
        if (IDTYP(variable) == MATRIX_CMD) {
            const auto copy = reinterpret_cast<ideal>(mp_Copy(IDMATRIX(variable), currRing));
            saved.push_back({variable, OwnedIdeal(copy, {currRing})});
        } else if (IDTYP(variable) == MODUL_CMD) {
            saved.push_back({variable, OwnedIdeal(id_Copy(IDIDEAL(variable), currRing), {currRing})});
        }
    }
    return saved;
}

/// Gives the variables their old values back after an error.
///
/// The interpreter takes liftstd for a value of our type, and liftstd(..) for the operation '(' on it.
BOOLEAN run_liftstd(int operation, leftv result, leftv word) {
    if (operation != '(' || word->next == nullptr) return blackboxDefaultOpM(operation, result, word);
    const std::unique_ptr<sleftv, DeleteArguments> first(std::exchange(word->next, nullptr));
    std::vector<SavedVariable> saved;
    if (currRing != nullptr && rIsPluralRing(currRing)) saved = save_outputs(first.get());
    const BOOLEAN failed = iiExprArithM(result, first.get(), LIFTSTD_CMD);
    if (!errorreported) return failed;
    for (SavedVariable &output : saved) {
        output.value.reset(std::exchange(IDIDEAL(output.variable), output.value.release()));
    }
    return TRUE;
}

/// The word is never given back, so that a procedure that was installed for it is still found.
void take_slimgb() {
    if (slimgb_token != 0) return;
    blackbox functions{};
    functions.blackbox_Assign = run_slimgb;
    slimgb_token = new_type("slimgb", SLIM_GB_CMD, functions);
    bind_word("slimgb", slimgb_token, CMD_1);
}

void take_liftstd() {
    blackbox functions{};
    functions.blackbox_OpM = run_liftstd;
    static const int token = new_type("liftstd", LIFTSTD_CMD, functions);
    bind_word("liftstd", token, SYSVAR);
}

}  // namespace

void update_words() {
    if (is_switched_on()) {
        take_slimgb();
        take_liftstd();
    } else {
        bind_word("liftstd", LIFTSTD_CMD, CMD_M);
    }
}

}  // namespace pbw_singular
