#include "support/desktop.hpp"

#include <fmt/format.h>

#include <thread>

#include "math/text.hpp"

namespace supertile::testing {

bool eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return true;
}

Image rendered(const std::string& options) {
  const Folder folder;
  supertile(words("render --size 1280x720 " + options) + Words{"-o", folder / "x.png"});
  return readPng(folder / "x.png");
}

void Desktop::click(int x, int y) const {
  act(fmt::format("mousemove {} {}", x, y));
  act("click 1");
}

Desktop::Desktop(Size screen)
    : screen_(screen),
      server_(words(fmt::format("Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 {}x{}x24",
                                screen.width, screen.height))) {
  if (!eventually([&] { return server_.outputSoFar().ends_with('\n'); }))
    throw std::runtime_error("Xvfb did not start");
}

Words Desktop::environment() const {
  return {"env",
          "-C",
          workingFolder,
          "XDG_STATE_HOME=" + folder / "state",
          "XDG_DATA_HOME=" + folder / "data",
          fmt::format("DISPLAY=:{}", trimmed(server_.outputSoFar()))};
}

Outcome Desktop::runHere(const Words& command) const { return run(environment() + command); }

void Desktop::launch(const Words& arguments) {
  program_.reset();
  program_ = std::make_unique<Process>(environment() + Words{programPath()} + arguments);
  if (!eventually([&] {
        return runHere(words("xdotool search --onlyvisible --name supertile")).exitCode == 0;
      })) {
    throw std::runtime_error("no window opened");
  }
  act("mousemove 700 300");
}

void Desktop::send(const std::string& commands) const {
  const Outcome outcome = runHere(words("xdotool " + commands));
  if (outcome.exitCode != 0) throw std::runtime_error(outcome.err);
}

void Desktop::act(const std::string& commands) const {
  send(commands);
  settle();
}

std::string Desktop::cpuTicks() const {
  const Words fields = words(readFile(fmt::format("/proc/{}/stat", program_->id())));
  if (fields.at(2) == "Z")
    throw std::runtime_error("the program has ended: " + program_->errorsSoFar());
  return fields.at(2) == "S" ? fields.at(13) + " " + fields.at(14) : "running";
}

void Desktop::settle() const {
  const bool idle = eventually([&] {
    const std::string before = cpuTicks();
    for (int look = 0; look < 5; ++look) {
      std::this_thread::sleep_for(std::chrono::milliseconds(40));
      if (before == "running" || cpuTicks() != before) return false;
    }
    return true;
  });
  if (!idle) throw std::runtime_error("the program never goes idle: " + program_->errorsSoFar());
}

std::string Desktop::saveScreenshot() {
  std::string path = folder / fmt::format("supertile-{:03}.png", ++screenshots_);
  send("key s");
  if (!eventually([&] { return std::filesystem::exists(path); }))
    throw std::runtime_error("S saved no " + path);
  return path;
}

Image Desktop::grab() const {
  const std::string dump = runHere(words("xwd -root -silent")).out;
  Image image;
  image.resize(screen_);
  // The dump ends with the pixels, as blue, green, red and a spare byte.
  const std::string_view pixels = std::string_view(dump).substr(dump.size() - image.pixels.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    image.pixels[i] =
        i % 4 == 3 ? 255 : static_cast<std::uint8_t>(pixels[i ^ (i % 2 == 0 ? 2U : 0U)]);
  }
  return image;
}

}  // namespace supertile::testing
