// The options of a computation, under the names that a user gives them.
#pragma once

#include "arguments.hpp"

namespace pbw_singular {

struct Settings {
    int threads = 0;
    pbw_verify verify = PBW_VERIFY_EXACT;
    int seed = 0;
    int timeout_seconds = 0;
    int memory_mebibytes = 0;
    std::string checkpoint;
    /// Set for one call only: as a default it would change the meaning of other people's scripts.
    pbw_side side = PBW_SIDE_LEFT;

    /// Reads all remaining arguments as pairs of name and value. "side" is among the names if `sided` is set.
    void read(Arguments &arguments, bool sided);
    /// Reads the optional integers of ncmodslimgb.
    void read_exactness_and_cores(Arguments &arguments);

    NamedValues named() const;
    Handle<pbw_options> options() const;

  private:
    void set(const std::string &name, const Value &value, bool sided);
};

/// The settings that every call starts from. A forked child inherits them.
Settings &defaults();

}  // namespace pbw_singular
