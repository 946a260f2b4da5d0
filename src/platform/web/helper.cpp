#include "platform/web/helper.hpp"

#include <supertile/error.hpp>

#include <bit>
#include <chrono>
#include <utility>

#include "platform/web/bridge.hpp"

namespace supertile {

using emscripten::val;

void Helper::start(Entry entry, const std::string& request) {
  cancel();
  share_ = 0;
  errand_ =
      bridge().call<val>("startErrand", std::bit_cast<std::uintptr_t>(entry), viewOf(request));
}

std::vector<std::string> Helper::take() {
  if (!running()) return {};
  share_ = errand_["share"].as<double>();
  std::vector<std::string> replies =
      emscripten::vecFromJSArray<std::string>(errand_.call<val>("take"));
  if (!replies.empty() || !errand_["ended"].as<bool>()) return replies;
  const auto failure = std::exchange(errand_, val::null())["failure"].as<std::string>();
  if (!failure.empty()) throw RunError(failure);
  return {};
}

void Helper::stop() {
  if (running()) errand_.call<void>("stop");
}

void Helper::cancel() {
  if (running()) std::exchange(errand_, val::null()).call<void>("cancel");
}

std::string runErrand(std::uintptr_t entry, const std::string& request) {
  using Clock = std::chrono::steady_clock;
  // Asking whether to go on takes about a millisecond.
  constexpr std::chrono::milliseconds kBetweenQuestions{50};
  Clock::time_point nextQuestion = Clock::now() + kBetweenQuestions;
  bool goesOn = true;
  const auto send = [](const std::string& reply) { bridge().call<void>("reply", viewOf(reply)); };
  const auto proceed = [&](double share) {
    if (goesOn && Clock::now() >= nextQuestion) {
      goesOn = bridge().call<bool>("proceed", share);
      nextQuestion = Clock::now() + kBetweenQuestions;
    }
    return goesOn;
  };
  try {
    std::bit_cast<Helper::Entry>(entry)({send, proceed}, request);
    return "";
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace supertile
