#pragma once

#include "text_meaning.hpp"

#include "core/report/presentation.hpp"
#include <deque>
#include <memory>

namespace laconic::web {

/// A text that could be read, and the task it makes if it makes one.
struct Reading {
  std::shared_ptr<const std::string> text;
  Model model;
  std::optional<Task> task;
  /// See `TextMeaning`.
  std::uint64_t fingerprint = 0;
  std::vector<std::pair<std::string, std::string>> constants{};
  /// There if the task is.
  std::unique_ptr<const Presentation> presentation{};
};

/// The task's text, what it means, and the one history of every change to it.
class Document {
public:
  enum class Change : std::uint8_t {
    open,        ///< Other work takes its place.
    edit,        ///< One step on the canvas or in the grid.
    typing,      ///< Joins the change before it, if that was typing too and a moment ago.
    typing_over, ///< Typing in place of the whole text. It is new work, but the last good picture stays.
  };

  /// A text up to this size is read in about a millisecond. A longer one is left to the caller: see `adopt`.
  static constexpr std::size_t most_bytes_read_at_once = 32'000;

  const std::string& text() const { return *current_.text; }
  const std::shared_ptr<const std::string>& shared_text() const { return current_.text; }
  /// Rises with every change of the text.
  std::uint32_t revision() const { return revision_; }
  /// Changes when other work is opened, and changes back on undo.
  std::uint32_t work() const { return current_.work; }
  bool is_edited() const { return current_.edited; }

  /// Why the text is no task.
  const std::optional<Diagnostic>& error() const { return error_; }
  const std::vector<Diagnostic>& warnings() const { return warnings_; }
  /// The latest of this work that could be read, and the latest that was a task. Either may be null or stale.
  const std::shared_ptr<const Reading>& readable() const { return readable_; }
  const std::shared_ptr<const Reading>& good() const { return good_; }
  bool is_readable() const { return readable_ && readable_->text == current_.text; }

  void change(std::string text, Change change, double seconds = 0);
  /// The text has not been read yet, so there is neither an error nor a current task.
  bool awaits_meaning() const { return awaits_meaning_; }
  /// `meaning` is that of the current text.
  void adopt(TextMeaning meaning);
  /// Counts the text as the user's own work although it has not been edited here.
  void mark_edited() { current_.edited = true; }

  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }
  void undo() { travel(past_, future_); }
  void redo() { travel(future_, past_); }

private:
  struct Version {
    std::shared_ptr<const std::string> text = std::make_shared<std::string>();
    std::uint32_t work = 0;
    bool edited = false;
  };

  void travel(std::deque<Version>& from, std::deque<Version>& to);
  void remember_current();
  void become(Version version);

  Version current_;
  std::deque<Version> past_;
  std::deque<Version> future_;
  std::uint32_t revision_ = 0;
  std::uint32_t last_work_ = 0;
  std::optional<double> typed_at_;
  bool awaits_meaning_ = false;
  std::optional<Diagnostic> error_;
  std::vector<Diagnostic> warnings_;
  std::shared_ptr<const Reading> readable_;
  std::shared_ptr<const Reading> good_;
};

/// `text` with the stretch from `from` to `to` replaced. They count UTF-16 units, as the browser's editor does.
std::string spliced(std::string_view text, std::size_t from, std::size_t to, std::string_view inserted);

} // namespace laconic::web
