#pragma once

#include "job.hpp"

namespace laconic {

/// Its files are in the folder `request.output`. Without one, their paths are relative, and the JSON has their text.
void run_emit(const Job& job);

} // namespace laconic
