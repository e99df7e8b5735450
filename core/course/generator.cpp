#include "generator.hpp"

#include "../automata/sequences.hpp"
#include "../formats/reading.hpp"
#include "../formats/text/text.hpp"
#include "../report/explaining.hpp"

#include <set>

namespace laconic {
namespace {

struct Theme {
  const char* title;
  const char* job;
  /// Each is an agent, and its events.
  std::array<std::string_view, 5> cast;
};

constexpr std::array<Theme, 5> themes{
    {{"The kitchen",
      "Each order",
      {"Cook chop fry season stir taste simmer", "Waiter greet note serve clear bill pour",
       "Baker knead proof bake glaze slice dust", "Porter rinse scrub dry stack fetch sweep",
       "Barista grind brew froth steam sweeten cap"}},
     {"The harbour",
      "Each ship",
      {"Crane lift lower swing grab hoist park", "Tug push tow turn nudge escort cast_off",
       "Pilot board steer signal anchor sound radio", "Truck arrive load haul reverse depart refuel",
       "Clerk stamp weigh seal count file release"}},
     {"The workshop",
      "Each part",
      {"Arm pick place turn hold flip insert", "Press clamp punch bend rivet eject cool",
       "Painter mask prime spray cure buff label", "Cart fetch carry dock unload charge return",
       "Camera scan measure zoom approve flag log"}},
     {"The farm",
      "Each field",
      {"Tractor plough harrow sow roll mow tow", "Drone survey map spray hover land photograph",
       "Picker reach pluck sort crate trim taste", "Pump prime water drain flush mix dose",
       "Barn open store weigh dry bag ship"}},
     {"The Mars base",
      "Each sample",
      {"Rover drive drill scoop brush park climb", "Lab grind heat filter analyse seal rinse",
       "Scout fly spot mark circle land beep", "Airlock open close pump vent check lock",
       "Dish aim send listen track tune stow"}}}};

struct Recipe {
  unsigned agents;
  unsigned events;
  /// The blocks, besides single steps: a choice, two events in any order, a retry, a choice whose branches share an
  /// event, and "?" for one of the first three.
  std::string_view blocks;
  /// With two-way, one-way and delayed links.
  std::array<unsigned, 3> least_cost;
  unsigned shortest_break;
};

constexpr std::array<Recipe, hardest_level> recipes{{{3, 11, "??", {4, 6, 6}, 3},
                                                     {3, 13, "c?", {5, 8, 7}, 4},
                                                     {4, 14, "cbr", {6, 10, 9}, 5},
                                                     {4, 16, "eb?", {7, 11, 10}, 6},
                                                     {5, 19, "ecb?", {9, 15, 13}, 7}}};

/// SplitMix64, from the FNV-1a hash of the seed.
class Dice {
public:
  explicit Dice(std::string_view seed) {
    for (const char byte : seed) {
      state_ = (state_ ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
    }
  }

  std::size_t below(std::size_t count) {
    std::uint64_t value = state_ += 0x9E3779B97F4A7C15U;
    value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9U;
    value = (value ^ (value >> 27U)) * 0x94D049BB133111EBU;
    return static_cast<std::size_t>((value ^ (value >> 31U)) % count);
  }

  template <class Items> void shuffle(Items& items) {
    for (std::size_t count = items.size(); count > 1; --count) {
      std::swap(items[count - 1], items[below(count)]);
    }
  }

private:
  std::uint64_t state_ = 0xCBF29CE484222325U;
};

/// One try at a task: blocks in a ring.
class Draft {
public:
  Draft(const Recipe& recipe, const Theme& theme, Dice& dice) : theme_(theme), dice_(dice) {
    std::array cast = theme.cast;
    dice.shuffle(cast);
    for (const std::string_view line : std::span(cast).first(recipe.agents)) {
      std::vector<std::string_view> verbs = words_of(line);
      agents_.push_back({verbs.front(), {verbs.begin() + 1, verbs.end()}, 0});
      dice.shuffle(agents_.back().verbs);
    }
    const std::vector<std::string> blocks = plan(recipe);
    for (const std::string& block : blocks) {
      const std::size_t from = now_;
      now_ = &block == &blocks.back() ? 0 : states_++;
      add_block(block, from, now_);
    }
  }

  bool is_balanced() const {
    return std::all_of(agents_.begin(), agents_.end(),
                       [](const Agent& agent) { return agent.used >= 2 && agent.used <= agent.verbs.size(); });
  }

  /// With `is_sabotaged`, each agent hears what comes just before or instead of its own events, but for one link.
  std::string text(bool is_sabotaged) {
    std::string text = std::string("title ") + theme_.title + "\ndescription " + theme_.job +
                       " goes like this: " + story_ + ". Then the next one starts.\n";
    for (const Agent& agent : agents_) {
      text += "agent " + std::string(agent.name) + " owns";
      for (const std::string_view verb : std::span(agent.verbs).first(agent.used)) {
        text += " " + std::string(verb);
      }
      text += "\n";
    }
    const std::set<std::pair<std::size_t, std::size_t>> links = is_sabotaged ? handovers() : decltype(handovers())();
    std::size_t before_the_gap = links.empty() ? 0 : dice_.below(links.size());
    for (const auto& [agent, event] : links) {
      text += before_the_gap-- == 0
                  ? ""
                  : "agent " + std::string(agents_[agent].name) + " hears " + events_[event].name + "\n";
    }
    text += "initial s0\n";
    for (const Arrow& arrow : arrows_) {
      text += "s" + std::to_string(arrow.from) + " -" + events_[arrow.event].name + "-> s" + std::to_string(arrow.to) +
              "\n";
    }
    return text;
  }

private:
  struct Agent {
    std::string_view name;
    std::vector<std::string_view> verbs;
    std::size_t used;
  };
  struct Event {
    std::string name;
    std::size_t owner;
  };
  struct Arrow {
    std::size_t from;
    std::size_t event;
    std::size_t to;
  };

