#pragma once

#include "viewer/state/session.hpp"

namespace supertile {

/// The kind, length and format of a film, and the button that records it.
class FilmControls {
 public:
  void show(Session& session, Size size);
  [[nodiscard]] bool byKeyframes() const { return kind_ == Kind::Keyframes; }

 private:
  enum class Kind : std::uint8_t { Autopilot, Loop, Keyframes };

  void showLength(Session& session, Size size);
  [[nodiscard]] Film filmOf(Session& session, Size size) const;
  [[nodiscard]] std::string extensionOf(const Session& session) const;
  void record(Session& session, Size size, const std::filesystem::path& file) const;

  Kind kind_ = Kind::Autopilot;
  bool hadKeyframes_ = false;
  double seconds_ = 5;
  int loops_ = 1;
  double fps_ = 30;
  int format_ = 0;
};

}  // namespace supertile
