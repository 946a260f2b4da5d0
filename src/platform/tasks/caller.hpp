#pragma once

#include <functional>

namespace supertile {

/// What the work of a Task knows of whoever started it. One thread at a time may use it.
template <class Reply>
struct Caller {
  std::function<void(Reply)> send;
  /// Takes the share of the work that is done, and returns whether to go on. It is cheap.
  std::function<bool(double)> proceed;
};

}  // namespace supertile
