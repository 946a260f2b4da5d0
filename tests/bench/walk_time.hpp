#pragma once

#include "bench/bench.hpp"

namespace supertile::testing {

/// The milliseconds of a frame that no GPU would shorten: all of it, on a sink that draws nothing.
double walkMilliseconds(Bench& bench, const Shot& shot);

}  // namespace supertile::testing
