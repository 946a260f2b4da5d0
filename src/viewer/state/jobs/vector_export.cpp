#include "viewer/state/jobs/vector_export.hpp"

#include "output/sheet/sheet_picture.hpp"
#include "output/svg/svg_writer.hpp"

namespace supertile {
namespace {

void sendVectors(const Caller<std::string>& caller, const Shot& shot, const SheetFormat& format,
                 const std::optional<PaperFigure>& figure) {
  const TextSink sink = [&](std::string_view bytes) { caller.send(std::string(bytes)); };
  const ShareWatch progress = [&](double share) {
    if (!caller.proceed(share)) throw RunError("The export was cancelled.");
  };
  if (figure) return format.write(drawPaperFigure(*figure, shot, progress), sink);
  // A picture's own SVG also has layers, and holds its scene.
  if (format.write == writeSheetAsSvg) return drawSvg(shot, false, sink, progress);
  format.write(sheetOf(shot, false, progress), sink);
}

}  // namespace

VectorExport::VectorExport(const Shot& shot, const std::filesystem::path& path, SheetFormat format,
                           const std::optional<PaperFigure>& figure)
    : file_(path, contentOfPicture(format.extension)) {
  task_.start<sendVectors>(shot, format, figure);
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