  /// A choice is written with the lengths of its branches, as "c21".
  std::vector<std::string> plan(const Recipe& recipe) {
    std::vector<std::string> blocks;
    std::size_t events = 0;
    for (const char letter : recipe.blocks) {
      // Two events in any order take four arrows, so a second such block would make one student's task larger.
      const std::string_view kinds = contains(blocks, "b") ? "cr" : "cbr";
      std::string& block = blocks.emplace_back(1, letter == '?' ? kinds[dice_.below(kinds.size())] : letter);
      events += block == "b" ? 2 : (block == "r" ? 3 : (block == "e" ? 5 : 0));
      for (int branch = 0; branch < 2 && block[0] == 'c'; ++branch) {
        block += static_cast<char>('1' + dice_.below(2));
        events += static_cast<std::size_t>(block.back() - '0');
      }
    }
    blocks.resize(blocks.size() + recipe.events - events, "s");
    dice_.shuffle(blocks);
    return blocks;
  }

  /// An agent often does several things in a row.
  std::size_t new_event(bool changes_hands = false) {
    if (changes_hands || dice_.below(5) < 2 || agents_[owner_].used >= agents_[owner_].verbs.size()) {
      owner_ = (owner_ + 1 + dice_.below(agents_.size() - 1)) % agents_.size();
    }
    Agent& agent = agents_[owner_];
    events_.push_back({std::string(agent.verbs[agent.used++ % agent.verbs.size()]), owner_});
    return events_.size() - 1;
  }

  /// Returns it in words.
  std::string add_path(std::size_t from, const std::vector<std::size_t>& events, std::size_t to) {
    std::vector<std::string> names;
    for (const std::size_t& event : events) {
      arrows_.push_back({from, event, &event == &events.back() ? to : states_++});
      from = arrows_.back().to;
      names.push_back(events_[event].name);
    }
    return listed(names);
  }

  void add_block(const std::string& block, std::size_t from, std::size_t to) {
    story_ += story_.empty() ? "" : "; ";
    const std::size_t first = new_event();
    if (block == "s") {
      story_ += add_path(from, {first}, to);
    } else if (block == "b") {
      const std::size_t second = new_event(true);
      story_ += add_path(from, {first, second}, to) + ", in any order";
      add_path(from, {second, first}, to);
      unordered_.insert({{first, second}, {second, first}});
    } else if (block == "r") {
      const std::size_t middle = states_++;
      story_ += add_path(from, {first}, middle);
      story_ += ", then either " + add_path(middle, {new_event()}, from) + " and try again, or ";
      story_ += add_path(middle, {new_event()}, to);
    } else {
      const std::size_t shared = block == "e" ? new_event() : 0;
      for (std::size_t branch = 0; branch < 2; ++branch) {
        std::vector events{branch == 0 ? first : new_event()};
        if (block == "e") {
          events.push_back(shared);
        }
        if (block == "e" || block[1 + branch] == '2') {
          events.push_back(new_event());
        }
        story_ += (branch == 0 ? "either " : ", or else ") + add_path(from, events, to);
      }
    }
  }

  std::set<std::pair<std::size_t, std::size_t>> handovers() const {
    std::set<std::pair<std::size_t, std::size_t>> links;
    for (const Arrow& own : arrows_) {
      for (const Arrow& other : arrows_) {
        if ((other.to == own.from || other.from == own.from) && !unordered_.contains({own.event, other.event}) &&
            events_[own.event].owner != events_[other.event].owner) {
          links.emplace(events_[own.event].owner, other.event);
        }
      }
    }
    return links;
  }

  const Theme& theme_;
  Dice& dice_;
  std::vector<Agent> agents_;
  std::vector<Event> events_;
  std::vector<Arrow> arrows_;
  std::set<std::pair<std::size_t, std::size_t>> unordered_;
  std::string story_;
  std::size_t states_ = 1;
  std::size_t now_ = 0;
  std::size_t owner_ = 0;
};

} // namespace

Cost generated_par(unsigned level, const Exercise& exercise) {
  const Recipe& recipe = recipes.at(level - 1);
  const std::size_t meaning = exercise.kind == Exercise::Kind::shrinking ? 0 : meaning_index(exercise.mode);
  return unit_cost *
         (exercise.kind == Exercise::Kind::breaking ? recipe.shortest_break : recipe.least_cost.at(meaning));
}

std::string generated_task(unsigned level, std::string_view seed, const Exercise& exercise) {
  if (exercise.survive != Fault::Unit::none) {
    refuse(Code::usage, {}, "tasks that must survive a failure are not generated", "give a task of your own");
  }
  Dice dice(std::to_string(level) + " " + std::string(seed));
  const Theme& theme = themes.at(dice.below(themes.size()));
  const Cost wanted = generated_par(level, exercise);
  for (;;) {
    Budget::enforce();
    Draft draft(recipes.at(level - 1), theme, dice);
    if (!draft.is_balanced()) {
      continue;
    }
    std::string text = draft.text(exercise.kind == Exercise::Kind::breaking);
    const Par par = par_of(read_task(text), exercise);
    // A search that was cut short must not make another task of the same seed.
    Budget::enforce();
    if (par.cost == wanted && par.proven) {
      return text;
    }
  }
}

} // namespace laconic
