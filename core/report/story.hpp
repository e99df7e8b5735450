#pragma once

#include "words.hpp"

namespace laconic {

/// An answer, told as its links taking the violating graph apart: the link that removes most edges comes first.
struct Story {
  /// After one step.
  struct Beat {
    /// How many of `order` have been added, and how many edges are left.
    std::size_t links = 0;
    std::size_t edges = 0;
  };

  /// `pairs` are those that violate with the links of `from`, which `answer` holds too.
  Story(const Task& task, std::vector<Clash> violating, LinkSet from, const LinkSet& answer);

  std::vector<Clash> pairs;
  LinkSet start;
  Links order;
  /// For each of `order`, the edges that it removes.
  std::vector<std::size_t> removed;
  /// The first is the start. Many links that remove no edge share one.
  std::vector<Beat> beats;
  /// Tells it from a story of other inputs.
  std::string identity;

  Links added_by(std::size_t beat) const;
  /// `fault` is what goes wrong without the beat's link, if that is known.
  std::string sentence(const Words& words, std::size_t beat, const Fault* fault) const;
};

/// Why no cheaper links work, or how far that has been shown. The links of `optimum` must work.
std::string why_no_fewer(const Task& task, const SolveOptions& options, const Solution& optimum);

} // namespace laconic
