#include "viewer/panel/curve_sheet.hpp"

#include <fmt/format.h>

#include "base/digest.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

std::optional<std::size_t> showCurveSheet(Thumbnails& thumbnails,
                                          const OrderSearch::Findings& findings,
                                          std::optional<std::size_t> selected) {
  return widgets::sheet(
      "Curve", findings.curves.size(), selected, [&](std::size_t i, const Box& box) {
        const OrderSearch::Curve& curve = findings.curves[i];
        widgets::tip(fmt::format("Number {}: {}.", i + 1, curve.description));
        thumbnails.draw(fmt::format("curve {}", Digest().add(curve.text).value()), box,
                        [text = curve.text] {
                          return ThumbnailSubject{ThumbnailSubject::Kind::Curve, text};
                        });
      });
}

}  // namespace supertile
