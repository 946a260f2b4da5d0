#include "cli/parser.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <filesystem>
#include <sstream>

#include "base/text.hpp"
#include "platform/writing/text_output.hpp"
#include "render/open_renderer.hpp"

namespace supertile {
namespace {

void addOption(CLI::App& app, const Option& option, Arguments& arguments) {
  const std::string flag = (option.name == "output" ? "-o,--" : "--") + option.name;
  const auto store = [&arguments, name = option.name](const std::string& value) {
    arguments.options[name] = value;
  };
  if (option.form.empty()) {
    app.add_flag_function(
           fmt::format("{},!--no-{}", flag, option.name),
           [store](std::int64_t count) { store(count > 0 ? "true" : "false"); }, option.help)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  } else if (option.repeats) {
    app.add_option(flag, arguments.repeated[option.name], option.help)
        ->type_name(option.form)
        ->required(option.required)
        ->allow_extra_args(false);
  } else {
    app.add_option_function<std::string>(flag, store, option.help)
        ->type_name(option.form)
        ->required(option.required)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }
}

void addCommand(CLI::App& program, const Command& command, Arguments& arguments) {
  CLI::App& app = *program.add_subcommand(command.name, command.summary);
  if (command.kind)
    app.add_option(command.kind->name, arguments.kind, command.kind->help)
        ->type_name("")
        ->required();
  if (command.source != Command::Source::None) {
    app.add_option_function<std::string>(
           "SOURCE", [&arguments](const std::string& value) { arguments.source = value; },
           "A built-in rule, a rule, scene, .aifs or .l file, or a picture that supertile wrote")
        ->type_name("")
        ->required(command.source == Command::Source::Required);
  }
  if (command.operands) {
    app.add_option(command.operands->name, arguments.operands, command.operands->help)
        ->type_name("")
        ->required();
  }
  for (const Option& option : command.options) addOption(app, option, arguments);
}

/// Names the first option that the command lacks, with the nearest that it has.
void refuseUnknownOptions(const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> known{"--help"};
  for (const Option& option : command.options) {
    known.push_back("--" + option.name);
    if (option.form.empty()) known.push_back("--no-" + option.name);
  }
  for (const std::string& word : words) {
    if (word == "--") return;
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && std::find(known.begin(), known.end(), name) == known.end()) {
      throw InputError(fmt::format("{} has no option {}. {}", command.name, inQuotes(name),
                                   suggestion(name, known)));
    }
  }
}

/// Puts ./ in front of a SOURCE that starts with a dash, so that it is not taken for an option.
void markFiles(const Command& command, std::vector<std::string>& words) {
  const auto optionOf = [&](const std::string& word) {
    return std::find_if(command.options.begin(), command.options.end(), [&](const Option& option) {
      return word == "--" + option.name || word == "--no-" + option.name ||
             (word == "-o" && option.name == "output");
    });
  };
  for (std::size_t i = 1; i < words.size(); ++i) {
    std::error_code ignored;
    if (const auto option = optionOf(words[i]); option != command.options.end()) {
      if (!option->form.empty()) ++i;
    } else if (words[i] == "--" && i + 1 < words.size()) {
      words.erase(words.begin() + static_cast<std::ptrdiff_t>(i));
      if (words[i].starts_with('-')) words[i].insert(0, "./");
    } else if (words[i].starts_with('-') && std::filesystem::is_regular_file(words[i], ignored)) {
      words[i].insert(0, "./");
    }
  }
}

void printText(std::string_view text) {
  TextOutput output;
  output.write(text);
  output.finish();
}

/// It heeds --renderer, so that users can see what each choice would give them.
void printVersion(const std::vector<std::string>& words) {
  std::optional<std::string_view> name;
  for (std::size_t i = 0; i < words.size(); ++i) {
    constexpr std::string_view kJoined = "--renderer=";
    if (words[i] == "--renderer" && i + 1 < words.size()) name = words[i + 1];
    if (words[i].starts_with(kJoined)) name = std::string_view(words[i]).substr(kJoined.size());
  }
  std::string renderer;
  try {
    renderer = openHeadlessRenderer(chooseRenderer(name))->description();
  } catch (const RunError& error) {
    renderer = std::string("none: ") + error.what();
  }
  printText(fmt::format("supertile " SUPERTILE_VERSION "\nrenderer: {}\n", renderer));
}

}  // namespace

Invocation parseCommandLine(const std::vector<Command>& commands, std::vector<std::string> words) {
  Invocation invocation;
  CLI::App program("Draws the space-filling curves of planar substitution tilings.", "supertile");
  program.set_version_flag("--version", std::string(),
                           "Print the version, and the renderer with its device");
  program.footer(
      "With no command, supertile opens the window. Run \"supertile COMMAND --help\" for a "
      "command's options.");
  program.get_formatter()->column_width(34);
  program.require_subcommand(0, 1);
  std::vector<std::string> names;
  for (const Command& command : commands) {
    addCommand(program, command, invocation.arguments);
    names.push_back(command.name);
  }

  if (std::find(words.begin(), words.end(), "--version") != words.end() &&
      words[0].starts_with("--")) {
    printVersion(words);
    return {};
  }
  const std::string first = words.empty() ? "" : words.front();
  const auto named = std::find(names.begin(), names.end(), first);
  const Command& command = named == names.end()
                               ? commands.front()
                               : commands[static_cast<std::size_t>(named - names.begin())];
  if (named == names.end() && first != "--help" && first != "-h") {
    if (words.size() > 1 && !first.starts_with('-') && !words[1].starts_with('-')) {
      throw InputError(
          fmt::format("there is no command {}. {}", inQuotes(first), suggestion(first, names)));
    }
    words.insert(words.begin(), command.name);
  }
  markFiles(command, words);
  try {
    program.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    std::ostringstream help;
    program.exit(request, help);
    printText(help.str());
    return {};
  } catch (const CLI::ParseError& error) {
    refuseUnknownOptions(command, words);
    throw InputError(fmt::format("{}. See \"supertile {} --help\".", error.what(), command.name));
  }
  invocation.command = &command;
  return invocation;
}

}  // namespace supertile
