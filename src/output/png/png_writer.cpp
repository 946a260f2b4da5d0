#include "output/png/png_writer.hpp"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <fstream>
#include <stdexcept>

#include "output/embedded_scene.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

constexpr std::size_t kBlockBytes = 1U << 18U;

void appendBigEndian(std::vector<std::uint8_t>& bytes, std::uint32_t value) {
  for (const unsigned shift : {24U, 16U, 8U, 0U})
    bytes.push_back(static_cast<std::uint8_t>(value >> shift));
}

/// The parts are not joined first, since a scene can hold a large rule.
void writeChunkOf(OutputFile& file, std::string_view type,
                  std::initializer_list<std::span<const std::byte>> parts) {
  std::size_t size = 0;
  for (const auto part : parts) size += part.size();
  std::vector<std::uint8_t> bytes;
  appendBigEndian(bytes, static_cast<std::uint32_t>(size));
  bytes.insert(bytes.end(), type.begin(), type.end());
  file.write(std::as_bytes(std::span(bytes)));
  std::uint32_t checksum = crc32_gzip_refl(0, bytes.data() + 4, type.size());
  for (const auto part : parts) {
    if (part.empty()) continue;
    checksum =
        crc32_gzip_refl(checksum, reinterpret_cast<const unsigned char*>(part.data()), part.size());
    file.write(part);
  }
  bytes.clear();
  appendBigEndian(bytes, checksum);
  file.write(std::as_bytes(std::span(bytes)));
}

}  // namespace

PngWriter::PngWriter(OutputFile file, const Shot& shot)
    : file_(std::move(file)),
      rowBytes_(4 * static_cast<std::size_t>(shot.viewport.size.width)),
      stream_(std::make_unique<isal_zstream>()),
      workspace_(std::size_t{ISAL_DEF_LVL2_DEFAULT}),
      compressed_(kBlockBytes) {
  isal_deflate_init(stream_.get());
  stream_->gzip_flag = IGZIP_ZLIB;
  stream_->level = 2;
  stream_->level_buf = workspace_.data();
  stream_->level_buf_size = static_cast<std::uint32_t>(workspace_.size());
  stream_->next_out = compressed_.data();
  stream_->avail_out = kBlockBytes;

  file_.write("\x89PNG\r\n\x1a\n");
  std::vector<std::uint8_t> header;
  appendBigEndian(header, static_cast<std::uint32_t>(shot.viewport.size.width));
  appendBigEndian(header, static_cast<std::uint32_t>(shot.viewport.size.height));
  header.insert(header.end(),
                {8, 6, 0, 0, 0});  // 8 bits, RGBA, deflate, plain filters, no interlace.
  writeChunk("IHDR", header);
  if (shot.viewport.dpi > 0) {
    std::vector<std::uint8_t> density;
    for (int axis = 0; axis < 2; ++axis)
      appendBigEndian(density, static_cast<std::uint32_t>(
                                   std::max(1L, std::lround(shot.viewport.dpi / 0.0254))));
    density.push_back(1);  // Pixels a metre.
    writeChunk("pHYs", density);
  }
  // The zeros end the keyword, and say that the text is uncompressed and in no particular language.
  const std::string head = std::string(kSceneKeyword) + std::string(5, '\0');
  const std::string scene = writeScene(shot);
  writeChunkOf(file_, "iTXt", {std::as_bytes(std::span(head)), std::as_bytes(std::span(scene))});
}

PngWriter::~PngWriter() = default;

void PngWriter::writeChunk(std::string_view type, std::span<const std::uint8_t> data) {
  writeChunkOf(file_, type, {std::as_bytes(data)});
}

void PngWriter::compress(std::span<std::uint8_t> data, bool last) {
  stream_->next_in = data.data();
  stream_->avail_in = static_cast<std::uint32_t>(data.size());
  stream_->end_of_stream = last ? 1 : 0;
  for (bool ended = false; last ? !ended : stream_->avail_in > 0;) {
    if (isal_deflate(stream_.get()) != COMP_OK)
      throw std::logic_error("ISA-L refused its settings");
    ended = stream_->internal_state.state == ZSTATE_END;
    if (stream_->avail_out > 0 && !ended) continue;
    writeChunk("IDAT", {compressed_.data(), kBlockBytes - stream_->avail_out});
    stream_->next_out = compressed_.data();
    stream_->avail_out = kBlockBytes;
  }
}

void PngWriter::addRows(std::span<const std::uint8_t> pixels) {
  // Rows go unfiltered: pictures of few colours compress better so.
  for (; !pixels.empty(); pixels = pixels.subspan(rowBytes_)) {
    filtered_.push_back(0);
    filtered_.insert(filtered_.end(), pixels.begin(),
                     pixels.begin() + static_cast<std::ptrdiff_t>(rowBytes_));
    if (filtered_.size() >= kBlockBytes) {
      compress(filtered_, false);
      filtered_.clear();
    }
  }
}

void PngWriter::finish() {
  compress(filtered_, true);
  writeChunk("IEND", {});
  file_.commit();
}

bool endsLikeAPng(const std::filesystem::path& path) {
  std::string typeAndChecksum(8, '\0');
  std::ifstream(path, std::ios::binary).seekg(-8, std::ios::end).read(typeAndChecksum.data(), 8);
  return typeAndChecksum.starts_with("IEND");
}

void writePng(OutputFile file, const Image& image, const Shot& shot) {
  PngWriter writer(std::move(file), shot);
  writer.addRows(image.pixels);
  writer.finish();
}

}  // namespace supertile
