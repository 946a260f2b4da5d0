#pragma once

#include "render/gpu/cells.hpp"
#include "render/gpu/device.hpp"
#include "render/gpu/program.hpp"

namespace supertile {

/// Box-filters a drawn stamp atlas, and adds its stamps to cells.
class StampPass {
 public:
  void run(const StampAtlas& atlas, const Cells& drawn, Cells& target, const Limits& limits);
  void release() {
    for (Buffer* buffer : {&reaches_, &means_, &uses_, &tints_}) buffer->release();
  }

 private:
  Program filter_{"stamp_filter.comp"};
  Program stamp_{"stamp.comp"};
  Buffer means_;
  Buffer reaches_{GL_STREAM_DRAW};
  Buffer uses_{GL_STREAM_DRAW};
  Buffer tints_{GL_STREAM_DRAW};
};

}  // namespace supertile
