#pragma once

// Whether a task can be kept, the guards that mend it, and small controllers. It is apart from laconic.hpp, so that its
// names cannot clash with those of a program that does not ask for them.
#include "check/controllers.hpp"
#include "check/soundness.hpp"
#include "laconic.hpp"
#include "symbolic/supervisor.hpp"
