#pragma once

#include "curve/report.hpp"

namespace supertile {

/// docs/mathematics.md lists the keys.
std::string toJson(const Report& report);

std::string invalidRuleJson(const std::string& error);

}  // namespace supertile
