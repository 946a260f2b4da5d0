#pragma once

#include "render/cpu/cell_block.hpp"

namespace supertile {

/// The twin of shaders/scatter.comp: adds the signed area of edges, given as to CellSink::addEdges.
void scatterEdges(CellBlock& cells, std::span<const Vertex> vertices,
                  std::span<const std::int32_t> weights);

/// Adds the edges that this and `placeEdges` have left waiting. Call it before the cells are read.
void settleEdges(CellBlock& cells);

/// The instruction set that the stages use on this machine, such as AVX2.
const char* instructionSet();

}  // namespace supertile
