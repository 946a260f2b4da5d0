#pragma once

#include <supertile/error.hpp>
