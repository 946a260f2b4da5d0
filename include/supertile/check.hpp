#pragma once

#include <supertile/curve.hpp>

#include <array>

namespace supertile {

/// A copy of a tile, with the same orientation, among its own descendants.
struct AnchorProperties {
  std::vector<int> path;  ///< Child numbers, from 1.
  Position fixedPoint;
  std::array<bool, 4> conditions{};  ///< (1) to (4) of Proposition 4.1.
};

/// What `supertile check` says of one seed.
struct Properties {
  bool primitive = false;
  int power = 1;   ///< Step 1's k.
  Position start;  ///< F(0).
  Position end;    ///< F(1).
  bool closed = false;
  bool continuous = false;  ///< No jump at any level.
  bool simple = false;      ///< No closed approximant up to `testedLevel` touches itself.
  int testedLevel = 0;
  bool meetsProposition = false;
  /// Every copy up to the least level with an inner one. None for a patch.
  std::vector<AnchorProperties> anchors;
};

Properties check(const Curve& curve);

}  // namespace supertile
