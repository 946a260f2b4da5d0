#pragma once

#include "cli/command.hpp"

namespace supertile {

struct Invocation {
  const Command* command = nullptr;  ///< Null if help or the version was asked for, and printed.
  Arguments arguments;
};

/// Reads the words after the program's name. The first command is the default one. Throws
/// InputError.
Invocation parseCommandLine(const std::vector<Command>& commands, std::vector<std::string> words);

}  // namespace supertile
