#pragma once

#include <supertile/error.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace supertile {

struct Option {
  std::string name;  ///< Without dashes.
  std::string form;  ///< What a value looks like. Empty for a switch, which --no-NAME turns off.
  std::string help;
  bool required = false;
  bool repeats = false;  ///< Whether each value counts, and not only the last.
};

/// What the user gave a command. A switch has the value "true" or "false".
struct Arguments {
  std::string kind;
  std::optional<std::string> source;
  std::vector<std::string> operands;
  std::map<std::string, std::string, std::less<>> options;
  /// All the values of each option that repeats, in order.
  std::map<std::string, std::vector<std::string>, std::less<>> repeated;

  [[nodiscard]] bool has(std::string_view name) const { return options.contains(name); }
  [[nodiscard]] bool isOn(std::string_view name) const {
    return has(name) && options.find(name)->second == "true";
  }

  /// The value of --output, or "-" for standard output.
  [[nodiscard]] std::string output() const {
    return has("output") ? options.find("output")->second : "-";
  }

  /// Calls `read` with the option's value, if it was given, and puts its name in front of any
  /// error.
  template <class Read>
  void with(std::string_view name, Read read) const {
    const auto found = options.find(name);
    if (found == options.end()) return;
    try {
      read(found->second);
    } catch (const InputError& error) {
      throw InputError("--" + found->first + ": " + error.what());
    }
  }
};

struct Command {
  enum class Source : std::uint8_t { None, Optional, Required };

  std::string name;
  std::string summary;
  Source source = Source::Required;
  std::vector<Option> options;
  void (*run)(const Arguments&) = nullptr;
  std::optional<Option> operands = std::nullopt;  ///< One or more values after SOURCE.
  bool takesSceneOptions = false;                 ///< They are then the last of `options`.
  std::optional<Option> kind = std::nullopt;      ///< A word before SOURCE.
};

/// --output, for commands that print text.
inline Option textOutputOption() {
  return {"output", "FILE", "Write it to a file, whole or not at all"};
}

Command viewCommand();
Command renderCommand();
Command recordCommand();
Command figureCommand();
Command pointsCommand();
Command evalCommand();
Command cantorCommand();
Command locateCommand();
Command checkCommand();
Command ordersCommand();
Command importCommand();
Command listCommand();
Command selftestCommand();
Command manualCommand();

/// The first is the default.
inline std::vector<Command> allCommands() {
  return {viewCommand(),   renderCommand(), recordCommand(),   figureCommand(), pointsCommand(),
          evalCommand(),   cantorCommand(), locateCommand(),   checkCommand(),  ordersCommand(),
          importCommand(), listCommand(),   selftestCommand(), manualCommand()};
}

}  // namespace supertile
