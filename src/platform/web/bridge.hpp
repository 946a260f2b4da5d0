#pragma once

#include <emscripten/val.h>

#include <cstdint>
#include <span>

namespace supertile {

/// What the worker that runs this program does for it. src/web/worker/program.ts has the members.
inline emscripten::val bridge() { return emscripten::val::module_property("bridge"); }

/// A view that JavaScript may read until the call that it is passed to returns.
template <class Bytes>
emscripten::val viewOf(const Bytes& bytes) {
  return emscripten::val(emscripten::typed_memory_view(
      bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data())));
}

}  // namespace supertile
