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

void Shelf::claim(std::uint32_t work, const SavedWork& entry, bool is_borrowed) {
  later_keys_.erase(entry.key);
  claims_[work] = {entry.key, std::pair(entry.text, entry.mode), is_borrowed};
}

const SavedWork* Shelf::equal_to(const SavedWork& version) {
  forget_list();
  const auto found = std::find_if(all().begin(), all().end(), [&version](const SavedWork& entry) {
    return entry.text == version.text && entry.mode == version.mode;
  });
  return found == all().end() ? nullptr : &*found;
}

void Shelf::move_to(Claim& claim, const std::string& key) {
  if (key != claim.key) {
    later_keys_.erase(key);
    later_keys_[std::exchange(claim.key, key)] = key;
  }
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
  const bool is_mine = held && held == claim.text_and_mode && !claim.is_borrowed;
  // What has been deleted, or taken further in another tab, is saved again only once it changes here.
  const bool is_unchanged = held == now || claim.text_and_mode == now;
  if (is_mine && (!is_unchanged || stored->title != version.title)) {
    version.key = claim.key;
    forget_list();
    if (unkept_.contains(claim.key) || !host_.write_saved(version)) {
      // The older version stays where it is, and may be changed there while this one waits for room.
      move_to(claim, unkept_.contains(claim.key) ? claim.key : host_.new_key());
      version.key = claim.key;
      put(version);
    }
  } else if (!is_unchanged) {
    const SavedWork* equal = equal_to(version);
    claim.is_borrowed = equal != nullptr;
    move_to(claim, equal != nullptr ? equal->key : (claim.text_and_mode ? host_.new_key() : claim.key));
    version.key = claim.key;
    if (equal == nullptr) {
      put(version);
    }
  }
  claim.text_and_mode = now;
  // After a reload, a key without an entry means that it was deleted.
  version.key = unkept_.contains(claim.key) ? "" : claim.key;
  return {std::move(version), true, claim.is_borrowed};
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
  if (equal_to(entry) != nullptr) {
    return false;
  }
  entry.key = host_.new_key();
  put(entry);
  return true;
}

} // namespace laconic::web
