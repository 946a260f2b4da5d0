#include <fmt/format.h>

#include "bench/bench.hpp"
#include "bench/timing.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

Outcome render(const std::string& options) {
  const Folder folder;
  Outcome outcome = supertile(words("render " + options) + Words{"-o", folder / "picture.png"});
  if (outcome.exitCode != 0) throw std::runtime_error(outcome.err);
  return outcome;
}

}  // namespace

void measureStartUp() {
  fmt::print(
      "\n| `render`, start-up included, ms | span 1e-2 | span 1e-1000 | ratio | target "
      "|\n|---|---|---|---|---|\n");
  for (const char* rule : {"equithirds", "pinwheel", "penrose", "lebesgue"}) {
    const auto time = [&](const char* span) {
      const std::string options =
          fmt::format("{} --center 0.4137,0.2718 --no-fade --span {}", rule, span);
      render(options);
      return medianMilliseconds([&] { render(options); });
    };
    const double shallow = time("1e-2");
    const double deep = time("1e-1000");
    fmt::print("| {} | {:.0f} | {:.0f} | {:.2f}x | at most 5x, {} |\n", rule, shallow, deep,
               deep / shallow, verdict(deep <= 5 * shallow));
  }
}

void measureMemory() {
  double peak = 0;
  std::string worst;
  for (const char* rule : {"equithirds", "pinwheel", "penrose", "lebesgue"}) {
    for (const char* mode : {"fill", "line --gradient", "tiles --outlines"}) {
      for (const char* view :
           {"--level 100000", "--tile-size 1.2 --span 1e-2000", "--tile-size 0.05 --span 1e-3"}) {
        const std::string options =
            fmt::format("{} --center 0.4137,0.2718 --mode {} {}", rule, mode, view);
        const double megabytes = render(options).peakMegabytes;
        if (megabytes > peak) worst = options;
        peak = std::max(peak, megabytes);
      }
    }
  }
  fmt::print(
      "\nPeak memory over 36 extreme views, driver included: {:.0f} MB (under 400 MB, {}), for "
      "`{}`.\n",
      peak, verdict(peak < 400), worst);
}

}  // namespace supertile::testing
