// One call of the user may ask for many bases, which share its time limit. Singular tells a module neither when a call
// begins nor when it ends. So the first basis leaves a mark that the interpreter wipes out before the next call.
#include "switch.hpp"

#include <Singular/fevoices.h>
#include <kernel/oswrapper/feread.h>

namespace pbw_singular {
namespace {

/// The level of the variables of the outermost running procedure from a library, or 0 if there is none.
int outermost_library_level() {
    int level = myynest;
    int outermost = 0;
    // A forked child counts its levels from 0 again, but still has the voices of its parent.
    for (const Voice *voice = currentVoice; voice != nullptr && level > 0; voice = voice->prev) {
        if (voice->typ != BT_proc && voice->typ != BT_example) continue;
        const char *library = voice->pi == nullptr ? nullptr : voice->pi->libname;
        if (voice->typ == BT_proc && library != nullptr && *library != '\0') outermost = level;
        level--;
    }
    return outermost;
}

/// The mark is a local variable of the procedure, under a name that no script can write. Returns whether it is new.
bool mark_procedure(int level) {
    const char *const name = "pbw clock";
    if (basePack->idroot->get(name, level) != nullptr) return false;
    enterid(omStrDup(name), level, INT_CMD, &basePack->idroot, TRUE, FALSE);
    return true;
}

/// Singular points at the last reserved word that it has read, and reads a command anew in each round of a loop. The
/// mark is that it points at our copy of the word. Returns whether it is new.
bool mark_command() {
    // A command that comes quoted through a link is not read as words, so nothing would wipe out the mark.
    if (myynest == 0 && fe_fgets_stdin == fe_fgets_dummy) return true;
    static std::string word;
    if (lastreserved == word.c_str()) return false;
    word = lastreserved == nullptr ? "" : lastreserved;
    lastreserved = word.c_str();
    return true;
}

}  // namespace

Clock::time_point start_of_users_call() {
    static Clock::time_point start;
    const int level = outermost_library_level();
    const bool is_new = level > 0 ? mark_procedure(level) : mark_command();
    if (is_new) start = Clock::now();
    return start;
}

}  // namespace pbw_singular
