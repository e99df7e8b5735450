#include "story.hpp"
#include "explaining.hpp"

namespace laconic {

Story::Story(const Task& task, std::vector<Clash> violating, LinkSet from, const LinkSet& answer)
    : pairs(std::move(violating)), start(std::move(from)), beats{{0, pairs.size()}} {
  constexpr std::size_t most_told_without_edges = 4;
  std::vector<std::vector<const Clash*>> pairs_of(task.events.size());
  for (const Clash& pair : pairs) {
    pairs_of[pair.first].push_back(&pair);
    pairs_of[pair.second].push_back(&pair);
  }
  LinkSet links = start;
  const auto valency = [&](Link link) {
    std::erase_if(pairs_of[link.event], [&](const Clash* pair) { return !violates(task, links, *pair); });
    return static_cast<std::size_t>(
        std::count_if(pairs_of[link.event].begin(), pairs_of[link.event].end(), [&](const Clash* pair) {
          return has_agent(task.knowers(pair->first == link.event ? pair->second : pair->first, links), link.agent);
        }));
  };
  for (Links rest = answer.without(start).list(); !rest.empty();) {
    std::pair<std::size_t, Link> best{0, rest.front()};
    for (const Link link : rest) {
      const std::size_t count = valency(link);
      best = count > best.first ? std::pair(count, link) : best;
    }
    std::erase(rest, best.second);
    links.insert(best.second);
    order.push_back(best.second);
    removed.push_back(best.first);
    const std::size_t left = beats.back().edges - best.first;
    beats.push_back({order.size(), left});
  }
  const auto emptied = std::find_if(beats.begin(), beats.end(), [](const Beat& beat) { return beat.edges == 0; });
  if (beats.end() - emptied > static_cast<std::ptrdiff_t>(most_told_without_edges) + 1) {
    beats.erase(emptied + 1, beats.end() - 1);
  }
}

Links Story::added_by(std::size_t beat) const {
  return {order.begin() + static_cast<std::ptrdiff_t>(beat == 0 ? 0 : beats[beat - 1].links),
          order.begin() + static_cast<std::ptrdiff_t>(beats[beat].links)};
}

std::string Story::sentence(const Words& words, std::size_t beat, const Fault* fault) const {
  const std::string at_first =
      start.empty() ? "with no links" : "with the " + counted(start.size(), "link") + " to keep";
  if (beat == 0 && pairs.empty()) {
    return "Even " + at_first + ", some agent knows both events wherever their order or choice matters.";
  }
  if (beat == 0) {
    return "An edge joins two events whose order or choice matters, while no agent knows both. " +
           capitalised(at_first) + (pairs.size() == 1 ? " there is " : " there are ") + std::to_string(pairs.size()) +
           ".";
  }
  const Links added = added_by(beat);
  if (const std::size_t gone = beats[beat - 1].edges - beats[beat].edges; gone > 0) {
    return capitalised(words.links(added)) + ", which removes " +
           (beats[beat].edges > 0 ? counted(gone, "edge")
                                  : (gone == 1 ? "the last edge" : "the last " + counted(gone, "edge"))) +
           ".";
  }
  if (added.size() > 1) {
    return "An empty graph is not enough here, so the answer has " + std::to_string(added.size()) + " more links.";
  }
  return capitalised(words.links(added)) + ". That removes no edge" +
         (fault != nullptr && fault->witness ? ", but without it, " + words.witness(*fault->witness) : "") + ".";
}

std::string why_no_fewer(const Task& task, const SolveOptions& options, const Solution& optimum) {
  constexpr std::size_t most_reasons = 5;
  const Words words(task);
  std::vector<std::string> limits;
  for (const auto& [applies, limit] : {std::pair(options.keep_links, "your links are kept"),
                                       {!task.team.forbidden.empty(), "no forbidden link is used"},
                                       {options.mode.one_way && !options.mode.delay, "only messages are added"}}) {
    if (applies) {
      limits.emplace_back(limit);
    }
  }
  const std::string scope = limits.empty() ? "" : " while " + listed(limits);
  if (!optimum.proven) {
    return "This is the best so far. Nothing works below " + words.price(optimum, optimum.lower_bound) + scope +
           ", and what lies between has not been decided.";
  }
  // Each rise of the bound names events of which one more must be heard.
  std::vector<std::string> needs;
  Cost counted_so_far = 0;
  for (const Step& step : optimum.steps) {
    if (step.kind == Step::Kind::bound && step.bound == counted_so_far + unit_cost && !step.events.empty()) {
      needs.push_back((needs.empty() ? "one link for " : "another for ") +
                      listed(event_words(words, step.events), "or", 3));
      counted_so_far = step.bound;
    }
  }
  if (optimum.cost == 0) {
    return "Nothing is cheaper than that.";
  }
  if (!task.team.costs.empty() || counted_so_far != optimum.cost || needs.size() != optimum.links.size() ||
      needs.size() > most_reasons) {
    return "No less will do" + scope + ": every cheaper choice of links leaves an edge, or lets some run go wrong.";
  }
  std::string text = "No fewer will do" + scope + ": every answer needs ";
  for (const std::string& need : needs) {
    text += need + (&need == &needs.back() ? "." : "; ");
  }
  return text;
}

} // namespace laconic
