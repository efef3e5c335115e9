#include "ffmat/support/child.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>

#include "ffmat/support/runtime.hpp"

namespace ffmat {
namespace {

using Words = std::vector<Word>;

// Sends the number of words, then the words. The host's handlers and hooks must not run here.
[[noreturn]] void serve(const std::function<Words()>& task, int pipe_end) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  for (const int fatal : {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTERM, SIGHUP})
    std::signal(fatal, SIG_DFL);
  std::signal(SIGINT, SIG_IGN);
  hooks() = Hooks();
  try {
    Words words = task();
    words.insert(words.begin(), words.size());
    const char* next = reinterpret_cast<const char*>(words.data());
    for (const char* end = next + words.size() * sizeof(words[0]); next < end;) {
      const ssize_t sent = write(pipe_end, next, end - next);
      if (sent < 0 && errno != EINTR) break;
      next += sent < 0 ? 0 : sent;
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

class Child {
 public:
  Child(pid_t id, int pipe_end) : id_(id), pipe_end_(pipe_end) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(pipe_end_);
    if (waitpid(id_, nullptr, WNOHANG) != 0) return;
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
  }

  // False if the child ends first.
  bool receive(Word* words, std::size_t count) const {
    constexpr int kMilliseconds = 20;
    char* next = reinterpret_cast<char*>(words);
    for (const char* end = next + count * sizeof(*words); next < end; poll()) {
      pollfd request{pipe_end_, POLLIN, 0};
      if (::poll(&request, 1, kMilliseconds) <= 0) continue;
      const ssize_t received = read(pipe_end_, next, end - next);
      if (received == 0 || (received < 0 && errno != EINTR)) return false;
      next += received < 0 ? 0 : received;
    }
    return true;
  }

 private:
  pid_t id_;
  int pipe_end_;
};

}  // namespace

std::optional<Words> run_in_child(const std::function<Words()>& task) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return task();
  const pid_t id = fork();
  if (id == 0) serve(task, ends[1]);
  close(ends[1]);
  if (id < 0) {
    close(ends[0]);
    return task();
  }
  const Child child(id, ends[0]);
  Word count = 0;
  if (!child.receive(&count, 1)) return std::nullopt;
  Words words(count);
  if (!child.receive(words.data(), count)) return std::nullopt;
  return words;
}

}  // namespace ffmat
