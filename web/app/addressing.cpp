// What the page tells the world about itself: its address, links to share, and the verdict on the task's own links.

#include "core/automata/limits.hpp"
#include "gallery.hpp"
#include "team_files.hpp"
#include "workspace.hpp"

namespace laconic::web {
namespace {

/// As `data-verdict` and the embed's messages spell it.
const char* verdict_name(const Diagnosis& diagnosis) {
  return diagnosis.witness ? "not-decomposable" : (diagnosis.undecided ? "undecided" : "decomposable");
}

} // namespace

void Workspace::set_packed(std::uint32_t ticket, std::string packed) {
  for (auto& entry : packings_) {
    if (entry.second.ticket == ticket) {
      entry.second.packed = std::move(packed);
      return;
    }
  }
}

std::string Workspace::task_parameter(const LinkSet* links) {
  const bool has_own_links = links == nullptr || *links == task()->team.links;
  if (const Example* example = has_own_links ? example_with_text(document_.text()) : nullptr) {
    return "example=" + std::string(example->file.name);
  }
  Packing& packing = packings_[has_own_links ? "" : wire::encode(*links)];
  if (packing.ticket == 0 && document_.text().size() <= limits::link_bytes.most) {
    packing.ticket = ++last_packing_;
    host.pack(packing.ticket, has_own_links ? document_.text() : text_with_links(document_.text(), *task(), *links));
  }
  return packing.packed ? "z1=" + *packing.packed : "";
}

std::string Workspace::share_url(const Route& shown, const LinkSet* links) {
  const std::string task = task_parameter(links);
  return task.empty() ? "" : base_url_ + "#" + task + route_parameters(shown);
}

void Workspace::publish() {
  std::string verdict = "error";
  if (link_problem_.empty() && document_.awaits_meaning()) {
    verdict = "working";
  } else if (link_problem_.empty() && !document_.error() && task() != nullptr) {
    const Answer<Diagnosis> answer = diagnosis();
    verdict = answer.value != nullptr ? verdict_name(*answer.value) : (answer.busy() ? "working" : "error");
  }
  if (sheet == Sheet::import && importing) {
    verdict = import_result().busy() ? "working" : (import_result().error != nullptr ? "error" : verdict);
  }
  if (std::exchange(verdict_, verdict) != verdict) {
    host.announce_verdict(verdict);
  }

  // A task too long for the address bar comes back from storage on a reload.
  constexpr std::size_t longest_address = 60'000;
  if (route.embed || !link_problem_.empty()) {
    return;
  }
  const std::string task = is_long() ? "" : task_parameter(nullptr);
  if (task.empty() && !is_long()) {
    return;
  }
  const std::string address =
      (task.empty() || task.size() > longest_address ? "work=large" : task) + route_parameters(route);
  const std::string& key = shelf.key_of(document_.work());
  if (std::exchange(address_, key + address) != key + address) {
    host.set_address(address, key, new_history_entry_);
  }
  new_history_entry_ = false;
}

} // namespace laconic::web
