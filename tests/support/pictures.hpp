#pragma once

#include <string>

#include "render/image.hpp"

namespace supertile::testing {

/// One channel of an image, from 0 to 255.
using Plane = std::vector<double>;

constexpr std::size_t kAlpha = 3;

/// Decodes with libpng. Grey becomes equal red, green and blue.
Image readPng(const std::string& path);

Plane channel(const Image& image, std::size_t index);
/// A colour channel times alpha, so that the colour of what is transparent does not count.
Plane premultiplied(const Image& image, std::size_t index);
double mean(const Plane& plane);
/// The mean absolute difference.
double meanError(const Plane& a, const Plane& b);
double maxError(const Plane& a, const Plane& b);
/// Over all four channels.
double meanError(const Image& a, const Image& b);

}  // namespace supertile::testing
