#include "switch.hpp"

#include "../procedure.hpp"

namespace pbw_singular {
namespace {

struct {
    bool is_on = false;
    int served = 0;
    int passed_on = 0;
} acceleration;

/// Under these options the result depends on the steps of Singular's own algorithm. The bounds cut it short, and
/// contentSB keeps the factors that arise on the way.
bool wants_singulars_steps() { return TEST_OPT_DEGBOUND || TEST_OPT_MULTBOUND || TEST_OPT_CONTENTSB; }

}  // namespace

bool is_switched_on() { return acceleration.is_on; }

bool is_settled(bool is_fit, const std::function<void(const Call &)> &serve) noexcept {
    if (!acceleration.is_on) return false;
    // A command runs on to its end after an error, and may ask for more bases.
    if (errorreported) return true;
    try {
        update_libraries();
        if (is_fit && !wants_singulars_steps()) {
            const bool is_timed = defaults().timeout_seconds > 0;
            serve(Call(defaults(), is_timed ? start_of_users_call() : Clock::now()));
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

PROCEDURE(pbwAccelerate) {
    if (arguments.empty()) {
        auto *counts = new intvec(2);
        (*counts)[0] = acceleration.served;
        (*counts)[1] = acceleration.passed_on;
        return assign(result, INTVEC_CMD, counts);
    }
    if (!arguments.next_is(INT_CMD) || arguments.remaining() > 1) {
        throw Error("expected 1 to switch on, or 0 to switch off");
    }
    const bool is_on = std::get<int>(arguments.value()) != 0;
    if (is_on) {
        redirect_routines();
        acceleration.served = 0;
        acceleration.passed_on = 0;
    }
    acceleration.is_on = is_on;
    update_words();
    update_libraries();
    assign(result, NONE, nullptr);
}

}  // namespace pbw_singular
