#pragma once

#include "viewer/state/jobs/order_search.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// Starts and stops the search for orders, and steps through what it finds.
class SearchControls {
 public:
  void show(Session& session);

 private:
  CurveProperties wanted_{.continuous = true};
  std::optional<std::size_t> shown_;
  OrderSearch search_;
};

}  // namespace supertile
