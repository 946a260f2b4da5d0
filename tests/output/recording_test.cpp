#include <csignal>

#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {
namespace {

namespace fs = std::filesystem;

/// All frames as raw RGBA.
std::string decoded(const std::string& video) {
  return run(Words{"ffmpeg", "-v", "error", "-i", "file:" + video} +
             words("-vsync passthrough -sws_flags accurate_rnd+full_chroma_int -f rawvideo "
                   "-pix_fmt rgba -"))
      .out;
}

double meanDifference(const std::string& a, const std::string& b) {
  const auto image = [](const std::string& bytes) {
    return Image{{}, {bytes.begin(), bytes.end()}};
  };
  return meanError(image(a), image(b));
}

}  // namespace

TEST(Video, HasTheRightColoursAtOddSizes) {
  const Folder folder;
  for (const std::string extension : {".mp4", ".webm", ".gif"}) {
    const std::string video = folder / ("-a 'b': %d?" + extension);
    const Outcome outcome = supertile(
        words("record lebesgue --level 0 --background #20c040 --size 65x37 --frames 3 -o") +
        Words{video});
    ASSERT_EQ(outcome.exitCode, 0) << outcome.err;
    const std::string frames = decoded(video);
    ASSERT_EQ(frames.size(), extension == ".gif" ? 3 * 65 * 37 * 4 : 3 * 66 * 38 * 4);
    for (std::size_t i = 0; i < 3; ++i)
      EXPECT_NEAR(static_cast<unsigned char>(frames[frames.size() - 4 + i]),
                  (std::array{0x20, 0xc0, 0x40})[i], 2)
          << extension;
  }
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 3);
}

TEST(Video, APartOfOneFrameJoinsOn) {
  const Folder folder;
  for (const char* name : {"v.mp4", "v.webm", "v.gif"}) {
    EXPECT_EQ(supertile(words("record equithirds --size 32x32 --span 0.3 --frames 151 -o") +
                        Words{folder / name})
                  .exitCode,
              0);
    EXPECT_EQ(decoded(folder / name).size(), 151U * 32 * 32 * 4) << name;
  }
}

TEST(Video, CtrlCLeavesAPlayableFileAndResumeCompletesIt) {
  const Folder folder;
  const Words film = words(
      "record equithirds --plane --loop --size 160x96 --span 3 --foreground white --background "
      "black --frames 900 -o");
  const std::string raw = supertile(film + Words{"-"}).out;
  Process first(Words{programPath()} + film + Words{folder / "v.mp4"});
  ASSERT_TRUE(eventually([&] { return fs::exists(folder / "v.mp4.parts/0000000-0000150.mp4"); }));
  ::kill(first.id(), SIGINT);
  const Outcome stopped = first.wait();
  EXPECT_EQ(stopped.exitCode, 1);
  EXPECT_THAT(stopped.err, HasSubstr("--resume"));
  const std::string part = decoded(folder / "v.mp4");
  EXPECT_GE(part.size(), raw.size() / 6);
  EXPECT_LT(part.size(), raw.size());

  EXPECT_EQ(supertile(film + Words{folder / "v.mp4", "--resume", "--fps", "25"}).exitCode, 2);
  EXPECT_EQ(supertile(film + Words{folder / "v.mp4", "--resume"}).exitCode, 0);
  EXPECT_LT(meanDifference(decoded(folder / "v.mp4"), raw), 3);
  EXPECT_FALSE(fs::exists(folder / "v.mp4.parts"));
}

TEST(Video, AMissingOrDyingFfmpegIsExplained) {
  const Folder tools;
  const Folder folder;
  const std::string old = folder.add("v.webm", "old");
  const Words record = Words{"env", "PATH=" + tools.path().string(), programPath()} +
                       words("record penrose --size 640x480 --frames 5 -o") + Words{old};
  EXPECT_THAT(run(record).err, HasSubstr("apt-get install ffmpeg"));
  fs::permissions(tools.add("ffmpeg", "#!/bin/sh\necho Unknown encoder >&2\nexit 3\n"),
                  fs::perms::owner_all);
  const Outcome outcome = run(record);
  EXPECT_EQ(outcome.exitCode, 1);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("exit code 3"), HasSubstr("Unknown encoder")));
  EXPECT_EQ(readFile(old), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(Recording, ShardsFromGnuParallelEqualOneRun) {
  const Folder folder;
  const Words film =
      words("record penrose --size 64x48 --to-center 0.2,0.3 --to-span 1e-60 --frames 12 -o");
  ASSERT_EQ(supertile(film + Words{folder / "whole/"}).exitCode, 0);
  const Outcome shards =
      run(Words{"env", "HOME=" + folder.path().string(), "parallel", "-q", programPath()} + film +
          Words{folder / "shards/"} + words("--range {} ::: 0:5 5:6 6:12"));
  ASSERT_EQ(shards.exitCode, 0) << shards.err;
  EXPECT_EQ(run({"diff", "-r", folder / "whole", folder / "shards"}).exitCode, 0);

  fs::remove(folder / "shards/frame-000003.png");
  folder.add("shards/frame-000004.png", "damaged");
  const auto stamp = fs::last_write_time(folder / "shards/frame-000005.png");
  ASSERT_EQ(supertile(film + Words{folder / "shards/", "--resume"}).exitCode, 0);
  EXPECT_EQ(run({"diff", "-r", folder / "whole", folder / "shards"}).exitCode, 0);
  EXPECT_EQ(fs::last_write_time(folder / "shards/frame-000005.png"), stamp);
}

TEST(Recording, AFailedWriteLeavesNoPartOfAFile) {
  const Folder folder;
  const std::string old = folder.add("x.png", "old");
  const Outcome limited =
      run({"sh", "-c",
           R"(ulimit -f 8; MESA_SHADER_CACHE_DISABLE=true exec "$0" render penrose -o "$1")",
           programPath(), old});
  EXPECT_EQ(limited.exitCode, 1);
  EXPECT_EQ(readFile(old), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
  const Outcome piped =
      run({"bash", "-c", R"(set -o pipefail; "$0" record penrose --frames 9 -o - | head -c 9)",
           programPath()});
  EXPECT_EQ(piped.exitCode, 1);
  EXPECT_THAT(piped.err, HasSubstr("has ended"));
}

TEST(Poster, HasNoSeamsAndCarriesItsDpi) {
  const Folder folder;
  // The same view in three strips, and in a narrow picture that needs one.
  const Words view =
      words("render pinwheel --level 9 --center 0.1,0.1 --span 0.1 --background none --dpi 254 -o");
  ASSERT_EQ(supertile(view + Words{folder / "wide.png", "--size", "60000x300"}).exitCode, 0);
  ASSERT_EQ(supertile(view + Words{folder / "narrow.png", "--size", "200x300"}).exitCode, 0);
  const Image wide = readPng(folder / "wide.png");
  Image middle{{200, 300}, {}};
  for (std::ptrdiff_t row = 0; row < 300; ++row) {
    const auto start = wide.pixels.begin() + 4 * (row * 60'000 + 29'900);
    middle.pixels.insert(middle.pixels.end(), start, start + 800);
  }
  EXPECT_LE(maxError(channel(middle, kAlpha), channel(readPng(folder / "narrow.png"), kAlpha)), 3);
  EXPECT_THAT(readFile(folder / "narrow.png"),
              HasSubstr(std::string("pHYs\0\0\x27\x10\0\0\x27\x10\x01", 13)));
}

}  // namespace supertile::testing
