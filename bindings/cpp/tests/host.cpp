// What a program that embeds the library relies on: Ctrl-C, fork, threads and the verification level.
#include "expect.hpp"

#include <csignal>
#include <filesystem>
#include <future>
#include <sys/wait.h>
#include <unistd.h>

namespace {

volatile std::sig_atomic_t seen_by_host = 0;

void host_handler(int) { seen_by_host = 1; }

/// The ideal is small, so every level proves its basis that asks for a proof at all.
void levels(const pbw::Ideal &ideal, const pbw::Basis &expected) {
    using pbw::Guarantee, pbw::Verify;
    for (auto [level, guarantee] : {std::pair{Verify::modular, Guarantee::probable},
                                    std::pair{Verify::exact, Guarantee::proved},
                                    std::pair{Verify::certified, Guarantee::proved}}) {
        const pbw::Basis basis = ideal.groebner(pbw::Options().verify(level));
        EXPECT(basis.elements() == expected.elements() && basis.guarantee() == guarantee);
    }
}

/// Sends SIGINT to the process in the middle of a long call. The host's handler must miss it, and be back afterwards.
void interrupt() {
    int announcements = 0;
    pbw::Options options;
    options.catch_interrupt(true).progress([&](auto...) {
        if (++announcements == 3) kill(getpid(), SIGINT);
    });
    seen_by_host = 0;
    EXPECT(end_of_long_call(options) == PBW_ERROR_CANCELLED && !seen_by_host);
    std::raise(SIGINT);
    EXPECT(seen_by_host);
    EXPECT(pbw::Algebra(0, {"x"}).parse("x + x", options).str() == "2*x");
}

void cancel_from_another_thread() {
    std::promise<void> running;
    int announcements = 0;
    pbw::Options options;
    options.progress([&](auto...) {
        if (++announcements == 2) running.set_value();
    });
    auto outcome = std::async(std::launch::async, end_of_long_call, options);
    running.get_future().wait();
    options.cancel();
    EXPECT(outcome.get() == PBW_ERROR_CANCELLED);
}

void share_handles(const pbw::Ideal &ideal, const pbw::Basis &expected) {
    std::vector<std::future<pbw::Basis>> results;
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const auto compute = [&, seed] { return ideal.groebner(pbw::Options().seed(seed)); };
        results.push_back(std::async(std::launch::async, compute));
    }
    for (auto &result : results) EXPECT(result.get().elements() == expected.elements());
}

/// Needs a process that has had no other threads: Linux lists a thread for a moment after it was joined.
void thread_count(std::size_t threads) {
    int announcements = 0;
    pbw::Options options;
    options.threads(threads).progress([&](auto...) {
        if (++announcements != 3) return;
        const std::filesystem::directory_iterator tasks("/proc/self/task");
        EXPECT(static_cast<std::size_t>(std::distance(begin(tasks), end(tasks))) == 1 + threads);
        options.cancel();
    });
    EXPECT(end_of_long_call(options) == PBW_ERROR_CANCELLED);
}

template <class Body> void in_child(Body body) {
    const pid_t child = fork();
    if (child == 0) {
        body();
        _exit(EXIT_SUCCESS);
    }
    int status = -1;
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

} // namespace

int main() {
    std::signal(SIGINT, host_handler);
    const pbw::Algebra weyl = pbw::Algebra::weyl(0, {"x", "y"}, {"Dx", "Dy"});
    const pbw::Ideal ideal = pbw::Ideal::parse(weyl, {"3*x*Dx + 2*y*Dy + 6", "3*y^2*Dx + 2*x*Dy"});
    const pbw::Basis basis = ideal.groebner();

    const auto session = [&] {
        interrupt();
        cancel_from_another_thread();
        levels(ideal, basis);
        share_handles(ideal, basis);
    };
    session();
    in_child(session);
#ifdef __linux__
    for (std::size_t threads : {1u, 3u}) in_child([&] { thread_count(threads); });
#endif
    std::cout << "passed\n";
}
