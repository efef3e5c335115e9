// Work that cannot poll, in a child process that can be killed.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "ffmat/support/word.hpp"

namespace ffmat {

// The result of the task, which runs on a copy of this process while the caller polls. If the
// system has no process to give, it runs here. Nothing if the child dies.
std::optional<std::vector<Word>> run_in_child(const std::function<std::vector<Word>()>& task);

}  // namespace ffmat
