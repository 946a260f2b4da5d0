#pragma once

// The whole library. docs/library.md describes it.

#include <supertile/check.hpp>
#include <supertile/curve.hpp>
#include <supertile/drawing.hpp>
#include <supertile/error.hpp>
#include <supertile/import.hpp>
#include <supertile/search.hpp>
#include <supertile/substitution.hpp>
