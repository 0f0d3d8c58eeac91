// The entry point of the dynamic module, and the border at which exceptions become Singular errors.
#include <new>

#include "basering.hpp"
#include "procedures.hpp"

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

void option(sleftv &result, Arguments &arguments) {
    if (arguments.remaining() < 2) return look_up(result, arguments, defaults().named());
    const bool restores_all = arguments.remaining() == 2 * defaults().named().size();
    Settings changed = read_settings(arguments, Extra::NOTHING);
    // A saved list names the default level although nobody chose it.
    if (restores_all && changed.verify == Settings().verify) changed.is_level_chosen = false;
    defaults() = changed;
    assign(result, NONE, nullptr);
}

void report(sleftv &result, Arguments &arguments) {
    if (last_report().empty()) throw Error("the last computation left no report");
    look_up(result, arguments, last_report());
}

template <void (*Procedure)(sleftv &, Arguments &)> BOOLEAN guarded(leftv result, leftv first) noexcept {
    try {
        Arguments arguments(first);
        Procedure(*result, arguments);
        return FALSE;
    } catch (const std::bad_alloc &) {
        WerrorS("pbw: out of memory");
    } catch (const std::exception &error) {
        WerrorS(("pbw: " + with_ring_names(error.what())).c_str());
    }
    return TRUE;
}

}  // namespace
}  // namespace pbw_singular

extern "C" int SI_MOD_INIT(pbw_module)(SModulFunctions *functions) {
    using namespace pbw_singular;
    const std::pair<const char *, BOOLEAN (*)(leftv, leftv)> procedures[] = {
        {"leftBasis", guarded<left_basis>},
        {"rightBasis", guarded<right_basis>},
        {"twoSidedBasis", guarded<two_sided_basis>},
        {"eliminationBasis", guarded<eliminate>},
        {"intersectionBasis", guarded<intersect>},
        {"syzygyBasis", guarded<syzygies>},
        {"cofactorMatrix", guarded<lift>},
        {"normalForms", guarded<normal_forms>},
        {"roundTrip", guarded<round_trip>},
        {"kernelGenerators", guarded<kernel>},
        {"kernelModulo", guarded<modulo>},
        {"basisWithMatrix", guarded<transformation>},
        {"quotientsAndRest", guarded<division>},
        {"colonBasis", guarded<colon>},
        {"rankOfSystem", guarded<holonomic_rank>},
        {"connectionRing", guarded<connection>},
        {"annihilatorRing", guarded<annihilator>},
        {"bernsteinSatoRing", guarded<bernstein_sato>},
        {"bFunctionRoots", guarded<b_function>},
        {"weightBFunctionRoots", guarded<weight_b_function>},
        {"resolutionMaps", guarded<free_resolution>},
        {"bettiNumbers", guarded<betti_numbers>},
        {"characteristicRing", guarded<characteristic_ideal>},
        {"closureBasis", guarded<weyl_closure>},
        {"restrictionBasis", guarded<restriction>},
        {"integrationBasis", guarded<integration>},
        {"restrictionRelations", guarded<restriction_module>},
        {"integrationRelations", guarded<integration_module>},
        {"gkzGenerators", guarded<gkz>},
        {"powerAnnihilatorRing", guarded<annihilator_of_power>},
        {"localBFunctionRoots", guarded<local_b_function>},
        {"idealBFunctionRoots", guarded<ideal_b_function>},
        {"moduleBFunctionRoots", guarded<module_b_function>},
        {"theSwitch", guarded<accelerate>},
        {"defaultOptions", guarded<option>},
        {"lastReport", guarded<report>},
    };
    for (const auto &[name, procedure] : procedures) functions->iiAddCproc(currPack->libname, name, FALSE, procedure);
    return MAX_TOK;
}
