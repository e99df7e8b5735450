#include "engine.hpp"

#include "core/automata/sequences.hpp"

namespace laconic::web {

void Engine::set_task(std::shared_ptr<const std::string> text, std::uint64_t fingerprint) {
  text_ = std::move(text);
  fingerprint_ = fingerprint;
}

Engine::Entry& Engine::want(const std::string& key) {
  Entry& entry = entries_[key];
  if (entry.ticket == 0) {
    entry.ticket = ++last_ticket_;
    entry.started = host_.seconds();
  }
  if (entry.wanted_in != frame_) {
    entry.wanted_in = frame_;
    wanted_.push_back(&entry);
  }
  return entry;
}

Progress Engine::progress_of(const Entry& entry) const {
  Progress progress{entry.state, entry.ticket, 0, entry.error ? &*entry.error : nullptr, &entry.bounds};
  progress.seconds = (progress.busy() ? host_.seconds() : entry.ended) - entry.started;
  return progress;
}

Answer<std::string> Engine::ask_layout(const std::string& dot) {
  Entry& entry = want(dot);
  if (entry.state == Progress::State::waiting) {
    entry.request = dot;
    entry.lane = Lane::layout;
  }
  return {progress_of(entry), entry.result ? &*entry.result : nullptr};
}

Answer<std::string> Engine::ask_meaning(std::uint32_t revision, std::shared_ptr<const std::string> text) {
  Entry& entry = want("text " + std::to_string(revision));
  if (entry.state == Progress::State::waiting) {
    entry.request = wire::encode(Job(ReadJob{}));
    entry.task = std::move(text);
    entry.lane = Lane::reader;
  }
  return {progress_of(entry), entry.result ? &*entry.result : nullptr};
}

Engine::Entry* Engine::running(std::uint32_t ticket) {
  for (auto& [key, entry] : entries_) {
    if (entry.ticket == ticket && entry.state == Progress::State::running) {
      return &entry;
    }
  }
  return nullptr;
}

void Engine::schedule(Lane lane) {
  // A new Worker takes longer to start than most jobs take to finish.
  const double grace = lane == Lane::layout ? 1.5 : 0.4;
  const auto next = std::find_if(wanted_.begin(), wanted_.end(), [lane](const Entry* entry) {
    return entry->lane == lane && entry->state == Progress::State::waiting;
  });
  for (auto& [key, entry] : entries_) {
    if (entry.lane != lane || entry.state != Progress::State::running) {
      continue;
    }
    const bool in_the_way = next != wanted_.end() || entry.fingerprint != fingerprint_;
    if (entry.wanted_in == frame_ || !in_the_way || host_.seconds() - entry.started < grace) {
      return;
    }
    host_.stop_job(lane);
    entry.state = Progress::State::waiting;
  }
  if (next != wanted_.end()) {
    Entry& entry = **next;
    entry.state = Progress::State::running;
    entry.started = host_.seconds();
    host_.start_job(lane, entry.ticket, entry.task ? *entry.task : std::string(), entry.request);
    entry.request = {};
    entry.task = nullptr;
  }
}

void Engine::forget_old_results() {
  constexpr std::size_t most_entries = 80;
  constexpr std::size_t most_bytes = 16U << 20U;
  std::erase_if(entries_, [this](const auto& item) {
    const Entry& entry = item.second;
    return (entry.state == Progress::State::waiting && entry.wanted_in != frame_) ||
           (entry.state != Progress::State::running && contains(retries_, entry.ticket));
  });
  retries_.clear();
  while (true) {
    auto oldest = entries_.end();
    std::size_t count = 0;
    std::size_t bytes = 0;
    for (auto item = entries_.begin(); item != entries_.end(); ++item) {
      const Entry& entry = item->second;
      if (entry.wanted_in != frame_ && entry.state != Progress::State::running) {
        ++count;
        bytes += entry.result ? entry.result->size() : 0;
        oldest = oldest == entries_.end() || entry.wanted_in < oldest->second.wanted_in ? item : oldest;
      }
    }
    if (count <= most_entries && bytes <= most_bytes) {
      return;
    }
    entries_.erase(oldest);
  }
}

void Engine::end_frame() {
  for (const Lane lane : {Lane::reader, Lane::quick, Lane::solver, Lane::layout}) {
    schedule(lane);
  }
  wanted_.clear();
  forget_old_results();
  ++frame_;
}

bool Engine::is_busy() const {
  return std::any_of(entries_.begin(), entries_.end(),
                     [](const auto& item) { return Progress{item.second.state}.busy(); });
}

void Engine::cancel(std::uint32_t ticket) {
  for (auto& [key, entry] : entries_) {
    if (entry.ticket == ticket && Progress{entry.state}.busy()) {
      if (entry.state == Progress::State::running) {
        host_.stop_job(entry.lane);
      }
      entry.state = Progress::State::cancelled;
      entry.ended = host_.seconds();
    }
  }
}

void Engine::on_reply(std::uint32_t ticket, const std::string& reply, bool is_final) {
  Entry* entry = running(ticket);
  if (entry == nullptr) {
    return;
  }
  Reply decoded = entry->lane == Lane::layout ? Reply{{}, reply} : wire::decode<Reply>(reply);
  entry->ended = host_.seconds();
  if (decoded.error) {
    entry->error = decoded.error;
    entry->state = Progress::State::failed;
    return;
  }
  entry->value = nullptr;
  entry->result = std::move(decoded.result);
  entry->state = is_final ? Progress::State::done : Progress::State::running;
  if (entry->lane == Lane::solver) {
    const auto best = std::make_shared<Solution>(wire::decode<Solution>(*entry->result));
    entry->bounds.push_back({entry->ended - entry->started, best->decomposable ? best->cost : -1, best->lower_bound});
    entry->value = best;
  }
}

void Engine::on_failure(std::uint32_t ticket, const std::string& cause) {
  if (Entry* entry = running(ticket)) {
    entry->error = Diagnostic{{}, cause, {}};
    entry->state = Progress::State::failed;
    entry->ended = host_.seconds();
  }
}

} // namespace laconic::web
