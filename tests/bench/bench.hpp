#pragma once

#include <string>

#include "paint/raster/frame_builder.hpp"
#include "render/gpu/gpu_renderer.hpp"
#include "render/gpu/headless.hpp"

namespace supertile::testing {

/// The renderer under test.
struct Bench {
  HeadlessContext context;
  GpuRenderer renderer{context.device()};
  FrameBuilder builder;

  /// A whole frame: walk, upload, fill and colour, until the last pixel is written.
  void draw(const Shot& shot) {
    renderer.draw(builder.frame(shot.scene, shot.viewport), {0, shot.viewport.size.height});
    renderer.finish();
  }
};

// Each prints one table.
void measureMemory();
void measureStartUp();
void measureRecording();
void measureScaling();
void measurePeers(Bench& bench, bool withPeers);
void measureDepth(Bench& bench);
void measureModes(Bench& bench);
void measureAccuracy(Bench& bench);

inline const char* verdict(bool met) { return met ? "met" : "MISSED"; }

}  // namespace supertile::testing
