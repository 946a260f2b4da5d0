// supertile._core: the library as plain values. The package's Python gives them Python's manner.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <supertile/supertile.hpp>

#include <charconv>
#include <mutex>
#include <span>

#include "base/text.hpp"
#include "python/long_call.hpp"

namespace supertile {
namespace {

namespace py = pybind11;

using Pair = std::pair<double, double>;
using TextPair = std::pair<std::string, std::string>;

/// The bytes of a vector, which NumPy takes over with no copy.
class Block {
 public:
  template <class Item>
  explicit Block(std::vector<Item> items) {
    const auto owned = std::make_shared<std::vector<Item>>(std::move(items));
    // NumPy wants an address even for no items.
    owned->reserve(1);
    bytes_ = std::as_writable_bytes(std::span(*owned));
    owner_ = owned;
  }

  [[nodiscard]] py::buffer_info buffer() const {
    return {reinterpret_cast<std::uint8_t*>(bytes_.data()), std::ssize(bytes_)};
  }

 private:
  std::shared_ptr<void> owner_;
  std::span<std::byte> bytes_;
};

/// Indices from 0, and -1 for none. Those that pass 64 bits are also kept as text, from 1.
class Indices {
 public:
  void add(const std::string& fromOne) {
    std::int64_t index = 0;
    const auto error = std::from_chars(fromOne.data(), fromOne.data() + fromOne.size(), index).ec;
    if (error == std::errc::result_out_of_range) long_.emplace_back(short_.size(), fromOne);
    short_.push_back(index - 1);
  }
  [[nodiscard]] std::int64_t size() const { return std::ssize(short_); }
  auto take() { return std::pair(Block(std::move(short_)), std::move(long_)); }

 private:
  std::vector<std::int64_t> short_;
  std::vector<std::pair<std::size_t, std::string>> long_;
};

/// A curve that any number of threads may use: each call borrows a copy that no other has.
class SharedCurve {
 public:
  explicit SharedCurve(const Curve& curve) : shelf_(std::make_shared<Shelf>(curve)) {}

  /// Returns `work(curve, interrupted)`, as a long call.
  template <class Work>
  auto use(Work work) const {
    return longCall([shelf = shelf_, work = std::move(work)](const Interrupted& interrupted) {
      const std::unique_ptr<Curve, std::function<void(Curve*)>> curve(
          shelf->take().release(), [&](Curve* used) {
            const std::scoped_lock lock(shelf->mutex);
            shelf->idle.emplace_back(used);
          });
      return work(*curve, interrupted);
    });
  }
  [[nodiscard]] const Curve& original() const { return shelf_->original; }

 private:
  struct Shelf {
    explicit Shelf(const Curve& curve) : original(curve) {}

    std::unique_ptr<Curve> take() {
      const std::scoped_lock lock(mutex);
      if (idle.empty()) return std::make_unique<Curve>(original);
      std::unique_ptr<Curve> curve = std::move(idle.back());
      idle.pop_back();
      return curve;
    }

    const Curve original;
    std::mutex mutex;
    std::vector<std::unique_ptr<Curve>> idle;
  };

