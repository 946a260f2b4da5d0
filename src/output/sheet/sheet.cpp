#include "output/sheet/sheet.hpp"

namespace supertile {
namespace {

Box inkOf(const Sheet::Paths& paths) {
  Box ink;
  for (const Polygon& path : paths.layer.paths) {
    for (const Vec p : path) ink.add(p);
  }
  ink = ink.grown(paths.layer.strokeWidth / 2);
  for (const auto& clip : paths.clips) {
    Box room;
    for (const Polygon& outline : *clip) {
      for (const Vec p : outline) room.add(p);
    }
    ink = {{std::max(ink.low.x, room.low.x), std::max(ink.low.y, room.low.y)},
           {std::min(ink.high.x, room.high.x), std::min(ink.high.y, room.high.y)}};
  }
  return ink;
}

Box inkOf(const Sheet::Text& text) {
  const double width = widthOfText(text.text) * text.size;
  return {text.at - Vec{text.anchor * width, (kCapitalHeight + 0.1) * text.size},
          text.at + Vec{(1 - text.anchor) * width, kDescent * text.size}};
}

void moveAll(std::vector<Polygon>& paths, Vec by) {
  for (Polygon& path : paths) {
    for (Vec& p : path) p = p + by;
  }
}

}  // namespace

double widthOfText(std::string_view text) {
  // Those of DejaVu Serif, by the class of the character.
  const auto isAmong = [](char c, std::string_view some) {
    return some.find(c) != std::string_view::npos;
  };
  double width = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) {
      width += byte >= 0xE0 ? 1 : byte >= 0xC0 ? 0.8 : 0;
    } else if (isAmong(c, " ',-./:;fijlrtIJ()")) {
      width += isAmong(c, "frtIJ()") ? 0.44 : 0.34;
    } else if (isAmong(c, "mwMW%@")) {
      width += 1.03;
    } else {
      width += (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') ? 0.64 : 0.84;
    }
  }
  return width;
}

void cropSheet(Sheet& sheet, double margin) {
  Box ink;
  const auto add = [&](const Box& box) {
    if (!(box.size().x >= 0 && box.size().y >= 0)) return;
    ink.add(box.low);
    ink.add(box.high);
  };
  for (const Sheet::Paths& paths : sheet.paths) add(inkOf(paths));
  for (const Sheet::Text& text : sheet.texts) add(inkOf(text));
  ink = ink.grown(margin);
  sheet.size = ink.size();
  for (Sheet::Text& text : sheet.texts) text.at = text.at - ink.low;
  // Layers share their clips. The old ones are held here, so that no address is used twice.
  std::map<std::shared_ptr<const Region>, std::shared_ptr<Region>> moved;
  for (Sheet::Paths& paths : sheet.paths) {
    moveAll(paths.layer.paths, -ink.low);
    for (std::shared_ptr<const Region>& clip : paths.clips) {
      std::shared_ptr<Region>& own = moved[clip];
      if (!own) moveAll(*(own = std::make_shared<Region>(*clip)), -ink.low);
      clip = own;
    }
  }
}

}  // namespace supertile
