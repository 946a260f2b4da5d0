#pragma once

#include <random>

#include "render/offscreen_renderer.hpp"
#include "render/open_renderer.hpp"
#include "support/pictures.hpp"

namespace supertile {
class HeadlessContext;
}

namespace supertile::testing {

/// A shot with a transparent background. `changes` is settings in turn with their values, such as
/// "level 3 span 0.5"; "plane on" enters the plane set.
Shot shotOf(const std::string& rule, const std::string& seed, std::string_view changes = "");
void change(Shot& shot, std::string_view changes);

/// From the seed's coordinates to pixels, for a view that doubles can hold.
Transform pixelsOf(const Shot& shot);

/// A random point of the seed.
Vec pointIn(const Geometry& geometry, std::size_t seed, std::mt19937& random);

/// Aims a shot of a fixed level at a random point of its seed, with tiles `tileSize` pixels across.
void aimAtRandom(Shot& shot, double tileSize, std::mt19937& random);

/// White on black, at a level that is some 2^`doublings` tiles across, whatever the expansion.
Shot deepShot(const std::string& rule, std::string_view changes, int doublings = 15);

/// Draws shots with a real renderer.
class Painter {
 public:
  /// The one that SUPERTILE_RENDERER names, which CTest sets to each in turn.
  Painter() : Painter(openHeadlessRenderer(chooseRenderer())) {}
  explicit Painter(std::unique_ptr<Renderer> renderer) : renderer_(std::move(renderer)) {}
  /// The compute shaders, within these limits.
  explicit Painter(const Limits& limits);

  Image draw(const Shot& shot);
  Samples coverage(const Shot& shot) { return channel(draw(shot), kAlpha); }

 private:
  std::shared_ptr<HeadlessContext> context_;
  std::unique_ptr<Renderer> renderer_;
  OffscreenRenderer offscreen_{*renderer_};
};

}  // namespace supertile::testing
