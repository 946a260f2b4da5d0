#pragma once

#include <variant>

#include "curve/relabel/relabel.hpp"
#include "platform/tasks/task.hpp"
#include "viewer/state/jobs/portable.hpp"

namespace supertile {

/// Runs the search for orders in the background.
class OrderSearch {
 public:
  struct Curve {
    std::string text;  ///< Of its rule file.
    std::string description;

    template <class Archive>
    void serialize(Archive& archive) {
      archive(text, description);
    }
  };
  struct Findings {
    std::vector<Curve> curves;
    std::size_t count = 0;  ///< Relabelling holds back what it has found until it ends.
    double share = 0;
    bool running = false;
    std::string outcome;  ///< A sentence, once it has ended.
  };
  /// A curve that was found, how many are held back, or the verdict.
  using News = std::variant<Curve, std::size_t, std::string>;

  /// Ends any earlier search, and forgets what it found.
  void start(const Scene& scene, CurveProperties wanted);
  /// The same for the search that relabels.
  void startRelabelling(const Scene& scene, const RelabelOptions& options);
  void stop() { task_.stop(); }

  /// Takes in what has been found since the last call.
  const Findings& findings();
  /// That of one of the curves found. Throws InputError.
  [[nodiscard]] std::shared_ptr<const Rule> ruleOf(std::size_t curve) const;

 private:
  void forget(const Scene& scene);
  void conclude(const std::string& verdict);

  Findings findings_;
  std::string origin_;
  std::string seed_;
  Task<News> task_;
};

}  // namespace supertile
