// The procedures that show and set what the module remembers: the default options and the last report.
#include "call.hpp"
#include "procedure.hpp"

namespace pbw_singular {
namespace {

/// Gives all of `values`, or the one that the argument names.
void look_up(sleftv &result, Arguments &arguments, const NamedValues &values) {
    if (arguments.empty()) return assign(result, values);
    const std::string name = arguments.name();
    if (!arguments.empty()) throw Error("expected at most one name");
    std::string known;
    for (const auto &entry : values) {
        if (entry.first == name) return assign(result, entry.second);
        known += (known.empty() ? "" : ", ") + entry.first;
    }
    throw Error("unknown name \"" + name + "\"; the names are " + known);
}

}  // namespace

PROCEDURE(pbwOption) {
    if (arguments.remaining() < 2) return look_up(result, arguments, defaults().named());
    const bool restores_all = arguments.remaining() == 2 * defaults().named().size();
    Settings changed = read_settings(arguments, Extra::NOTHING);
    // A saved list names the default level although nobody chose it.
    if (restores_all && changed.verify == Settings().verify) changed.is_level_chosen = false;
    defaults() = changed;
    assign(result, NONE, nullptr);
}

PROCEDURE(pbwReport) {
    if (last_report().empty()) throw Error("the last computation left no report");
    look_up(result, arguments, last_report());
}

}  // namespace pbw_singular
