#pragma once

#include <cereal/archives/binary.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/tuple.hpp>
#include <cereal/types/utility.hpp>
#include <cereal/types/variant.hpp>
#include <cereal/types/vector.hpp>

#include <sstream>

namespace supertile {

/// Both ends run the same program, so a plain struct can go as its bytes.
template <class Archive, class Plain>
requires std::is_aggregate_v<Plain> && std::is_trivially_copyable_v<Plain>
void serialize(Archive& archive, Plain& plain) {
  archive(cereal::binary_data(&plain, sizeof plain));
}

template <class Value>
std::string packed(const Value& value) {
  std::ostringstream bytes;
  cereal::BinaryOutputArchive{bytes}(value);
  return bytes.str();
}

template <class Value>
Value unpacked(const std::string& bytes) {
  std::istringstream stream(bytes);
  Value value{};
  cereal::BinaryInputArchive{stream}(value);
  return value;
}

}  // namespace supertile
