// What the page asks its Workers about the task.

#include "workspace.hpp"

namespace laconic::web {
namespace {

constexpr double usual_time_limit = 30;
constexpr std::uint32_t listed_optima = 8;

} // namespace

LinkSet Workspace::possible(const Links& links) const {
  LinkSet kept;
  for (const Link link : links) {
    if (link.event < task()->events.size() && link.agent < task()->team.agents.size() &&
        !has_agent(task()->owners(link.event), link.agent) &&
        !(link.is_approval() && task()->traits[link.event].uncontrollable)) {
      kept.insert(link);
    }
  }
  return kept;
}

Answer<Diagnosis> Workspace::diagnosis(const LinkSet& links, std::optional<Mode> mode) {
  return engine.ask(CheckJob{links.list(), mode.value_or(route.mode)});
}

Answer<TeamPicture> Workspace::picture(const LinkSet& links, std::optional<Mode> mode) {
  return engine.ask(LocalsJob{links.list(), mode.value_or(route.mode)});
}

Answer<std::vector<Fault>> Workspace::faults(const Links& links, Links failed, std::optional<Mode> mode) {
  return engine.ask(FaultsJob{links, mode.value_or(route.mode), std::move(failed)});
}

Answer<Solution> Workspace::search(SolveJob job) {
  Search& known = searches_[wire::encode(job)];
  const bool ends_by_itself = document_.good()->presentation->style.search_ends_by_itself;
  known.seconds = known.seconds || ends_by_itself ? known.seconds : usual_time_limit;
  job.options.time_limit = known.seconds;
  job.earlier = known.earlier;
  const Answer<Solution> answer = engine.ask(job);
  known.ticket = answer.ticket;
  return answer;
}

void Workspace::search_longer(const Answer<Solution>& ended) {
  for (auto& entry : searches_) {
    if (Search& known = entry.second; known.ticket == ended.ticket) {
      known.seconds = known.seconds ? 10 * *known.seconds : usual_time_limit;
      if (ended.value != nullptr && ended.value->decomposable) {
        known.earlier.emplace(*ended.value).steps.clear();
      }
    }
  }
}

bool Workspace::is_fleeting(const Answer<Solution>& answer) const {
  const std::optional<Stop>& stop = answer.value->stop;
  return answer.state != Progress::State::done || (stop && stop->reason == Stop::Reason::time) ||
         std::any_of(searches_.begin(), searches_.end(), [&answer](const auto& entry) {
           return entry.second.ticket == answer.ticket && entry.second.earlier;
         });
}

Answer<Solution> Workspace::solution(Method method, std::vector<Choice> choices) {
  if (method == Method::optimal) {
    return search({basis().list(), {method, route.mode, route.keep_links, {}, listed_optima}});
  }
  return engine.ask(
      SolveJob{basis().list(), {method, route.mode, route.keep_links, usual_time_limit, 0, std::move(choices)}});
}

Answer<Solution> Workspace::optimum_from_scratch(Mode mode) {
  return search({{}, {Method::optimal, mode, false, {}, listed_optima}});
}

Answer<Solution> Workspace::surviving_optimum() {
  return search({basis().list(),
                 {.mode = route.mode, .keep_links = route.keep_links, .all = listed_optima, .survive = route.survive}});
}

Answer<Solution> Workspace::exercise_optimum() {
  constexpr std::uint32_t optima_for_hints = 32;
  return search({{}, {.mode = route.mode, .all = optima_for_hints, .survive = route.survive}});
}

} // namespace laconic::web