  std::shared_ptr<Shelf> shelf_;
};

template <class Item>
std::vector<Item> itemsOf(const py::bytes& bytes) {
  const std::string_view view = bytes;
  std::vector<Item> items(view.size() / sizeof(Item));
  std::ranges::copy(std::as_bytes(std::span(view)).first(items.size() * sizeof(Item)),
                    std::as_writable_bytes(std::span(items)).begin());
  return items;
}

Pair pairOf(Position p) { return {p.x, p.y}; }

auto tilesOf(const SharedCurve& shared, int level,
             const std::optional<std::array<std::string, 4>>& box, bool neighbours, bool corners) {
  TileQuery query{.neighbours = neighbours};
  if (box) query.box = {{{(*box)[0], (*box)[1]}, {(*box)[2], (*box)[3]}}};
  return shared.use([=](const Curve& curve, const Interrupted& interrupted) {
    constexpr std::int64_t kMostTiles = 20'000'000;
    const auto refuse = [] {
      throw InputError("that is over 20 million tiles. Lower the level, or give a smaller box.");
    };
    if (!query.box && std::strtod(curve.tileCount(level).c_str(), nullptr) > kMostTiles) refuse();
    std::map<std::string, std::int32_t, std::less<>> numbers;
    for (const std::string& name : curve.substitution().prototiles())
      numbers.emplace(name, std::ssize(numbers));
    Indices indices;
    Indices adjacent;
    std::vector<std::int32_t> names;
    std::vector<Position> centroids;
    std::vector<Position> allCorners;
    std::vector<std::int64_t> adjacentEnds;
    std::vector<std::int64_t> cornerEnds;
    curve.findTiles(level, query, [&](const FoundTile& found) {
      if (indices.size() == kMostTiles) refuse();
      indices.add(found.index);
      names.push_back(numbers.find(found.tile.name)->second);
      centroids.push_back(found.tile.centroid);
      for (const std::string& index : found.neighbours) adjacent.add(index);
      adjacentEnds.push_back(adjacent.size());
      if (corners)
        allCorners.insert(allCorners.end(), found.tile.corners.begin(), found.tile.corners.end());
      cornerEnds.push_back(std::ssize(allCorners));
      return !interrupted;
    });
    return std::tuple(indices.take(), numbers, Block(std::move(names)), Block(std::move(centroids)),
                      adjacent.take(), Block(std::move(adjacentEnds)), Block(std::move(allCorners)),
                      Block(std::move(cornerEnds)));
  });
}

auto indicesAt(const SharedCurve& shared, int level, const py::bytes& bytes) {
  return shared.use([level, points = itemsOf<Position>(bytes)](const Curve& curve,
                                                               const Interrupted& interrupted) {
    constexpr std::size_t kAtOnce = 1000;
    Indices indices;
    std::span left(points);
    do {
      const std::size_t count = std::min(kAtOnce, left.size());
      for (const std::string& index : curve.indicesAt(level, left.first(count))) indices.add(index);
      left = left.subspan(count);
    } while (!left.empty() && !interrupted);
    return indices.take();
  });
}

Block valuesAt(const SharedCurve& shared, const py::bytes& bytes) {
  return shared.use(
      [all = itemsOf<double>(bytes)](const Curve& curve, const Interrupted& interrupted) {
        std::vector<Position> values;
        for (std::size_t i = 0; i < all.size() && !interrupted; ++i)
          values.push_back(curve.at(all[i]));
        return Block(std::move(values));
      });
}

/// `call` takes the curve and the arguments, and cannot be stopped.
template <class... Arguments, class Call>
auto curveMethod(Call call) {
  return [call](const SharedCurve& shared, Arguments... arguments) {
    return shared.use(
        [=](const Curve& curve, const Interrupted&) { return call(curve, arguments...); });
  };
}

/// The same for a function.
template <class... Arguments, class Call>
auto slow(Call call) {
  return [call](Arguments... arguments) {
    return longCall([=](const Interrupted&) { return call(arguments...); });
  };
}

using Text = const std::string&;

void bindSubstitution(py::module_& core) {
  py::class_<Substitution>(core, "Substitution")
      .def_static("load", slow<Text>(Substitution::load))
      .def_static("parse", slow<Text, Text>(Substitution::parse))
      .def_static("builtin_names", Substitution::builtinNames)
      .def("title", &Substitution::title)
      .def("text", &Substitution::text)
      .def("expansion", &Substitution::expansion)
      .def("prototiles", &Substitution::prototiles)
      .def("seeds", &Substitution::seeds)
      .def("default_seed", &Substitution::defaultSeed)
      .def("matrix", &Substitution::matrix);
  core.def("import_text", slow<Text, Text, const std::optional<std::string>&>(
                              [](Text text, Text origin, const auto& entry) {
                                Import made = importText(text, origin, entry);
                                return std::pair(made.substitution, made.notes);
                              }));
}

auto checked(const Curve& curve) {
  const Properties has = check(curve);
  std::vector<std::tuple<std::vector<int>, Pair, std::array<bool, 4>>> anchors;
  anchors.reserve(has.anchors.size());
  for (const AnchorProperties& anchor : has.anchors)
    anchors.emplace_back(anchor.path, pairOf(anchor.fixedPoint), anchor.conditions);
  return std::pair(
      std::tuple(has.primitive, has.power, pairOf(has.start), pairOf(has.end), has.closed,
                 has.continuous, has.simple, has.testedLevel, has.meetsProposition),
      anchors);
}

auto searched(const SharedCurve& shared, Text want, bool relabel, bool preferEdges, int limit,
              double budget) {
  const SearchResult result = shared.use([=](const Curve& curve, const Interrupted& interrupted) {
    return searchCurves(curve, {want, relabel, preferEdges, limit, budget},
                        [&](double) { return !interrupted; });
  });
  py::list curves;
  for (const FoundCurve& found : result.curves)
    curves.append(py::make_tuple(found.text, found.continuous, found.closed, found.simple,
                                 found.plane, found.labels, found.locality, found.sharesEdges));
  return std::pair(curves, result.verdict);
}

void bindCurve(py::module_& core) {
  py::class_<SharedCurve>(core, "Curve")
      .def(py::init(slow<const Substitution&, Text, bool>([](const Substitution& rule, Text seed,
                                                             bool ofTheorem) {
        return SharedCurve(Curve(
            rule, seed, ofTheorem ? Curve::Intervals::OfTheTheorem : Curve::Intervals::OfTheRule));
      })))
      .def("seed", [](const SharedCurve& shared) { return shared.original().seed(); })
      .def("tile_count",
           curveMethod<int>([](const Curve& curve, int level) { return curve.tileCount(level); }))
      .def("points", curveMethod<int>(
                         [](const Curve& curve, int level) { return Block(curve.points(level)); }))
      .def("point",
           curveMethod<int, Text, int>([](const Curve& curve, int level, Text index, int places) {
             const auto [x, y] = curve.point(level, index, places);
             return TextPair(x, y);
           }))
      .def("at", curveMethod<Text, int>([](const Curve& curve, Text t, int places) {
             const auto [x, y] = curve.at(t, places);
             return TextPair(x, y);
           }))
      .def("address",
           curveMethod<int, Text, Text>([](const Curve& curve, int level, Text x, Text y) {
             const std::optional<TileAddress> tile = curve.locate(level, {x, y});
             return tile ? std::optional(std::tuple(tile->index, tile->name, tile->from, tile->to))
                         : std::nullopt;
           }))
      .def("check", curveMethod<>(checked))
      .def("tiles", tilesOf)
      .def("indices_at", indicesAt)
      .def("values_at", valuesAt)
      .def("search", searched);
}

auto layersOf(const Drawing& drawing) {
  std::vector<std::tuple<std::string, std::uint32_t, double, bool, bool, std::vector<Block>>>
      layers;
  for (PathLayer& layer : drawing.layers()) {
    std::vector<Block> paths;
    paths.reserve(layer.paths.size());
    for (std::vector<Position>& path : layer.paths) paths.emplace_back(std::move(path));
    layers.emplace_back(layer.name, layer.rgba, layer.strokeWidth, layer.closed, layer.evenOdd,
                        std::move(paths));
  }
  return layers;
}

void bindDrawing(py::module_& core) {
  using Settings = const std::map<std::string, std::string>&;
  py::class_<Drawing>(core, "Drawing")
      .def(py::init([](const SharedCurve& shared, Settings settings) {
        return shared.use(
            [=](const Curve& curve, const Interrupted&) { return Drawing(curve, settings); });
      }))
      .def_static("parse", slow<Text, Text>(Drawing::parse))
      .def_static("setting_names", Drawing::settingNames)
      .def("get", &Drawing::get)
      .def("changed",
           [](Drawing drawing, Text name, Text value) { return drawing.set(name, value); })
      .def("fitted", slow<const Drawing&>([](Drawing drawing) { return drawing.fit(); }))
      .def("curve", slow<const Drawing&>([](const Drawing& drawing) {
             const Curve curve = drawing.curve();
             return std::tuple(curve.substitution(), curve.seed(),
                               curve.intervals() == Curve::Intervals::OfTheTheorem);
           }))
      .def("level", slow<const Drawing&>([](const Drawing& drawing) { return drawing.level(); }))
      .def("text", &Drawing::text)
      .def("layers", slow<const Drawing&>(layersOf))
      .def("pixels", slow<const Drawing&>([](const Drawing& drawing) {
             Pixels pixels = drawing.pixels();
             return std::tuple(pixels.height, pixels.width, Block(std::move(pixels.rgba)));
           }));
}

}  // namespace
}  // namespace supertile

PYBIND11_MODULE(_core, core) {
  using namespace supertile;
  // pybind11's type for a translator takes it by value.
  py::register_local_exception_translator(
      [](std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
        try {
          if (thrown) std::rethrow_exception(thrown);
        } catch (const InputError& error) {
          PyErr_SetString(PyExc_ValueError, validUtf8(error.what()).c_str());
        }
      });
  core.attr("version") = SUPERTILE_VERSION;
  py::class_<Block>(core, "Block", py::buffer_protocol()).def_buffer(&Block::buffer);
  bindSubstitution(core);
  bindCurve(core);
  bindDrawing(core);
}
