#pragma once

#include <string>

#include "render/image.hpp"

namespace supertile::testing {

/// One channel of an image, from 0 to 255.
using Samples = std::vector<double>;

constexpr std::size_t kAlpha = 3;

/// Decodes with libpng. Grey becomes equal red, green and blue.
Image readPng(const std::string& path);

Samples channel(const Image& image, std::size_t index);
/// A colour channel times alpha, so that the colour of what is transparent does not count.
Samples premultipliedChannel(const Image& image, std::size_t index);
/// The middle of a picture.
Image middleOf(const Image& image, Size size);
/// The means over squares `factor` samples across, for a plane `width` samples wide.
Samples shrunk(const Samples& plane, std::size_t width, std::size_t factor);
double mean(const Samples& plane);
/// The mean absolute difference.
double meanError(const Samples& a, const Samples& b);
double maxError(const Samples& a, const Samples& b);
/// Over all four channels.
double meanError(const Image& a, const Image& b);

}  // namespace supertile::testing
