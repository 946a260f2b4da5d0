#pragma once

#include "viewer/state/check/findings.hpp"

namespace supertile {

/// A tick, a tick in a ring for what was only tested, a cross or a question mark, as one item of
/// the height of a button. With `clickable` it is a button, and returns whether it was pressed.
bool verdictMark(Verdict verdict, bool clickable = false);

const char* nameOf(Verdict verdict);

}  // namespace supertile
