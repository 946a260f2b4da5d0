#pragma once

#include "viewer/state/session.hpp"

namespace supertile {

/// Keeps a link to the session's scene, and says when a browser's history is to get a new entry:
/// once for each of the user's steps, as it begins.
class AddressBar {
 public:
  struct Change {
    std::string fragment;
    bool isNewEntry = false;  ///< Otherwise it replaces the present one.
  };

  /// The present entry stands for the session as it is now. If `keepsText`, as for a faulty link
  /// that the user may want to mend, it is never rewritten.
  void adopt(Session& session, bool keepsText);
  /// What has to be done to the history since the last call, if anything.
  std::optional<Change> follow(Session& session);

 private:
  std::optional<Shot> written_;
  std::size_t steps_ = 0;
  bool midStep_ = false;  ///< Whether the present entry is that of a step that has not ended.
  bool keepsText_ = false;
};

}  // namespace supertile
