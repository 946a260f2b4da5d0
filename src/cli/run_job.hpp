#pragma once

#include <functional>
#include <memory>

#include "output/job.hpp"
#include "render/open_renderer.hpp"

namespace supertile {

/// Opens a renderer, and runs a job with a progress line. Returns what the job says it wrote. If
/// `interruptible`, Ctrl+C, SIGTERM or a hang-up ends it in good order after the step in hand, with
/// a RunError.
std::string runJob(RendererChoice choice,
                   const std::function<std::unique_ptr<Job>(Renderer&)>& makeJob,
                   bool interruptible = true);

}  // namespace supertile
