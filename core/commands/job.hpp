#pragma once

#include "../automata/released_fields.hpp"
#include "request.hpp"

namespace laconic {

/// What a command works with: its request, the input that has been read, and the response that it fills in.
struct Job {
  const Request& request;
  const Caller& caller;
  /// Its text and models are there only if the command keeps the source, or writes a file.
  const Source& source;
  /// Null for a command that needs no agents.
  const Task* task;
  Response& response;
  /// The task as it was given, where `task` is its product.
  const Task* given = task;

  LACONIC_RELEASED_FIELDS(request, caller, source, task, response)

  Mode mode() const { return request.options.mode; }
  bool writes() const { return !request.output.empty() || !request.format.empty(); }
  /// From the request's format, or else from the ending of its output; "task" when neither says.
  std::string format() const;
  void write(Written written, const std::string& path) const {
    response.files.push_back({path, std::move(written.text), std::move(written.losses)});
  }
  /// Makes the report in the style that was asked for.
  void report(const std::function<std::string()>& text, const std::function<std::string()>& json) const;
};

/// Yes if it `holds`, and otherwise undecided or no.
Status status_of(bool holds, bool undecided);

/// In lower case and without its dot; empty when there is none.
std::string ending_of(const std::string& path);

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(Job)
