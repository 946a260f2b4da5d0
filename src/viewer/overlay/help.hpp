#pragma once

namespace supertile {

/// The table of keys that F1 opens.
void showHelp(bool& shown);

}  // namespace supertile
