#pragma once

#include <map>

#include "render/gpu/screen_texture.hpp"
#include "viewer/session.hpp"

namespace supertile {

/// The list of built-in rules, each with a small picture that is drawn when it is first needed.
class RuleList {
 public:
  void show(Session& session);

 private:
  const ScreenTexture& thumbnail(Session& session, const std::string& name);

  std::map<std::string, ScreenTexture> thumbnails_;
};

}  // namespace supertile
