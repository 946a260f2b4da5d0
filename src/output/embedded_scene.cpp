#include "output/embedded_scene.hpp"

#include <fmt/format.h>
#include <png.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <fstream>

#include "base/text.hpp"
#include "base/text_file.hpp"

namespace supertile {
namespace {

constexpr std::string_view kPngSignature = "\x89PNG";
constexpr std::string_view kTextBreak = "<!---->";
/// A scene holds a rule file, and in an SVG each quote of that can become \&quot;.
constexpr std::size_t kLongestEmbeddedScene = 7 * kMaxTextFileBytes + 200'000;
constexpr std::array<std::pair<char, std::string_view>, 5> kEntities{
    {{'&', "amp"}, {'<', "lt"}, {'>', "gt"}, {'"', "quot"}, {'\'', "apos"}}};

std::string xmlUnescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    if (text.starts_with(kTextBreak)) {
      text.remove_prefix(kTextBreak.size());
      continue;
    }
    const std::size_t end = text[0] == '&' ? text.substr(0, 12).find(';') : std::string_view::npos;
    const std::string_view name = end == std::string_view::npos ? "" : text.substr(1, end - 1);
    char32_t code = 0;
    for (const auto& [character, entity] : kEntities)
      code = name == entity ? static_cast<char32_t>(character) : code;
    if (name.starts_with('#')) {
      const bool hex = name.starts_with("#x");
      unsigned number = 0;
      std::from_chars(name.data() + (hex ? 2 : 1), name.data() + name.size(), number,
                      hex ? 16 : 10);
      code = number;
    }
    code == 0 ? plain.push_back(text[0]) : appendUtf8(plain, code);
    text.remove_prefix(code == 0 ? 1 : end + 1);
  }
  return plain;
}

std::optional<std::string> sceneInSvg(std::string_view text) {
  const std::size_t start = text.find('>', text.find("<supertile:scene"));
  const std::size_t end = text.find("</supertile:scene>", start);
  if (end == std::string_view::npos) return std::nullopt;
  return xmlUnescaped(text.substr(start + 1, end - start - 1));
}

/// libpng reports errors by longjmp, so nothing in here may have a destructor.
bool readPngHeader(png_structp png, png_infop info, std::string_view* bytes) {
  if (setjmp(png_jmpbuf(png)) != 0) return false;
  png_set_read_fn(png, bytes, [](png_structp reader, png_bytep out, std::size_t count) {
    auto& left = *static_cast<std::string_view*>(png_get_io_ptr(reader));
    if (count > left.size()) png_error(reader, "truncated");
    std::memcpy(out, left.data(), count);
    left.remove_prefix(count);
  });
  png_set_chunk_malloc_max(png, kLongestEmbeddedScene);
  png_set_chunk_cache_max(png, 16);
  png_read_info(png, info);
  return true;
}

std::optional<std::string> sceneInPng(std::string_view bytes) {
  png_structp png = png_create_read_struct(
      PNG_LIBPNG_VER_STRING, nullptr,
      [](png_structp reader, png_const_charp) { png_longjmp(reader, 1); },
      [](png_structp, png_const_charp) {});
  png_infop info = png_create_info_struct(png);
  std::optional<std::string> scene;
  png_textp texts = nullptr;
  const int count = info != nullptr && readPngHeader(png, info, &bytes)
                        ? png_get_text(png, info, &texts, nullptr)
                        : 0;
  for (int i = 0; i < count; ++i) {
    if (texts[i].key == kSceneKeyword) scene = texts[i].text;
  }
  png_destroy_read_struct(&png, &info, nullptr);
  return scene;
}

bool looksLikeXml(std::string_view bytes) {
  return trimmed(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0, 200)).starts_with('<');
}

}  // namespace

std::string xmlEscaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    const auto entity = std::find_if(kEntities.begin(), kEntities.end(),
                                     [&](const auto& pair) { return pair.first == c; });
    // XML cannot hold other control characters at all.
    const bool allowed = static_cast<unsigned char>(c) >= 0x20 || c == '\n' || c == '\t';
    escaped += entity != kEntities.end() ? fmt::format("&{};", entity->second)
                                         : std::string(1, allowed ? c : ' ');
    if (escaped.ends_with("\xEF\xBF\xBE") || escaped.ends_with("\xEF\xBF\xBF"))
      escaped.back() = '\xBD';
  }
  return escaped;
}

std::string sceneElement(std::string_view scene) {
  // libxml2 refuses 10 MB of text in one piece, so comments break it up, between characters.
  constexpr std::size_t kLongestText = 1'000'000;
  std::string text;
  while (!scene.empty()) {
    std::size_t end = std::min(scene.size(), kLongestText);
    while (end < scene.size() && (static_cast<unsigned char>(scene[end]) & 0xC0U) == 0x80U) ++end;
    text += xmlEscaped(scene.substr(0, end));
    scene.remove_prefix(end);
    if (!scene.empty()) text += kTextBreak;
  }
  return fmt::format(
      R"(<supertile:scene xmlns:supertile="urn:supertile" xml:space="preserve">{}</supertile:scene>)",
      text);
}

std::optional<std::string> findEmbeddedScene(std::string_view bytes, const std::string& origin) {
  const bool isPng = bytes.starts_with(kPngSignature);
  if (!isPng && !looksLikeXml(bytes)) return std::nullopt;
  std::optional<std::string> scene = isPng ? sceneInPng(bytes) : sceneInSvg(bytes);
  if (scene) return scene;
  throw InputError(
      fmt::format("{}: this picture holds no scene, or is damaged. Open the file as supertile "
                  "wrote it: other programs may drop the scene.",
                  origin));
}

std::optional<std::string> readEmbeddedScene(const std::filesystem::path& path) {
  // Reading the start of a pipe would take it from whoever reads next.
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  // The scene stands before the pixels or paths, and is nearly always short.
  constexpr std::size_t kUsualBytes = 65'536;
  const std::uintmax_t size = std::filesystem::file_size(path, ignored);
  const auto findIn = [&](std::size_t most) {
    std::string bytes(static_cast<std::size_t>(std::min<std::uintmax_t>(size, most)), '\0');
    std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes));
    return findEmbeddedScene(bytes, path.string());
  };
  try {
    return findIn(kUsualBytes);
  } catch (const InputError&) {
    return findIn(kLongestEmbeddedScene);
  }
}

}  // namespace supertile
