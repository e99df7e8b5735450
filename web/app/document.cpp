#include "document.hpp"

namespace laconic::web {

namespace {

/// The bytes of UTF-8 at the start of `text` that make `units` of UTF-16.
std::size_t bytes_for_units(std::string_view text, std::size_t units) {
  std::size_t bytes = 0;
  for (std::size_t seen = 0; seen < units && bytes < text.size(); ++seen) {
    const auto lead = static_cast<unsigned char>(text[bytes]);
    bytes += lead < 0xC0 ? 1 : (lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4));
    seen += lead < 0xF0 ? 0 : 1;
  }
  return std::min(bytes, text.size());
}

} // namespace

std::string spliced(std::string_view text, std::size_t from, std::size_t to, std::string_view inserted) {
  const std::size_t start = bytes_for_units(text, from);
  const std::size_t end = start + bytes_for_units(text.substr(start), to - from);
  std::string result;
  result.reserve(text.size() - (end - start) + inserted.size());
  result.append(text.substr(0, start)).append(inserted).append(text.substr(end));
  return result;
}

void Document::change(std::string text, Change change, double seconds) {
  constexpr double typing_pause = 1.2;
  const bool is_first = current_.work == 0;
  if (text == *current_.text && change != Change::open) {
    return;
  }
  const bool joins_last = change == Change::typing && typed_at_ && seconds - *typed_at_ < typing_pause;
  if (!joins_last && !is_first) {
    remember_current();
  }
  future_.clear();
  if (change == Change::open) {
    readable_ = good_ = nullptr;
  }
  const bool is_new_work = is_first || change == Change::open || change == Change::typing_over;
  become({.text = std::make_shared<std::string>(std::move(text)),
          .work = is_new_work ? ++last_work_ : current_.work,
          .edited = change != Change::open});
  typed_at_ = change == Change::typing || change == Change::typing_over ? std::optional(seconds) : std::nullopt;
}

void Document::remember_current() {
  constexpr std::size_t most_versions = 200;
  constexpr std::size_t most_bytes = 128U << 20U;
  past_.push_back(current_);
  std::size_t bytes = 0;
  for (const Version& version : past_) {
    bytes += version.text->size();
  }
  for (; past_.size() > most_versions || (bytes > most_bytes && past_.size() > 1); past_.pop_front()) {
    bytes -= past_.front().text->size();
  }
}

void Document::travel(std::deque<Version>& from, std::deque<Version>& to) {
  if (from.empty()) {
    return;
  }
  if (from.back().work != current_.work) {
    readable_ = good_ = nullptr;
  }
  to.push_back(current_);
  become(std::move(from.back()));
  from.pop_back();
  typed_at_.reset();
}

void Document::become(Version version) {
  current_ = std::move(version);
  ++revision_;
  error_.reset();
  warnings_.clear();
  awaits_meaning_ = true;
  if (text().size() <= most_bytes_read_at_once) {
    adopt(meaning_of_text(text()));
  }
}

void Document::adopt(TextMeaning meaning) {
  awaits_meaning_ = false;
  error_ = std::move(meaning.error);
  warnings_ = std::move(meaning.warnings);
  if (meaning.model) {
    const auto reading =
        std::make_shared<Reading>(Reading{current_.text, std::move(*meaning.model), std::move(meaning.task),
                                          meaning.fingerprint, std::move(meaning.constants)});
    reading->presentation = reading->task ? Presentation::of(reading->model, *reading->task) : nullptr;
    readable_ = reading;
    good_ = readable_->task ? readable_ : good_;
  }
}

} // namespace laconic::web
