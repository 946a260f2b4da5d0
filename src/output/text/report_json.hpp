#pragma once

#include <functional>

#include "curve/report.hpp"

namespace supertile {

/// docs/mathematics.md lists the keys.
/// Passes the report to `write` as JSON, a piece at a time.
void writeJson(const RuleCheck& check, const std::function<void(std::string_view)>& write);

std::string invalidRuleJson(const std::string& error);

}  // namespace supertile
