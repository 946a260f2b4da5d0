#include <fmt/format.h>

#include <utility>

#include "base/writing/output_file.hpp"
#include "base/writing/text_output.hpp"
#include "cli/progress_line.hpp"
#include "cli/scene_options.hpp"
#include "curve/search/order_texts.hpp"
#include "output/text/csv.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

void orders(const Arguments& arguments) {
  Scene scene = seedFrom(arguments);
  CurveProperties wanted{.continuous = true};
  double budget = 30;
  int limit = 100;
  std::filesystem::path folder = "orders";
  arguments.with("want", [&](const std::string& text) { wanted = parseProperties(text); });
  arguments.with("budget",
                 [&](const std::string& text) { budget = parseNumber(text, 0.001, 1e7); });
  arguments.with("limit", [&](const std::string& text) { limit = parseInteger(text, 1, 100'000); });
  arguments.with("output", [&](const std::string& text) { folder = text; });

  TextOutput output;
  output.write("file,continuous,closed,simple,plane\n");
  int count = 0;
  int number = 0;
  const auto save = [&](const std::string& text, CurveProperties has) {
    makeFolder(folder);
    const std::string path = saveNumbered(folder / "order", ".toml", number, text);
    output.write(fmt::format("{},{},{},{},{}\n", csvField(path), has.continuous, has.closed,
                             has.simple, has.plane));
    output.flush();
    return ++count < limit;
  };
  ProgressLine line;
  const std::size_t seed = scene.seedIndex();
  Rule rule = *std::exchange(scene.rule, nullptr);
  const bool complete =
      searchOrderTexts(std::move(rule), seed, wanted, save, [&](const SearchProgress& progress) {
        line.show([&] {
          return fmt::format("{:.1f}% searched in {} steps, {} found", 100 * progress.share,
                             progress.steps, count);
        });
        return line.seconds() < budget;
      });
  output.finish();
  line.finish(fmt::format("Curves of {} that are {}: {}. {}", scene.seed, toString(wanted, ", "),
                          count,
                          complete         ? "The search was exhaustive."
                          : count == limit ? "Raise --limit for more."
                                           : "Time ran out; raise --budget to search on."));
}

}  // namespace

Command ordersCommand() {
  return {"orders",
          "Search for visiting orders, and write them as rule files",
          Command::Source::Required,
          {tileOption(),
           {"want", "LIST", "Any of continuous (the default), closed, simple and plane"},
           {"budget", "SECONDS", "The time to search for; 30 by default"},
           {"limit", "N", "The most curves to write; 100 by default"},
           {"output", "DIR", "The folder for them; orders by default"}},
          orders};
}

}  // namespace supertile
