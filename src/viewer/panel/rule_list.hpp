#pragma once

#include <map>

#include "viewer/state/session.hpp"

namespace supertile {

/// The list of built-in rules, each with a small picture that is drawn when it is first needed.
class RuleList {
 public:
  void show(Session& session);

 private:
  const ScreenImage& thumbnail(Session& session, const std::string& name);

  std::map<std::string, std::unique_ptr<ScreenImage>> thumbnails_;
};

}  // namespace supertile
