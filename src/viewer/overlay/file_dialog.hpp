#pragma once

#include "viewer/state/files/file_chooser.hpp"

namespace supertile {

/// Shows the chooser, while it is open, as a modal dialog. Failures go to `notices`.
void showFileDialog(FileChooser& chooser, Notices& notices);

}  // namespace supertile
