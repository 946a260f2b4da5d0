#pragma once

#include <array>
#include <span>

#include "base/resource.hpp"
#include "output/sheet/sheet.hpp"

namespace supertile {

std::span<const Resource> embeddedFigureFonts();

// These throw InputError for a page that is too large, and RunError if Cairo fails.

/// With its font embedded.
void writeSheetAsPdf(const Sheet& sheet, const TextSink& sink);
void writeSheetAsPng(const Sheet& sheet, const TextSink& sink);

constexpr SheetFormat kPdfSheet{"PDF", ".pdf", writeSheetAsPdf};
inline constexpr std::array kSheetFormats{kPdfSheet, kSvgSheet,
                                          SheetFormat{"PNG", ".png", writeSheetAsPng}};

}  // namespace supertile
