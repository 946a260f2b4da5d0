#pragma once

#include <chrono>
#include <exception>
#include <optional>
#include <string>

#include "substitution/validation.hpp"

namespace supertile {

/// The latest message for the user. News goes away by itself; an error stays until it is dismissed.
class Notices {
 public:
  void tell(std::string text);
  void fail(const std::exception& error);
  void dismiss() { text_.clear(); }

  /// Runs `action`, and shows its error if it throws. Returns whether it succeeded.
  template <class Action>
  bool attempt(Action&& action) {
    try {
      action();
      return true;
    } catch (const std::exception& error) {
      fail(error);
      return false;
    }
  }

  void dismissIfExpired(std::chrono::steady_clock::time_point now);

  /// Empty if there is no message.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] bool isError() const { return isError_; }
  /// The gap or overlap that the error is about, if it is about one.
  [[nodiscard]] const std::optional<CoverError>& cover() const { return cover_; }
  /// When the window must next be drawn for the message to go away.
  [[nodiscard]] std::optional<double> secondsLeft() const;

 private:
  std::string text_;
  std::optional<CoverError> cover_;
  bool isError_ = false;
  std::chrono::steady_clock::time_point expiry_;
};

}  // namespace supertile
