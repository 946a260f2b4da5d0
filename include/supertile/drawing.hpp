#pragma once

#include <supertile/curve.hpp>

#include <cstdint>
#include <map>

namespace supertile {

/// The paths of one colour, in pixels: x right and y down from the top left corner.
struct PathLayer {
  std::string name;
  std::uint32_t rgba = 0;  ///< 0xRRGGBBAA.
  double strokeWidth = 0;  ///< 0 if the paths are filled.
  bool closed = true;
  bool evenOdd = false;  ///< Otherwise the fill rule is nonzero.
  std::vector<std::vector<Position>> paths;
};

/// A picture in memory.
struct Pixels {
  int width = 0;
  int height = 0;
  /// Red, green, blue and straight alpha for each pixel, row after row from the top.
  std::vector<std::uint8_t> rgba;
};

/// A scene: everything that decides a picture. Every call throws InputError for bad input, and then
/// changes nothing. Copies are independent.
class Drawing {
 public:
  /// The whole seed at 1920x1080, with the default settings.
  explicit Drawing(const Curve& curve);
  /// The same with some settings, each a name and a value. These may also be "palette", and
  /// "anchor" with a path or "auto". As on the command line, the camera is fitted unless it is
  /// given.
  Drawing(const Curve& curve, const std::map<std::string, std::string>& settings);
  /// From the text of a scene file, which messages call `origin`.
  static Drawing parse(std::string_view text, const std::string& origin = "scene");
  static std::vector<std::string> settingNames();

  /// A setting is a scene option of the command line, without its dashes: set("span", "1e-40").
  Drawing& set(std::string_view name, std::string_view value);
  [[nodiscard]] std::string get(std::string_view name) const;
  /// Shows the seed's plane set, from the anchor with that path or else the default one.
  Drawing& showPlaneSet(const std::vector<int>& anchor = {});
  /// Aims the camera at the whole seed, or at a plane set's origin.
  Drawing& fit();

  [[nodiscard]] Curve curve() const;
  /// The one in force, or in a fade the nearer.
  [[nodiscard]] int level() const;
  /// A scene file, which the program opens.
  [[nodiscard]] std::string text() const;
  /// What is in view, from the bottom up, right at any depth: 5 million vertices at most.
  [[nodiscard]] std::vector<PathLayer> layers() const;
  /// The picture, as `supertile render --renderer cpu` draws it: 250 million pixels at most.
  [[nodiscard]] Pixels pixels() const;

 private:
  struct State;

  explicit Drawing(std::shared_ptr<const State> state) : state_(std::move(state)) {}
  Drawing& change(const std::function<void(State&)>& edit);

  std::shared_ptr<const State> state_;
};

}  // namespace supertile
