#include "document.hpp"

#include "core/automata/limits.hpp"
#include "core/automata/sequences.hpp"
#include "core/formats/readers.hpp"
#include "core/formats/text/decode.hpp"

namespace laconic::web {
namespace {

std::uint64_t fingerprint_of(const Task& task) {
  std::uint64_t code = 1;
  const auto mix = [&code](std::uint64_t value) {
    code = (code + value + 1) * 0x9E3779B97F4A7C15ULL;
    code ^= code >> 29U;
  };
  for (const StateId state : task.automaton.states()) {
    for (const Edge edge : task.automaton.edges(state)) {
      mix((std::uint64_t{edge.event} << 32U) | edge.target);
    }
    mix(no_index);
  }
  mix(task.team.agents.size());
  for (const EventId event : task.events.ids()) {
    mix(task.owners(event));
    mix(task.team.forbidden[event]);
  }
  for (const auto& [link, cost] : task.team.costs) {
    mix((std::uint64_t{link.event} << 32U) | link.agent);
    mix(static_cast<std::uint64_t>(cost));
  }
  return code;
}

/// Whether one keystroke or paste has swept away nearly all of a text that was worth keeping.
bool replaces_all(std::string_view before, std::string_view after) {
  constexpr std::size_t least_worth_keeping = 30;
  const auto same_start =
      std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin();
  const auto same_end =
      std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin();
  return before.size() >= least_worth_keeping && 3 * static_cast<std::size_t>(same_start + same_end) < before.size();
}

} // namespace

void Document::change(std::string text, Change change, double seconds) {
  constexpr double typing_pause = 1.2;
  constexpr std::size_t most_versions = 200;
  constexpr std::size_t most_bytes = 128U << 20U;
  if (text == *current_.text && current_.work != 0) {
    return;
  }
  const bool starts_afresh = change == Change::typing && current_.work != 0 && replaces_all(*current_.text, text);
  const bool continues = change == Change::typing && !starts_afresh && typed_at_ && seconds - *typed_at_ < typing_pause;
  if (!continues && current_.work != 0) {
    past_.push_back(current_);
  }
  std::size_t bytes = 0;
  for (const Version& version : past_) {
    bytes += version.text->size();
  }
  for (; past_.size() > most_versions || (bytes > most_bytes && past_.size() > 1); past_.pop_front()) {
    bytes -= past_.front().text->size();
  }
  future_.clear();
  if (starts_afresh) {
    // It is stored beside the old work, not over it; the last good picture still stays.
    current_.work = ++last_work_;
  }
  const bool opens = change == Change::open || current_.work == 0;
  become(
      {std::make_shared<std::string>(std::move(text)), opens ? ++last_work_ : current_.work, change != Change::open});
  typed_at_ = change == Change::typing ? std::optional(seconds) : std::nullopt;
}

void Document::travel(std::deque<Version>& from, std::deque<Version>& to) {
  if (!from.empty()) {
    to.push_back(current_);
    become(std::move(from.back()));
    from.pop_back();
    typed_at_.reset();
  }
}

void Document::become(Version version) {
  if (version.work != current_.work) {
    readable_ = good_ = nullptr;
  }
  current_ = std::move(version);
  ++revision_;
  error_.reset();
  warnings_.clear();
  try {
    limits::page_file_bytes.enforce(text().size(), "the text");
    Contents contents;
    read_task_format(decode_text(text(), contents.notes), contents);
    const auto reading = std::make_shared<Reading>(Reading{current_.text, std::move(contents.models.front()), {}, 0});
    reading->model.remove_repeats();
    readable_ = reading;
    const Task& task = reading->task.emplace(make_task(reading->model));
    reading->fingerprint = fingerprint_of(task);
    good_ = reading;
    warnings_ = std::move(contents.notes);
    append(warnings_, task.warnings);
  } catch (const InputError& error) {
    error_ = error.diagnostic();
  } catch (const std::bad_alloc&) {
    error_ =
        Diagnostic{{}, "the browser has too little memory for this task", "the laconic program can take larger ones"};
  }
}

} // namespace laconic::web
