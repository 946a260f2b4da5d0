#pragma once

#include <map>

#include "viewer/state/jobs/order_search.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// The curves that a search has found, as small pictures. Each is drawn when it first comes into
/// view.
class CurveSheet {
 public:
  /// Returns the one that was clicked.
  std::optional<std::size_t> show(Session& session, const OrderSearch::Findings& findings,
                                  std::optional<std::size_t> selected);
  void clear() { thumbnails_.clear(); }

 private:
  std::map<std::size_t, std::unique_ptr<ScreenImage>> thumbnails_;
};

}  // namespace supertile
