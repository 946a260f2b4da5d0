#pragma once

#include <deque>

#include "render/gpu/handle.hpp"
#include "render/renderer.hpp"

namespace supertile {

/// Times draws by the device's own clock, without waiting for them.
class DrawTimer {
 public:
  template <class Draw>
  void time(double pixels, Draw draw) {
    // A driver lets the CPU run ahead by two or three frames.
    constexpr std::size_t kMostWaiting = 8;
    Span span{{}, {}, pixels};
    glQueryCounter(span.start.name(), GL_TIMESTAMP);
    draw();
    glQueryCounter(span.end.name(), GL_TIMESTAMP);
    if (waiting_.size() == kMostWaiting) waiting_.pop_front();
    waiting_.push_back(std::move(span));
  }

  /// As Renderer::takeDrawTime.
  std::optional<DrawTime> take() {
    std::optional<DrawTime> latest;
    for (; !waiting_.empty() && valueOf(waiting_.front().end, GL_QUERY_RESULT_AVAILABLE) != 0;
         waiting_.pop_front()) {
      const Span& span = waiting_.front();
      const GLint64 nanoseconds =
          valueOf(span.end, GL_QUERY_RESULT) - valueOf(span.start, GL_QUERY_RESULT);
      latest = {static_cast<double>(nanoseconds) / 1e6, span.pixels};
    }
    return latest;
  }

 private:
  struct Span {
    Handle<QueryTraits> start;
    Handle<QueryTraits> end;
    double pixels = 0;
  };

  static GLint64 valueOf(const Handle<QueryTraits>& query, GLenum what) {
    GLint64 value = 0;
    glGetQueryObjecti64v(query.name(), what, &value);
    return value;
  }

  std::deque<Span> waiting_;
};

}  // namespace supertile
