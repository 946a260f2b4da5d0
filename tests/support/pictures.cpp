#include "support/pictures.hpp"

#include <png.h>

#include <numeric>
#include <stdexcept>

namespace supertile::testing {
namespace {

Samples differences(const Samples& a, const Samples& b) {
  if (a.size() != b.size()) throw std::runtime_error("the pictures differ in size");
  Samples result(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) result[i] = std::abs(a[i] - b[i]);
  return result;
}

}  // namespace

Image readPng(const std::string& path) {
  png_image file{};
  file.version = PNG_IMAGE_VERSION;
  Image image;
  if (png_image_begin_read_from_file(&file, path.c_str()) != 0) {
    file.format = PNG_FORMAT_RGBA;
    image.resize({static_cast<int>(file.width), static_cast<int>(file.height)});
    if (png_image_finish_read(&file, nullptr, image.pixels.data(), 0, nullptr) != 0) return image;
  }
  throw std::runtime_error(path + ": " + file.message);
}

Samples channel(const Image& image, std::size_t index) {
  Samples plane;
  for (std::size_t at = index; at < image.pixels.size(); at += 4) plane.push_back(image.pixels[at]);
  return plane;
}

Samples premultipliedChannel(const Image& image, std::size_t index) {
  Samples plane = channel(image, index);
  for (std::size_t i = 0; index != kAlpha && i < plane.size(); ++i)
    plane[i] *= image.pixels[4 * i + kAlpha] / 255.0;
  return plane;
}

double mean(const Samples& plane) {
  return std::accumulate(plane.begin(), plane.end(), 0.0) / static_cast<double>(plane.size());
}

Samples shrunk(const Samples& plane, std::size_t width, std::size_t factor) {
  Samples means(plane.size() / factor / factor);
  for (std::size_t i = 0; i < plane.size(); ++i)
    means[i / width / factor * (width / factor) + i % width / factor] +=
        plane[i] / static_cast<double>(factor * factor);
  return means;
}

Image middleOf(const Image& image, Size size) {
  Image middle;
  middle.resize(size);
  const std::ptrdiff_t left = (image.size.width - size.width) / 2;
  const std::ptrdiff_t top = (image.size.height - size.height) / 2;
  for (std::ptrdiff_t y = 0; y < size.height; ++y) {
    std::copy_n(image.pixels.begin() + 4 * ((top + y) * image.size.width + left), 4 * size.width,
                middle.pixels.begin() + 4 * y * size.width);
  }
  return middle;
}

double meanError(const Samples& a, const Samples& b) { return mean(differences(a, b)); }

double maxError(const Samples& a, const Samples& b) {
  const Samples all = differences(a, b);
  return *std::max_element(all.begin(), all.end());
}

double meanError(const Image& a, const Image& b) {
  return meanError(Samples(a.pixels.begin(), a.pixels.end()),
                   Samples(b.pixels.begin(), b.pixels.end()));
}

}  // namespace supertile::testing
