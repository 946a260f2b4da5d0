#include "support/expect.hpp"
#include "support/pictures.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

std::string succeed(const Words& command) {
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.exitCode, 0) << command[0] << ":\n" << outcome.out << outcome.err;
  return outcome.out;
}

/// Builds a copy of a project outside the checkout, and returns what its program prints.
std::string outputOf(const std::string& project, const std::string& program, const Folder& folder,
                     const Words& options) {
  std::filesystem::copy(SUPERTILE_SOURCE_FOLDER "/" + project, folder / program);
  const std::string build = folder / program + "-build";
  succeed(Words{"cmake", "-G", "Ninja", "-S", folder / program, "-B", build} + options);
  succeed({"cmake", "--build", build, "--parallel", "2"});
  return succeed({build + "/" + program});
}

void expectTheExampleToWork(const Folder& folder, const Words& options) {
  EXPECT_EQ(outputOf("examples/centroids", "centroids", folder, options),
            "0.25 0.25\n0.25 0.75\n0.75 0.75\n0.75 0.25\ncontinuous\nF(1/2) = 0.5 0.5\nline: 64 "
            "points\n");
}

}  // namespace

TEST(Install, TheProgramAndTheLibraryWorkFromAPrefix) {
  const Folder folder;
  succeed({"cmake", "--install", SUPERTILE_BUILD_FOLDER, "--prefix", folder / "usr"});
  succeed({"env", "-C", folder.path(), folder / "usr/bin/supertile", "render", "penrose", "--size",
           "40x30", "-o", "x.png"});
  EXPECT_EQ(readPng(folder / "x.png").size, (Size{40, 30}));
  succeed({"desktop-file-validate", folder / "usr/share/applications/supertile.desktop"});
  succeed({"rsvg-convert", folder / "usr/share/icons/hicolor/scalable/apps/supertile.svg"});
  EXPECT_THAT(readFile(folder / "usr/share/man/man1/supertile.1"), HasSubstr("\\-\\-to\\-span"));
  const auto complete = [&](const Words& typed) {
    return succeed(
        Words{
            "bash", "-c",
            R"(source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _supertile; echo "${COMPREPLY[*]}")",
            folder / "usr/share/bash-completion/completions/supertile", "supertile"} +
        typed);
  };
  EXPECT_EQ(complete({"re"}), "render record\n");
  EXPECT_EQ(complete({"record", "pin"}), "pinwheel\n");
  EXPECT_EQ(complete({"record", "--to"}), "--to-span --to-center\n");
  EXPECT_EQ(complete({"render", "--mode", "l"}), "line\n");
  // Nothing internal is installed, and each header stands alone.
  const std::string installed = folder / "usr/include/supertile/";
  EXPECT_EQ(succeed({"diff", "-r", installed, SUPERTILE_SOURCE_FOLDER "/include/supertile"}), "");
  for (const auto& header : std::filesystem::directory_iterator(installed)) {
    succeed({"c++", "-std=c++20", "-fsyntax-only", "-I", folder / "usr/include", "-xc++",
             header.path()});
  }
  expectTheExampleToWork(folder, {"-DCMAKE_PREFIX_PATH=" + folder / "usr"});
}

TEST(Install, TheLibraryWorksThroughFetchContent) {
  const Folder folder;
  const std::string repository = folder / "supertile";
  std::filesystem::create_directory(repository);
  for (const std::string part :
       {"CMakeLists.txt", "assets", "cmake", "include", "src", "substitutions", "third_party"}) {
    succeed({"cp", "-r", SUPERTILE_SOURCE_FOLDER "/" + part, repository});
  }
  const Words git{"git",
                  "-C",
                  repository,
                  "-c",
                  "user.name=test",
                  "-c",
                  "user.email=test@example.invalid",
                  "-c",
                  "commit.gpgsign=false"};
  for (const char* step : {"init -q -b main", "add .", "commit -qm test"})
    succeed(git + words(step));
  // Highway would compile its files once for each instruction set.
  expectTheExampleToWork(folder, {"-DSUPERTILE_REPOSITORY=file://" + repository,
                                  "-DCMAKE_CXX_FLAGS=-DHWY_COMPILE_ONLY_STATIC"});
}

TEST(Install, TheDebNamesItsDependencies) {
  const Folder folder;
  const std::string config = SUPERTILE_BUILD_FOLDER "/CPackConfig.cmake";
  succeed({"cpack", "--config", config, "-B", folder.path()});
  const std::string package =
      linesOf(succeed({"find", folder.path(), "-maxdepth", "1", "-name", "*.deb"})).at(0);
  EXPECT_THAT(succeed({"dpkg-deb", "-f", package, "Depends"}),
              AllOf(HasSubstr("libglfw3"), HasSubstr("libmpfr6"), HasSubstr("libegl1"),
                    HasSubstr("libgl1-mesa-dri")));
  succeed({"dpkg-deb", "-x", package, folder / "root"});
  EXPECT_THAT(succeed({folder / "root/usr/bin/supertile", "list"}), HasSubstr("equithirds"));
}

}  // namespace supertile::testing
