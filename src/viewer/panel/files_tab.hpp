#pragma once

#include "viewer/state/session.hpp"

namespace supertile {

/// Opens and saves scenes, keeps bookmarks, and copies the command line.
class FilesTab {
 public:
  void show(Session& session);

 private:
  void showBookmarks(Session& session);

  std::string name_;
  std::optional<std::vector<std::string>> bookmarks_;  ///< Read from disk when absent.
};

}  // namespace supertile
