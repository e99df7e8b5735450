#include "job.hpp"

namespace laconic {

std::string Job::format() const {
  const std::string ending = ending_of(request.output);
  return !request.format.empty() ? request.format : (ending.empty() ? "task" : ending);
}

void Job::report(const std::function<std::string()>& text, const std::function<std::string()>& json) const {
  // What has been found is reported, even when the time for finding more has run out.
  const Budget unlimited({.overrides = true});
  switch (request.style) {
  case Request::Style::text:
    response.report = text();
    break;
  case Request::Style::json:
    response.report = json();
    break;
  case Request::Style::none:
    break;
  }
}

Status status_of(bool holds, bool undecided) {
  return holds ? Status::yes : (undecided ? Status::undecided : Status::no);
}

std::string ending_of(const std::string& path) {
  const std::string name = path.substr(path.find_last_of("/\\") + 1);
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos || dot == 0 ? "" : lower_case(name.substr(dot + 1));
}

} // namespace laconic
