#pragma once

#include <optional>
#include <string>

#include "scene/scene.hpp"

namespace supertile {

// A link's fragment holds the keys of a scene file as KEY=VALUE, with & between them and with
// percent-escapes: rule=pinwheel&mode=line&span=1e-48.

/// The fragment, without its #. It leaves out what is at its default.
std::string writeLink(const Shot& shot);

/// What it leaves out is as in `unstated`, or else at its default. A rule with the text of that
/// shot's, if it has one, is not validated again. Throws InputError.
Shot parseLink(std::string_view fragment, const Shot& unstated);

/// The fragment of an address that holds a scene, if the text is one.
std::optional<std::string_view> fragmentOfLink(std::string_view text);

}  // namespace supertile
