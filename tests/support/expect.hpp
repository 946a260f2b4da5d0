#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <supertile/error.hpp>

#include "math/point.hpp"

namespace supertile::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// The message of the InputError that `action` throws, or "no error".
template <class Action>
std::string errorOf(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

inline ::testing::AssertionResult near(Vec actual, Vec expected, double tolerance = 1e-12) {
  if (length(actual - expected) <= tolerance) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure()
         << fmt::format("({}, {}) is not ({}, {})", actual.x, actual.y, expected.x, expected.y);
}

}  // namespace supertile::testing
