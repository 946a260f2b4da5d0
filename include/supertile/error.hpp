#pragma once

#include <stdexcept>

namespace supertile {

/// Something the user wrote is wrong. The message names the place and the remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input was good, but the machine could not do the job: no OpenGL, a full disk.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace supertile
