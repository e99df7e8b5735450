#include "shelf.hpp"

#include <algorithm>
#include <utility>

namespace laconic::web {

const std::vector<SavedWork>& Shelf::all() {
  if (!list_) {
    list_.emplace();
    for (const auto& entry : unkept_) {
      list_->push_back(entry.second);
    }
    for (const std::string& key : host_.saved_keys()) {
      if (auto entry = host_.read_saved(key)) {
        list_->push_back(std::move(*entry));
      }
    }
    std::stable_sort(list_->begin() + static_cast<std::ptrdiff_t>(unkept_.size()), list_->end(),
                     [](const SavedWork& left, const SavedWork& right) { return left.time > right.time; });
  }
  return *list_;
}

std::string Shelf::latest_key(std::string key) const {
  for (auto later = later_keys_.find(key); later != later_keys_.end(); later = later_keys_.find(key)) {
    key = later->second;
  }
  return key;
}

std::optional<SavedWork> Shelf::find(const std::string& key) {
  const auto unkept = unkept_.find(key);
  return unkept != unkept_.end() ? unkept->second : host_.read_saved(key);
}

const std::string& Shelf::key_of(std::uint32_t work) {
  Claim& claim = claims_[work];
  return claim.key.empty() ? claim.key = host_.new_key() : claim.key;
}

std::optional<SavedWork> Shelf::follow(const std::string& key) {
  auto entry = find(latest_key(key));
  return entry ? entry : find(key);
}

void Shelf::claim(std::uint32_t work, const TabState& from) {
  later_keys_.erase(from.work.key);
  claims_[work] = {from.work.key,
                   from.is_own ? std::optional(std::pair(from.work.text, from.work.mode)) : std::nullopt};
}

bool Shelf::has_equal(const SavedWork& version) {
  forget_list();
  return std::any_of(all().begin(), all().end(), [&version](const SavedWork& entry) {
    return entry.text == version.text && entry.mode == version.mode;
  });
}

void Shelf::give_new_key(Claim& claim) {
  const std::string key = host_.new_key();
  later_keys_[std::exchange(claim.key, key)] = key;
}

void Shelf::put(const SavedWork& entry) {
  forget_list();
  if (host_.write_saved(entry)) {
    unkept_.erase(entry.key);
  } else {
    unkept_[entry.key] = entry;
  }
}

TabState Shelf::keep(std::uint32_t work, SavedWork version) {
  const std::optional<SavedWork> stored = find(key_of(work));
  Claim& claim = claims_[work];
  const std::pair now(version.text, version.mode);
  const auto held = stored ? std::optional(std::pair(stored->text, stored->mode)) : std::nullopt;
  const bool had_entry = claim.text_and_mode.has_value();
  const bool is_mine = held && held == claim.text_and_mode;
  // What has been deleted, or taken further in another tab, is saved again only once it changes here.
  const bool has_changed = std::exchange(claim.text_and_mode, now) != now;
  version.key = claim.key;
  if (is_mine && (has_changed || stored->title != version.title)) {
    forget_list();
    if (unkept_.contains(claim.key)) {
      put(version);
    } else if (!host_.write_saved(version)) {
      // The older version stays where it is, and may be changed there while this one waits for room.
      give_new_key(claim);
      version.key = claim.key;
      put(version);
    }
  } else if (has_changed) {
    // Even a key without an entry is not free once it has had one, since a deletion can be undone.
    if (held || had_entry) {
      give_new_key(claim);
      version.key = claim.key;
    }
    if (!has_equal(version)) {
      put(version);
    }
  }
  // After a reload, a key without an entry means that nothing is to be saved until the text changes.
  version.key = unkept_.contains(claim.key) ? "" : claim.key;
  return {std::move(version), true};
}

void Shelf::remove(const std::string& key) {
  if (auto entry = find(key)) {
    removed_.push_back(std::move(*entry));
  }
  unkept_.erase(key);
  host_.remove_saved(key);
  forget_list();
  for (const auto& waiting : std::map(unkept_)) {
    put(waiting.second);
  }
}

void Shelf::undo_removal() {
  if (!removed_.empty()) {
    SavedWork entry = std::move(removed_.back());
    removed_.pop_back();
    entry.key = find(entry.key) ? host_.new_key() : entry.key;
    put(entry);
  }
}

bool Shelf::add(SavedWork entry) {
  if (has_equal(entry)) {
    return false;
  }
  entry.key = host_.new_key();
  put(entry);
  return true;
}

} // namespace laconic::web
