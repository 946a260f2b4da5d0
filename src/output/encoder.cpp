#include "output/encoder.hpp"

namespace supertile {

void Encoder::submit(int index) {
  if (job_.valid()) job_.get();
  std::swap(drawing_, encoding_);
  job_ = std::async(std::launch::async, [this, index] { sink_->write(index, encoding_); });
}

void Encoder::finish() {
  if (job_.valid()) job_.get();
  sink_->finish();
}

}  // namespace supertile
