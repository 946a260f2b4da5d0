// llvmpipe draws the right picture whatever barriers, flushes and hints it gets, so these tests
// look at the calls themselves.

#include <algorithm>

#include "render/gpu/gpu_renderer.hpp"
#include "render/gpu/headless.hpp"
#include "support/desktop.hpp"
#include "support/expect.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

/// For as long as it lives, tells `listener` of each call through one of glad's pointers.
template <auto& Pointer, class = std::remove_reference_t<decltype(Pointer)>>
class Spy;

template <auto& Pointer, class Result, class... Arguments>
class Spy<Pointer, Result (*)(Arguments...)> {
 public:
  explicit Spy(std::function<void(Arguments...)> listener) : listener_(std::move(listener)) {
    active() = this;
    Pointer = [](Arguments... arguments) {
      active()->listener_(arguments...);
      return active()->real_(arguments...);
    };
  }
  Spy(const Spy&) = delete;
  Spy& operator=(const Spy&) = delete;
  ~Spy() { Pointer = real_; }

 private:
  /// A C function pointer has no room for a context.
  static Spy*& active() {
    static Spy* spy = nullptr;
    return spy;
  }

  Result (*real_)(Arguments...) = Pointer;
  std::function<void(Arguments...)> listener_;
};

}  // namespace

TEST(Driver, EveryDispatchComesAfterAStorageBarrier) {
  Painter painter{Limits{}};
  bool ordered = false;
  int dispatches = 0;
  const Spy<glMemoryBarrier> barriers(
      [&](GLbitfield bits) { ordered = ordered || (bits & GL_SHADER_STORAGE_BARRIER_BIT) != 0; });
  const Spy<glDispatchCompute> spy([&](GLuint, GLuint, GLuint) {
    EXPECT_TRUE(std::exchange(ordered, false)) << "dispatch " << dispatches;
    ++dispatches;
  });
  // Strips with no edges, pictures, and a cross-fade of two layers.
  for (const char* changes : {"level 2 span 40", "tile-size 0.4", "span 0.37 outlines true"})
    painter.draw(shotOf("equithirds", "B+", fmt::format("size 900x900 {}", changes)));
  EXPECT_GT(dispatches, 30);
}

TEST(Driver, EachBatchIsFlushedBeforeTheNextIsUploaded) {
  Painter painter{Limits{}};
  bool waiting = false;
  int uploads = 0;
  const Spy<glDispatchCompute> dispatches([&](GLuint, GLuint, GLuint) { waiting = true; });
  const Spy<glFlush> flushes([&] { waiting = false; });
  const Spy<glBufferSubData> spy([&](GLenum, GLintptr, GLsizeiptr, const void*) {
    EXPECT_FALSE(waiting) << "upload " << uploads;
    ++uploads;
  });
  // The first is drawn from pictures.
  for (const char* tileSize : {"2", "6"})
    painter.draw(
        shotOf("penrose", "star", fmt::format("size 900x900 mode line tile-size {}", tileSize)));
  EXPECT_GT(uploads, 5);
}

TEST(Driver, AGpuMapsOnlyBuffersThatAreMeantForReading) {
  const Shot shot = shotOf("pinwheel", "rhombus", "size 701x503 level 3 mode tiles");
  std::vector<GLint> usages;
  const auto drawn = [&](const Limits& limits) {
    Painter painter(limits);
    usages.clear();
    const Spy<glMapBufferRange> spy([&](GLenum target, GLintptr, GLsizeiptr, GLbitfield) {
      glGetBufferParameteriv(target, GL_BUFFER_USAGE, &usages.emplace_back());
    });
    return painter.draw(shot);
  };
  const Image direct = drawn({.software = true});
  EXPECT_THAT(usages, ElementsAre(GL_DYNAMIC_COPY));
  const Image copied = drawn({.storageBytes = std::size_t{1} << 20U});
  EXPECT_THAT(usages, ElementsAre(GL_STREAM_READ, GL_STREAM_READ));
  EXPECT_EQ(meanError(copied, direct), 0);
  EXPECT_GT(mean(channel(copied, kAlpha)), 20);
}

TEST(Driver, AGpuDrawsOnWhileTheRowsBeforeAreRead) {
  const HeadlessContext context;
  GpuRenderer renderer(Device{context.device().name, {}});
  OffscreenRenderer offscreen(renderer);
  const std::array shots{shotOf("pinwheel", "rhombus", "level 3"),
                         shotOf("penrose", "star", "size 70x50")};
  std::array<Image, 2> images;
  std::string calls;
  {
    const auto note = [&](char call) {
      if (!calls.ends_with(call)) calls += call;
    };
    const Spy<glDispatchCompute> draws([&](GLuint, GLuint, GLuint) { note('d'); });
    const Spy<glCopyBufferSubData> copies(
        [&](GLenum, GLenum, GLintptr, GLintptr, GLsizeiptr) { note('c'); });
    const Spy<glMapBufferRange> maps([&](GLenum, GLintptr, GLsizeiptr, GLbitfield) { note('m'); });
    const Spy<glFinish> waits([&] { note('!'); });
    for (std::size_t i = 0; i < shots.size(); ++i)
      offscreen.drawAhead(shots[i], {0, shots[i].viewport.size.height}, images[i],
                          [&] { note('u'); });
    offscreen.flush();
  }
  // Draw, copy, map, use.
  EXPECT_EQ(calls, "dcdmucmu");
  for (std::size_t i = 0; i < shots.size(); ++i) {
    Image direct;
    offscreen.draw(shots[i], direct);
    EXPECT_TRUE(images[i].pixels == direct.pixels) << i;
  }
  renderer.finish();
  EXPECT_EQ(renderer.takeDrawTime().value().pixels, 70 * 50);
  EXPECT_FALSE(renderer.takeDrawTime());
}

TEST(Driver, TheAdviceLeadsPastAnotherVendorsDriver) {
  const Folder folder;
  const Words render = Words{programPath()} +
                       words("render penrose --renderer gpu --size 64x64 -o") +
                       Words{folder / "x.png"};
  const Words otherVendor{
      "env", "LIBGL_ALWAYS_SOFTWARE=1",
      "__EGL_VENDOR_LIBRARY_FILENAMES=" +
          folder.add(
              "other.json",
              R"({"file_format_version": "1.0.0", "ICD": {"library_path": "libEGL_other.so.0"}})")};
  const Outcome refused = run(otherVendor + render);
  ASSERT_EQ(refused.exitCode, 1);
  Words advised = words(refused.err);
  std::erase_if(advised, [](const std::string& word) { return !word.starts_with("__"); });
  EXPECT_EQ(run(otherVendor + advised + render).exitCode, 0) << refused.err;
}

}  // namespace supertile::testing
