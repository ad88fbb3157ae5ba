#include <clipcheck/properties/fuzz.hpp>

#include "adapter.hpp"

CLIPCHECK_FUZZ(clipcheck::Profile{}, adapter);
