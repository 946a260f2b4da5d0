#include "output/encoder.hpp"

namespace supertile {

void Encoder::submit(int index, const Shot& shot) {
  if (job_.valid()) job_.get();
  std::swap(drawing_, encoding_);
  job_ =
      std::async(std::launch::async, [this, index, shot] { sink_->write(index, encoding_, shot); });
}

void Encoder::finish(bool complete) {
  if (job_.valid()) job_.get();
  sink_->finish(complete);
}

}  // namespace supertile
