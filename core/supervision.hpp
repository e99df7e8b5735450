#pragma once

// Whether a task can be kept, and the guards that mend it. It is apart from laconic.hpp, so that its names cannot clash
// with those of a program that does not ask for them.
#include "check/soundness.hpp"
#include "laconic.hpp"
#include "symbolic/supervisor.hpp"
