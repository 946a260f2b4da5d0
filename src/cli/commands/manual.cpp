#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "cli/scene_options.hpp"
#include "output/text/command_line.hpp"
#include "platform/writing/text_output.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped += c == '-' ? "\\-" : std::string(1, c);
  return escaped;
}

std::string manPage() {
  std::string page = ".TH SUPERTILE 1 \"\" \"supertile " SUPERTILE_VERSION R"roff("
.SH NAME
supertile \- draw the space\-filling curves of planar substitution tilings
.SH SYNOPSIS
.B supertile
.RI [ COMMAND "] [" SOURCE "] [" OPTION ...]
.SH DESCRIPTION
With no command it opens a window, in which F1 lists the keys.
SOURCE is a built\-in rule, a rule, scene or keyframe file, or a PNG or SVG that supertile wrote.
Options override what it holds, and \-\-no\-NAME turns a switch off.
.SH COMMANDS
)roff";
  const auto entry = [](const Option& option) {
    return fmt::format(".TP\n\\fB{}\\-\\-{}\\fR \\fI{}\\fR\n\\&{}\n",
                       option.name == "output" ? "\\-o, " : "", roff(option.name),
                       roff(option.form), roff(option.help));
  };
  const std::vector<Option> shared = sceneOptions();
  for (const Command& command : allCommands()) {
    const bool draws = command.takesSceneOptions;
    page += fmt::format(".SS {}\n{}.{}\n", command.name, roff(command.summary),
                        draws ? " It takes the scene options." : "");
    if (command.kind)
      page += fmt::format(".TP\n.I {}\n\\&{}\n", command.kind->name, roff(command.kind->help));
    if (command.operands)
      page +=
          fmt::format(".TP\n.I {}\n\\&{}\n", command.operands->name, roff(command.operands->help));
    for (std::size_t i = 0; i < command.options.size() - (draws ? shared.size() : 0); ++i)
      page += entry(command.options[i]);
  }
  page += ".SH SCENE OPTIONS\n";
  for (const Option& option : shared) page += entry(option);
  return page +
         ".SH EXIT STATUS\n0 done, 1 failed while running, 2 bad input.\n.SH SEE ALSO\nThe manual "
         "in share/doc/supertile/docs.\n";
}

std::string choicesOf(const Option& option) {
  const bool isChoice =
      option.form.find('|') != std::string::npos && option.form == lowercase(option.form);
  return isChoice ? fmt::format("{}", fmt::join(split(option.form, '|'), " ")) : "";
}

std::string bashCompletion() {
  std::vector<std::string> names;
  std::string flags;
  std::map<std::string, std::string> values;
  for (const Command& command : allCommands()) {
    names.push_back(command.name);
    std::string own = "--help";
    for (const Option& option : command.options) {
      own += " --" + option.name + (option.form.empty() ? " --no-" + option.name : "");
      if (!choicesOf(option).empty()) values[option.name] = choicesOf(option);
    }
    flags.insert(
        0, fmt::format("    {}) words='{}' ;;\n", names.size() == 1 ? "*" : command.name, own));
  }
  std::string choices;
  for (const auto& [name, words] : values)
    choices += fmt::format("    --{}) words='{}' ;;\n", name, words);
  return fmt::format(R"bash(_supertile() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words
  case ${{COMP_WORDS[1]}} in
{}  esac
  [[ $word == -* ]] || case ${{COMP_WORDS[COMP_CWORD-1]}} in
{}    -*) words= ;;
    *) words='{}'; ((COMP_CWORD > 1)) || words+=' {}' ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _supertile supertile
)bash",
                     flags, choices, fmt::join(builtinRuleNames(), " "), fmt::join(names, " "));
}

std::string zshCompletion() {
  const std::string sources = fmt::format("_alternative \"rules:rule:({})\" files:file:_files",
                                          fmt::join(builtinRuleNames(), " "));
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : allCommands()) {
    names.push_back(command.name);
    std::string specs;
    for (const Option& option : command.options) {
      const std::string value = option.form.empty()         ? ""
                                : choicesOf(option).empty() ? ":value:_files"
                                                            : ":value:(" + choicesOf(option) + ")";
      specs += " \\\n    " + shellWord(fmt::format("--{}[{}]{}", option.name, option.help, value));
    }
    cases.insert(0, fmt::format("  {}) _arguments{} \\\n    '*:source:{{{}}}' ;;\n",
                                names.size() == 1 ? "*" : command.name, specs, sources));
  }
  return fmt::format(
      "#compdef supertile\n(( CURRENT == 2 )) && compadd {}\ncase $words[2] in\n{}esac\n",
      fmt::join(names, " "), cases);
}

std::string fishCompletion() {
  std::string script =
      fmt::format("complete -c supertile -a '{}'\n", fmt::join(builtinRuleNames(), " "));
  for (const Command& command : allCommands()) {
    script += fmt::format("complete -c supertile -n __fish_use_subcommand -a {} -d {}\n",
                          command.name, shellWord(command.summary));
    for (const Option& option : command.options) {
      script +=
          fmt::format("complete -c supertile -n '__fish_seen_subcommand_from {}' -l {} -d {}{}\n",
                      command.name, option.name, shellWord(option.help),
                      option.form.empty()         ? ""
                      : choicesOf(option).empty() ? " -r"
                                                  : " -x -a '" + choicesOf(option) + "'");
    }
  }
  return script;
}

void manual(const Arguments& arguments) {
  const std::map<std::string, std::string (*)()> writers{
      {"man", manPage}, {"bash", bashCompletion}, {"zsh", zshCompletion}, {"fish", fishCompletion}};
  const auto writer = writers.find(arguments.operands.front());
  if (writer == writers.end() || arguments.operands.size() > 1)
    throw InputError("manual writes one of man, bash, zsh and fish. Name one.");
  TextOutput output(arguments.output(), ".txt");
  output.write(writer->second());
  output.finish();
}

}  // namespace

Command manualCommand() {
  return {"manual",
          "Print the man page or a shell's completions",
          Command::Source::None,
          {textOutputOption()},
          manual,
          Option{"KIND", "", "man, bash, zsh or fish"}};
}

}  // namespace supertile
