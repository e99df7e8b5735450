#pragma once

#include "host.hpp"

#include <map>

namespace laconic::web {

/// The user's saved work, which several tabs share. Only `remove` takes an entry away, and a piece of work writes only
/// over the text that it last saw there itself. A `work` is a `Document::work`.
class Shelf {
public:
  explicit Shelf(Host& host) : host_(host) {}

  /// What the browser had no room for, and then the rest, the newest first.
  const std::vector<SavedWork>& all();
  /// Call it when another tab has written.
  void forget_list() { list_.reset(); }
  std::optional<SavedWork> find(const std::string& key);

  /// Where the work is saved, or will be.
  const std::string& key_of(std::uint32_t work);
  /// Also for a key that the work had earlier.
  bool is_key_of(const std::string& key, std::uint32_t work) { return latest_key(key) == key_of(work); }
  /// The work goes on from this entry. Unless it is the user's own, it takes only the key.
  void claim(std::uint32_t work, const TabState& from);
  /// Saves `version`, whose key is passed over. Returns what a reload needs in order to go on.
  TabState keep(std::uint32_t work, SavedWork version);
  /// Whether some work is only in this tab, since the browser has no room for it.
  bool has_unkept() const { return !unkept_.empty(); }
  bool is_unkept(const std::string& key) const { return unkept_.contains(key); }
  /// The entry that the work with this key is saved in by now.
  std::optional<SavedWork> follow(const std::string& key);

  void remove(const std::string& key);
  /// The entry that `undo_removal` brings back; null if there is none.
  const SavedWork* last_removed() const { return removed_.empty() ? nullptr : &removed_.back(); }
  void undo_removal();
  /// Adds an entry of its own, unless an equal one is there. True if it did.
  bool add(SavedWork entry);

private:
  struct Claim {
    std::string key;
    /// What the work last saw under the key; none if it has not been saved.
    std::optional<std::pair<std::string, std::string>> text_and_mode = {};
  };

  std::string latest_key(std::string key) const;
  bool has_equal(const SavedWork& version);
  void give_new_key(Claim& claim);
  /// Into the browser, or else into `unkept_`.
  void put(const SavedWork& entry);

  Host& host_;
  std::map<std::uint32_t, Claim> claims_;
  std::map<std::string, std::string> later_keys_;
  std::map<std::string, SavedWork> unkept_;
  std::vector<SavedWork> removed_;
  std::optional<std::vector<SavedWork>> list_;
};

} // namespace laconic::web
