#pragma once

#include "viewer/panel/rule_list.hpp"

namespace supertile {

/// The controls for what is shown and how: rule, level, look and camera.
void showViewTab(Session& session, RuleList& rules);

}  // namespace supertile
