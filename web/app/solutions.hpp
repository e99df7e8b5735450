#pragma once

#include "workspace.hpp"

/// The solutions that the route asks for, as each view shows them. All of these need a task.
namespace laconic::web {

/// "Feasible", and what it is.
std::string method_label(Method method);
std::string method_summary(Method method);

/// The paper's methods know nothing of delay, and two of them must multiply a task in parts out. Empty until the size
/// of the task is known.
std::vector<Method> methods_that_apply(Workspace& work);
/// For a picker: those, and the methods that are on screen anyway.
std::vector<Method> methods_to_offer(Workspace& work, Method shown, Method also_shown);

/// Whether the method has ended with links to show, even if they do not work.
bool has_links(const Solution& solution);
/// The cheapest set with this index if there is one, and else the solution's own.
const Links& shown_links(const Solution& solution, std::uint32_t optimum);
/// A search that was cancelled has ended too, with its best.
inline bool has_ended(const Answer<Solution>& answer) { return !answer.busy() && answer.value != nullptr; }

/// The story of the fewest links, at the route's step. The step after the last beat shows the answer.
struct Telling {
  Answer<Solution> optimum;
  /// With the links that the story starts from.
  Answer<Diagnosis> graph;
  LinkSet start;
  /// Null until the search has ended with links that work.
  const Story* story = nullptr;
  std::size_t beat = 0;
  bool is_over = false;
};
Telling telling_of(Workspace& work);

/// One method, with the user's choices, at the route's step.
struct Walk {
  Method method = Method::feasible;
  Answer<Solution> answer;
  LinkSet basis;
  /// The steps to the node of the search tree that the user chose, if they chose one.
  std::vector<Step> by_hand = {};
  /// How many steps have been taken.
  std::uint32_t place = 0;
  /// The links at that node work.
  bool is_solved_by_hand = false;

  bool is_ready() const { return answer.state == Progress::State::done; }
  // These need it to be ready.
  const Solution& solution() const { return *answer.value; }
  const std::vector<Step>& steps() const { return by_hand.empty() ? solution().steps : by_hand; }
  const Step* step() const { return place > 0 ? &steps()[place - 1] : nullptr; }
  bool is_at_end() const { return place == steps().size(); }
  LinkSet links_after(std::size_t count) const;
};
Walk walk_of(Workspace& work);
std::size_t drop_step_count(const Solution& solution);

/// One column of Compare.
struct Side {
  Method method = Method::optimal;
  Mode mode;
  Answer<Solution> answer;
  /// Holds the answer's value, where the user has walked the search tree by hand.
  std::shared_ptr<const Solution> by_hand = {};
  /// Which of the cheapest sets it shows.
  std::uint32_t optimum = 0;

  const Links& links() const { return shown_links(*answer.value, optimum); }
};
/// Two methods, or the optimum under each meaning of a link.
std::vector<Side> sides_of(Workspace& work);
/// The one that the verdict is about: the cheapest that works in the page's own mode. Null while there is none.
const Side* leading_side(const Workspace& work, const std::vector<Side>& sides);

} // namespace laconic::web
