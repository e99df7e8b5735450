#pragma once

#include "screen.hpp"

namespace laconic::web {

/// The findings that are about the task itself, and that no links can mend.
void draw_task_faults(Screen& screen, Flow& flow, const Soundness& soundness);

/// For Simulate: says so if the task cannot be kept from the end of `run`, and who waits for whom. Returns whether it
/// is a deadlock.
bool draw_faults_after(Screen& screen, Flow& flow, const Trace& run);

} // namespace laconic::web
