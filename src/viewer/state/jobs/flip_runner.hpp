#pragma once

#include <variant>

#include "platform/tasks/task.hpp"
#include "viewer/state/jobs/portable.hpp"

namespace supertile {

/// Lists the flips that make a generator a tiling, in the background.
class FlipRunner {
 public:
  struct Findings {
    std::vector<Generator> generators;
    double share = 0;
    bool running = false;
    std::string outcome;  ///< A sentence, once it has ended.
  };
  /// A generator that was found, or the outcome.
  using News = std::variant<Generator, std::string>;

  /// Its lengths must have no fault.
  void start(const Generator& generator);
  void stop() { task_.stop(); }
  /// Stops, and drops what was found, if the generator's points are not those of the search.
  void forgetUnlessFor(const Generator& generator);

  /// Takes in what has been found since the last call.
  const Findings& findings();

 private:
  Findings findings_;
  Generator searched_;
  Task<News> task_;
};

}  // namespace supertile
