#pragma once

#include "contents.hpp"

namespace laconic {

// Each takes decoded text, adds to `contents`, and throws `InputError` for what it cannot read faithfully.
void read_task_format(std::string_view text, Contents& contents);
void read_gen(std::string_view text, Contents& contents);
void read_fsm(std::string_view text, Contents& contents);
void read_ads(std::string_view text, Contents& contents);
void read_aut(std::string_view text, Contents& contents);
void read_dot(std::string_view text, Contents& contents);
void read_reward_machine(std::string_view text, Contents& contents);

class XmlElement;
void read_supremica(const XmlElement& root, Contents& contents);
void read_wmod(const XmlElement& root, Contents& contents);
void read_jflap(const XmlElement& root, Contents& contents);

} // namespace laconic
