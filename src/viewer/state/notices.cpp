#include "viewer/state/notices.hpp"

#include <algorithm>
#include <cstdio>

namespace supertile {
namespace {

// News stays long enough to be noticed, and then read at about 400 words a minute.
constexpr std::chrono::milliseconds kTimeToNotice{2500};
constexpr std::chrono::milliseconds kTimePerCharacter{30};

}  // namespace

void Notices::tell(std::string text) {
  std::fprintf(stderr, "%s\n", text.c_str());
  text_ = std::move(text);
  cover_.reset();
  isError_ = false;
  expiry_ =
      std::chrono::steady_clock::now() + kTimeToNotice + kTimePerCharacter * std::ssize(text_);
}

void Notices::fail(const std::exception& error) {
  if (error.what() != text_) tell(error.what());
  if (const auto* cover = dynamic_cast<const CoverError*>(&error)) cover_ = *cover;
  isError_ = true;
}

std::optional<double> Notices::secondsLeft() const {
  if (text_.empty() || isError_) return std::nullopt;
  return std::max(
      0.0, std::chrono::duration<double>(expiry_ - std::chrono::steady_clock::now()).count());
}

void Notices::dismissIfExpired(std::chrono::steady_clock::time_point now) {
  if (!isError_ && now >= expiry_) dismiss();
}

}  // namespace supertile
