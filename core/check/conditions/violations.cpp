#include "violations.hpp"

#include "../../automata/sequences.hpp"
#include "../runs/remedies.hpp"

namespace laconic {
namespace {

constexpr std::size_t most_offered = 32;

class Additions {
public:
  explicit Additions(const AgentViews& views) : views_(views) {}

  std::vector<Enforcing> take() { return std::move(found_); }

  void operator()(const Clash& pair) { found_ = ways_to_cover(views_.task(), views_.links(), pair); }

  /// Lemma 5. It considers only events that one of the two agents knows; others serve when those give nothing.
  void operator()(const Dc3Tuple& tuple) {
    const AgentSet both = only(tuple.first_agent) | only(tuple.second_agent);
    for (const AgentSet known_to : {both, views_.task().team.everyone()}) {
      const auto before_event = [&](const Trace& branch) {
        Trace stem(branch.begin(), std::find(branch.begin(), branch.end(), tuple.event));
        std::erase_if(stem, [&](EventId event) { return (views_.knowers(event) & known_to) == 0; });
        return stem;
      };
      if (found_.empty()) {
        tell_apart(before_event(tuple.first), before_event(tuple.second), both);
      }
    }
  }

  /// Lemma 6.
  void operator()(const Dc4Tuple& tuple) { tell_apart(tuple.first, tuple.second, only(tuple.agent)); }

  void operator()(const Dc4Merge& merge) {
    for (const EventId event : merge.hidden) {
      share({event}, only(merge.agent));
    }
  }

  void operator()(const Witness& witness) {
    if (witness.race_first != no_event) {
      settle(witness.race_first, witness.race_second);
      return;
    }
    if (!witness.schedule.empty() && !witness.is_instant) {
      return;
    }
    for (const Link link : remedies(views_, witness)) {
      share({link.event}, only(link.agent));
    }
  }

private:
  /// A gatekeeper of either event approves the other.
  void settle(EventId first, EventId second) {
    for (const auto& [event, rival] : {std::pair(first, second), std::pair(second, first)}) {
      for (const AgentId agent : AgentsIn(views_.task().traits[event].uncontrollable ? 0 : views_.gatekeepers(rival))) {
        found_.push_back({{{event, agent, Link::Kind::approves}}, {}, false, {}});
      }
    }
  }

  void share(const std::vector<EventId>& events, AgentSet agents) {
    Links links;
    for (const EventId event : events) {
      for (const AgentId agent : AgentsIn(agents & ~views_.knowers(event))) {
        links.push_back({event, agent});
      }
    }
    sort_unique(links);
    const bool known =
        std::any_of(found_.begin(), found_.end(), [&links](const Enforcing& other) { return other.added == links; });
    if (!links.empty() && !known && found_.size() < most_offered) {
      found_.push_back({links, {}, false, {}});
    }
  }

  /// An event on just one of the strings; failing that, two different events, one from each.
  void tell_apart(Trace one, Trace other, AgentSet agents) {
    sort_unique(one);
    sort_unique(other);
    Trace on_one_only;
    std::set_symmetric_difference(one.begin(), one.end(), other.begin(), other.end(), std::back_inserter(on_one_only));
    for (const EventId event : on_one_only) {
      share({event}, agents);
    }
    if (!on_one_only.empty()) {
      return;
    }
    for (const EventId first : one) {
      for (const EventId second : other) {
        if (first < second || one.size() == 1) {
          share({first, second}, agents);
        }
      }
    }
  }

  const AgentViews& views_;
  std::vector<Enforcing> found_;
};

bool alike(const Clash& left, const Clash& right) { return left == right; }

bool alike(const Dc3Tuple& left, const Dc3Tuple& right) {
  return left.state == right.state && left.event == right.event &&
         std::minmax(left.first, left.second) == std::minmax(right.first, right.second);
}

bool alike(const Dc4Tuple& left, const Dc4Tuple& right) {
  return left.state == right.state && left.event == right.event && left.agent == right.agent &&
         std::minmax(left.first, left.second) == std::minmax(right.first, right.second);
}

bool alike(const Dc4Merge& left, const Dc4Merge& right) {
  return left.one == right.one && left.other == right.other && left.event == right.event && left.agent == right.agent;
}

bool alike(const Witness& left, const Witness& right) { return left.trace == right.trace && left.event == right.event; }

} // namespace

std::vector<Enforcing> ways_to_cover(const Task& task, const LinkSet& links, const Clash& pair) {
  std::vector<Enforcing> ways;
  for (const auto& [event, partner] : {std::pair(pair.first, pair.second), std::pair(pair.second, pair.first)}) {
    for (const AgentId agent : AgentsIn(task.knowers(partner, links) & ~task.knowers(event, links))) {
      if (ways.size() < most_offered) {
        ways.push_back({{{event, agent}}, {}, false, {}});
      }
    }
  }
  return ways;
}

Conditions conditions_of(const Cause& cause) {
  if (const auto* pair = std::get_if<Clash>(&cause)) {
    return broken_by({*pair});
  }
  const auto* witness = std::get_if<Witness>(&cause);
  Conditions broken;
  if (witness != nullptr && !witness->schedule.empty()) {
    return broken;
  }
  if (witness == nullptr || witness->is_one_agents_lack()) {
    broken.add(std::holds_alternative<Dc3Tuple>(cause) ? 3 : 4);
  } else if (!witness->needs_veto) {
    broken.add(3);
  }
  return broken;
}

bool same_cause(const Cause& left, const Cause& right) {
  return left.index() == right.index() &&
         std::visit([&right](const auto& one) { return alike(one, std::get<std::decay_t<decltype(one)>>(right)); },
                    left);
}

std::vector<Enforcing> enforcing_additions(const AgentViews& views, const Cause& cause) {
  Additions additions(views);
  std::visit(additions, cause);
  return additions.take();
}

Links enforcing_drops(const Cause& cause) {
  if (const auto* tuple = std::get_if<Dc3Tuple>(&cause)) {
    return {{tuple->event, tuple->first_agent}, {tuple->event, tuple->second_agent}};
  }
  if (const auto* tuple = std::get_if<Dc4Tuple>(&cause)) {
    return {{tuple->event, tuple->agent}};
  }
  if (const auto* merge = std::get_if<Dc4Merge>(&cause)) {
    return {{merge->event, merge->agent}};
  }
  return {};
}

} // namespace laconic
