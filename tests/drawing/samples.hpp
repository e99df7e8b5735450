#pragma once

#include <string>

namespace laconic::testing {

inline std::string line_task(int states) {
  std::string text = "agent A owns e f\n";
  for (int state = 1; state < states; ++state) {
    text += "q" + std::to_string(state - 1) + " -e-> q" + std::to_string(state) + "\n";
  }
  return text;
}

inline const std::string long_names_task = R"(
agent Conveyor owns conveyor_section_twelve_photocell_interrupted_by_pallet_front conveyor_section_twelve_photocell_interrupted_by_pallet_rear
agent Lift owns lift_up
waiting_for_the_pallet_to_reach_the_first_photocell_of_section_twelve -conveyor_section_twelve_photocell_interrupted_by_pallet_front-> waiting_for_the_pallet_to_reach_the_second_photocell_of_section_twelve
waiting_for_the_pallet_to_reach_the_second_photocell_of_section_twelve -conveyor_section_twelve_photocell_interrupted_by_pallet_rear-> ready
ready -lift_up-> waiting_for_the_pallet_to_reach_the_first_photocell_of_section_twelve
)";

inline const std::string zone_task = R"(agent R1 owns r1_in r1_out
agent R2 owns r2_in r2_out
plant R1
away -r1_in-> zone -r1_out-> away
plant R2
away -r2_in-> zone -r2_out-> away
never R1 is zone and R2 is zone
)";

} // namespace laconic::testing
