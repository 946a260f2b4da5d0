#pragma once

// How the arguments and the replies of a Task travel to a browser's worker and back. Each struct is
// taken apart by a structured binding, which stops compiling if it gains a member.

#include "curve/drawn/generator_rule.hpp"
#include "curve/report.hpp"
#include "render/image.hpp"
#include "scene/scene_file.hpp"
#include "substitution/catalogue.hpp"
#include "viewer/state/gallery.hpp"
#include "viewer/state/jobs/lsystem_reading.hpp"

namespace supertile {

template <class Archive>
void save(Archive& archive, const std::shared_ptr<const Rule>& rule) {
  archive(rule != nullptr);
  if (rule) archive(rule->sharedText.empty() ? rule->text : rule->sharedText, rule->origin);
}

template <class Archive>
void load(Archive& archive, std::shared_ptr<const Rule>& rule) {
  bool exists = false;
  std::string text;
  std::string origin;
  archive(exists);
  if (exists) archive(text, origin);
  rule = exists ? ruleFromText(text, origin) : nullptr;
}

template <class Archive>
void save(Archive& archive, const Shot& shot) {
  archive(writeScene(shot));
}

template <class Archive>
void load(Archive& archive, Shot& shot) {
  std::string text;
  archive(text);
  shot = parseScene(text, "the scene", {});
}

template <class Archive>
void serialize(Archive& archive, Image& image) {
  auto& [size, pixels] = image;
  archive(size, pixels);
}

template <class Archive>
void serialize(Archive& archive, Generator& generator) {
  auto& [grid, points, flips] = generator;
  archive(grid, points, flips);
}

template <class Archive>
void serialize(Archive& archive, Diagnosis& diagnosis) {
  auto& [headline, advice, overlap, rule] = diagnosis;
  archive(headline, advice, overlap, rule);
}

template <class Archive>
void serialize(Archive& archive, OpenedRule& opened) {
  auto& [rule, notes] = opened;
  archive(rule, notes);
}

template <class Archive>
void serialize(Archive& archive, TurtleLevel& drawn) {
  auto& [level, strokes] = drawn;
  archive(level, strokes);
}

template <class Archive>
void serialize(Archive& archive, TypedLSystem& typed) {
  auto& [opened, problem, levels] = typed;
  archive(opened, problem, levels);
}

template <class Archive>
void serialize(Archive& archive, Exhibit& exhibit) {
  auto& [name, title, caption] = exhibit;
  archive(name, title, caption);
}

template <class Archive>
void serialize(Archive& archive, ExhibitGroup& group) {
  auto& [title, exhibits] = group;
  archive(title, exhibits);
}

template <class Archive>
void serialize(Archive& archive, ThumbnailSubject& subject) {
  auto& [kind, text] = subject;
  archive(kind, text);
}

template <class Archive>
void serialize(Archive& archive, Seam& seam) {
  auto& [before, after] = seam;
  archive(before, after);
}

template <class Archive>
void serialize(Archive& archive, Jump& jump) {
  auto& [seam, from, to] = jump;
  archive(seam, from, to);
}

template <class Archive>
void serialize(Archive& archive, EdgeSharing& sharing) {
  auto& [failure, testedToLevel, undecided] = sharing;
  archive(failure, testedToLevel, undecided);
}

template <class Archive>
void serialize(Archive& archive, Anchor& anchor) {
  auto& [path, fixedPoint, touch, escape] = anchor;
  archive(path, fixedPoint, touch, escape);
}

template <class Archive>
void serialize(Archive& archive, SeedReport& seed) {
  auto& [name, start, end, closed, jump, simplicity, density] = seed;
  archive(name, start, end, closed, jump, simplicity, density);
}

template <class Archive>
void serialize(Archive& archive, FractalReport& fractal) {
  auto& [boundaryDimension, neighbours, undecided] = fractal;
  archive(boundaryDimension, neighbours, undecided);
}

template <class Archive>
void serialize(Archive& archive, Report& report) {
  auto& [rule, expansion, matrix, primitive, power, seeds, chosen, frequencies, edges, anchors,
         turnedAnchor, areas, fractal, locality, touching] = report;
  archive(rule, expansion, matrix, primitive, power, seeds, chosen, frequencies, edges, anchors,
          turnedAnchor, areas, fractal, locality, touching);
}

}  // namespace supertile
