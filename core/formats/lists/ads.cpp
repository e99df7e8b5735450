#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"
#include "../format_table.hpp"
#include "../text/aliases.hpp"
#include "../writers.hpp"

#include <set>

namespace laconic {
namespace {

class AdsReader {
public:
  explicit AdsReader(Contents& contents) : contents_(contents), model_(contents.add_model()) {}

  void read(std::string_view text) {
    LineReader lines(text);
    while (const auto line = lines.next_filled('#')) {
      line_ = *line;
      std::string_view content = trimmed(before(line_.text, '#'));
      if (enter_section(content)) {
        content = content.substr(content.find(':') == std::string_view::npos ? content.size() : content.rfind(':') + 1);
      }
      if (const auto words = words_of(content); !words.empty()) {
        read_values(content, words);
      }
    }
    if (!sized_ || section_ != Section::transitions) {
      refuse(line_.start(), sized_ ? "the file has no 'Transitions:' heading" : "the file gives no state size",
             "it may be cut off");
    }
    restore_names(text, "#", model_);
  }

private:
  enum class Section : std::uint8_t { name, size, markers, vocal, transitions };

  bool enter_section(std::string_view content) {
    const std::string heading = lower_case(content.substr(0, 16));
    for (const auto& [start, section] : {std::pair{"state size", Section::size},
                                         {"marker", Section::markers},
                                         {"vocal", Section::vocal},
                                         {"transitions", Section::transitions}}) {
      if (heading.starts_with(start) && (section == Section::size || section_ != Section::name)) {
        section_ = section;
        return true;
      }
    }
    return false;
  }

  StateId state(std::string_view word) const {
    const std::uint64_t number = count_on(line_, word);
    if (number >= model_.states.size()) {
      refuse(line_.at(word),
             "there is no state " + cited(word) + ": the state size is " + std::to_string(model_.states.size()),
             "states count from 0");
    }
    return id<StateId>(static_cast<std::size_t>(number));
  }

  void read_size(const std::vector<std::string_view>& words) {
    if (sized_ || words.size() > 1) {
      refuse(line_.start(), "expected one number as the state size, then 'Marker states:'");
    }
    const std::uint64_t size = count_on(line_, words[0]);
    limits::states.enforce(size, "the state size", line_.start());
    for (std::uint64_t index = 0; index < size; ++index) {
      spend();
      model_.add_state(std::to_string(index), line_.start());
    }
    model_.initial.assign(model_.states.size() > 0 ? 1 : 0, StateId{0});
    sized_ = true;
  }

  void read_values(std::string_view content, const std::vector<std::string_view>& words) {
    if (section_ == Section::name) {
      model_.title = one_line(content);
    } else if (section_ == Section::size) {
      read_size(words);
    } else if (section_ == Section::vocal) {
      contents_.note(line_.start(), "vocal outputs are left out");
    } else if (section_ == Section::markers) {
      for (const std::string_view word : words) {
        word == "*" ? model_.marked.assign(model_.marked.size(), true) : void(model_.marked[state(word)] = true);
      }
    } else if (words.size() != 3) {
      refuse(line_.start(), "a transition is three numbers: source, event and target");
    } else {
      const std::uint64_t number = count_on(line_, words[1]);
      const EventId event = model_.add_event(std::to_string(number), line_.at(words[1]));
      model_.traits[event].uncontrollable = number % 2 == 0;
      model_.add_transition({state(words[0]), event, state(words[2])}, line_.start());
    }
  }

  Contents& contents_;
  Model& model_;
  Line line_;
  Section section_ = Section::name;
  bool sized_ = false;
};

/// In TCT, controllable events have odd numbers and the others even ones. An event whose name is already a fitting
/// number keeps it.
std::vector<std::string> tct_numbers(const Alphabet& all) {
  std::vector<std::string> numbers(all.events.size());
  std::set<std::uint64_t> taken;
  for (const EventId event : all.events.ids()) {
    const auto own = parse_count(all.events[event]);
    if (own && *own <= 9999 && (*own % 2 == 0) == all.traits[event].uncontrollable && taken.insert(*own).second) {
      numbers[event] = std::to_string(*own);
    }
  }
  std::uint64_t next_odd = 1;
  std::uint64_t next_even = 2;
  for (const EventId event : all.events.ids()) {
    for (std::uint64_t& next = all.traits[event].uncontrollable ? next_even : next_odd; numbers[event].empty();
         next += 2) {
      constexpr std::uint64_t last_label = 999;
      if (next > last_label) {
        refuse(
            Code::limit, {},
            "TCT's labels end at 999, which is too few for these events: it has 500 controllable ones and 499 others",
            "write another format, such as .gen");
      }
      numbers[event] = taken.contains(next) ? "" : std::to_string(next);
    }
  }
  return numbers;
}

bool is_size_heading(const Line& line) {
  const std::string heading = lower_case(trimmed(line.text).substr(0, 12));
  return heading == "state size (" || heading == "state size:" || heading == "state size";
}

} // namespace

bool opens_as_ads(const Opening& opening) {
  LineReader lines(opening.text);
  const Line first = lines.next_filled('#').value_or(Line{});
  const Line heading = is_size_heading(first) ? first : lines.next_filled('#').value_or(Line{});
  // A .task file may declare a state called "size", but no line of it is a bare number.
  return is_size_heading(heading) &&
         (!opening.is_task_line || parse_count(trimmed(before(lines.next_filled('#').value_or(Line{}).text, '#'))));
}

void read_ads(std::string_view text, Contents& contents) { AdsReader(contents).read(text); }

Written write_ads(std::span<const Model> models) {
  const Model& model = models.front();
  const std::vector<std::string> events = spell_events(model, tct_numbers);
  const auto number = [&model](StateId state) { return std::to_string(initial_first(model, state)); };
  std::string comments;
  std::string markers;
  for (const EventId event : model.events.ids()) {
    comments += alias_comment("#", "event", events[event], model.events[event]);
  }
  for (const StateId state : model.states.ids()) {
    comments += alias_comment("#", "state", number(state), model.states[state]);
    markers += model.marked[state] ? number(state) + "\n" : "";
  }
  if (!markers.empty() && !contains(model.marked, false)) {
    markers = "*\n";
  }
  std::string name = model.title.empty() ? "TASK" : model.title;
  std::replace_if(
      name.begin(), name.end(), [](char byte) { return std::isalnum(static_cast<unsigned char>(byte)) == 0; }, '_');
  Written written{"# CTCT ADS\n" + comments + "\n" + name + "\n\nState size (State set will be (0,1....,size-1)):\n" +
                      std::to_string(model.states.size()) + "\n\nMarker states:\n" + markers +
                      "\nVocal states:\n\nTransitions:\n",
                  {}};
  for (const Transition& move : model.transitions) {
    written.text += number(move.source) + " " + events[move.event] + " " + number(move.target) + "\n";
  }
  if (!comments.empty()) {
    written.losses.emplace_back("TCT numbers states and events; their names are kept in comments");
  }
  return written;
}

} // namespace laconic
