#include "viewer/state/jobs/vector_export.hpp"

#include "output/svg/svg_writer.hpp"

namespace supertile {
namespace {

void sendSvg(const Caller<std::string>& caller, const Shot& shot) {
  drawSvg(
      shot, false, [&](std::string_view text) { caller.send(std::string(text)); },
      [&](double share) {
        if (!caller.proceed(share)) throw RunError("The export was cancelled.");
      });
}

}  // namespace

VectorExport::VectorExport(const Shot& shot, const std::filesystem::path& path)
    : file_(path, Content::Svg) {
  task_.start<sendSvg>(shot);
}

bool VectorExport::ready(int index) {
  for (const std::string& text : task_.take()) file_.write(text);
  return !task_.running() || index + 1 < task_.share() * kSteps;
}

std::string VectorExport::finish(bool complete) {
  if (!complete) return "Nothing was written.";
  file_.commit();
  return "Saved " + file_.name();
}

}  // namespace supertile
