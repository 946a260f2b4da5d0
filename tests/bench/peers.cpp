#include "bench/peers.hpp"

#include <agg_conv_stroke.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_u.h>
#include <fmt/format.h>

#include <sstream>

#include "bench/timing.hpp"
#include "support/cairo_canvas.hpp"
#include "support/process.hpp"

namespace supertile::testing {

PeerResult timeCairo(const PeerJob& job) {
  CairoCanvas canvas(job.size);
  canvas.keep(job.points);
  const double time = medianMilliseconds([&] {
    canvas.clear({});
    if (job.lineWidth > 0) return canvas.strokeKept(job.lineWidth);
    canvas.fillKept(FillRule::EvenOdd);
  });
  return {time, mean(canvas.coverage(0))};
}

PeerResult timeAgg(const PeerJob& job, double seconds) {
  Image image;
  image.resize(job.size);
  agg::rendering_buffer rows(image.pixels.data(), static_cast<unsigned>(job.size.width),
                             static_cast<unsigned>(job.size.height), 4 * job.size.width);
  agg::pixfmt_rgba32 format(rows);
  agg::renderer_base<agg::pixfmt_rgba32> target(format);
  // With its default limit on blocks of cells, AGG silently drops the rest of a large path.
  agg::rasterizer_scanline_aa<> rasteriser(65'536);
  rasteriser.clip_box(0, 0, job.size.width, job.size.height);
  rasteriser.filling_rule(job.lineWidth > 0 ? agg::fill_non_zero : agg::fill_even_odd);
  agg::scanline_u8 scanline;
  agg::path_storage path;
  path.move_to(job.points[0].x, job.points[0].y);
  for (std::size_t i = 1; i < job.points.size(); ++i)
    path.line_to(job.points[i].x, job.points[i].y);
  agg::conv_stroke<agg::path_storage> stroke(path);
  stroke.width(job.lineWidth);
  stroke.line_join(agg::round_join);
  stroke.line_cap(agg::round_cap);

  const double time = medianMilliseconds(
      [&] {
        target.clear(agg::rgba8(0, 0, 0));
        rasteriser.reset();
        if (job.lineWidth > 0) {
          rasteriser.add_path(stroke);
        } else {
          rasteriser.add_path(path);
        }
        agg::render_scanlines_aa_solid(rasteriser, scanline, target, agg::rgba8(255, 255, 255));
      },
      seconds);
  return {time, mean(channel(image, 0))};
}

std::optional<PeerResult> timeSkia(const PeerJob& job) {
  const Folder folder;
  const std::string points = folder.add("points", {reinterpret_cast<const char*>(job.points.data()),
                                                   job.points.size() * sizeof(Vec)});
  const std::string modules = "NODE_PATH=" SUPERTILE_BUILD_FOLDER "/skia/node_modules";
  const std::string script = SUPERTILE_SOURCE_FOLDER "/tests/bench/skia/peer.js";
  const Outcome outcome = run(
      Words{"env", modules, "timeout", "120", "node", script, points} +
      words(fmt::format("{} {} {} {}", job.size.width, job.size.height, job.lineWidth, kSeconds)));
  PeerResult result;
  if (std::istringstream(outcome.out) >> result.milliseconds >> result.tone) return result;
  return std::nullopt;
}

}  // namespace supertile::testing
