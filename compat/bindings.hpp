#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>

// A structured binding must name every field. These aggregates have gained some since release 0.1,
// so they are given the tuple protocol, over the fields that they had.

namespace supertile {

struct ClippedTile;
struct EdgeSharing;
struct Placement;
struct Prototile;
struct Report;
struct Rule;
struct Scene;
struct SeedTraits;
struct Setting;
struct StampPlan;
struct Stop;
template <class T>
struct GeometryOf;
template <class T>
struct Shape;

/// For a grown aggregate, `of` ties the fields that it had.
template <class T>
struct ReleasedFields {};

template <>
struct ReleasedFields<ClippedTile> {
  static auto of(auto& x) { return std::tie(x.tile, x.outline); }
};
template <>
struct ReleasedFields<EdgeSharing> {
  static auto of(auto& x) { return std::tie(x.failure, x.testedToLevel); }
};
template <>
struct ReleasedFields<Placement> {
  static auto of(auto& x) { return std::tie(x.tile, x.mirror, x.rotate, x.at, x.reverse, x.line); }
};
template <>
struct ReleasedFields<Prototile> {
  static auto of(auto& x) {
    return std::tie(x.name, x.outline, x.children, x.intervals, x.anchor, x.color, x.line);
  }
};
template <>
struct ReleasedFields<Report> {
  static auto of(auto& x) {
    return std::tie(x.rule, x.expansion, x.matrix, x.primitive, x.power, x.seeds, x.chosen,
                    x.frequencies, x.edges, x.anchors);
  }
};
template <>
struct ReleasedFields<Rule> {
  static auto of(auto& x) {
    return std::tie(x.origin, x.text, x.name, x.expansion, x.defaultSeed, x.constants, x.tiles,
                    x.patches, x.misfitLog10);
  }
};
template <>
struct ReleasedFields<Scene> {
  static auto of(auto& x) {
    return std::tie(x.rule, x.seed, x.anchor, x.camera, x.level, x.levelFade, x.tileSize,
                    x.levelStep, x.fade, x.mode, x.fillRule, x.lineWidth, x.gradient, x.outlines,
                    x.arrows, x.numbers, x.nesting, x.until, x.cantor, x.vectorStyle, x.foreground,
                    x.background, x.outlineColor);
  }
};
template <>
struct ReleasedFields<SeedTraits> {
  static auto of(auto& x) { return std::tie(x.crossing, x.variety); }
};
template <>
struct ReleasedFields<Setting> {
  static auto of(auto& x) { return std::tie(x.name, x.form, x.help); }
};
template <>
struct ReleasedFields<StampPlan> {
  static auto of(auto& x) {
    return std::tie(x.depth, x.grainDepth, x.detail, x.fineness, x.log2Scale);
  }
};
template <>
struct ReleasedFields<Stop> {
  static auto of(auto& x) { return std::tie(x.supertile, x.isPoint, x.joined); }
};
template <class T>
struct ReleasedFields<GeometryOf<T>> {
  static auto of(auto& x) { return std::tie(x.expansion, x.shapes, x.children, x.seeds); }
};
template <class T>
struct ReleasedFields<Shape<T>> {
  static auto of(auto& x) { return std::tie(x.outline, x.centroid, x.area); }
};

template <class T>
using ReleasedTuple = decltype(ReleasedFields<T>::of(std::declval<T&>()));

template <class T>
concept HasGrown = requires {
  typename ReleasedTuple<T>;
};

template <std::size_t I, class T>
requires HasGrown<std::remove_cvref_t<T>>
decltype(auto) get(T&& aggregate) {
  auto& field = std::get<I>(ReleasedFields<std::remove_cvref_t<T>>::of(aggregate));
  if constexpr (std::is_lvalue_reference_v<T>) {
    return field;
  } else {
    return static_cast<std::remove_reference_t<decltype(field)>&&>(field);
  }
}

}  // namespace supertile

template <supertile::HasGrown T>
struct std::tuple_size<T> : std::tuple_size<supertile::ReleasedTuple<T>> {};

template <std::size_t I, supertile::HasGrown T>
struct std::tuple_element<I, T>
    : std::remove_reference<std::tuple_element_t<I, supertile::ReleasedTuple<T>>> {};
