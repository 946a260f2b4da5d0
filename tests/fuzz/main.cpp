#include <cstdint>

#include "support/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  supertile::testing::readAsEverything({reinterpret_cast<const char*>(data), size});
  return 0;
}
