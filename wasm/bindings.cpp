// The engine behind the JavaScript API. It turns an options object into a request, by the table of options.
#include "core/commands/commands.hpp"
#include "core/report/json.hpp"

#include "core/automata/sequences.hpp"
#include <emscripten/bind.h>

namespace laconic {
namespace {

using emscripten::val;

std::string text_of(const val& value) { return val::global("String")(value).as<std::string>(); }

/// An array is a name and its list, as in ["A", ["e1", "e2"]] or ["event", "agent"].
OptionValue option_value_of(const val& item) {
  if (!item.isArray()) {
    return {text_of(item)};
  }
  OptionValue value{text_of(item[0]), std::vector<std::string>()};
  for (const val& entry : emscripten::vecFromJSArray<val>(item.call<val>("slice", 1).call<val>("flat"))) {
    value.list->push_back(text_of(entry));
  }
  return value;
}

/// The option of another command passes, so that one object can serve several calls.
void require_known_options(const val& options) {
  std::vector<std::string> known{"onProgress"};
  for (const Option& option : all_options()) {
    known.push_back(option.api_name());
  }
  for (const std::string& name :
       emscripten::vecFromJSArray<std::string>(val::global("Object").call<val>("keys", options))) {
    if (!contains(known, name) && !options[name].isUndefined()) {
      refuse(Code::usage, {}, "there is no option " + cited(name), suggestion(name, {known.begin(), known.end()}));
    }
  }
}

Request request_of(const std::string& command, const val& files, const val& options) {
  require_known_options(options);
  Request request{.command = command, .style = Request::Style::json};
  for (const val& file : emscripten::vecFromJSArray<val>(files)) {
    request.files.push_back({file["name"].as<std::string>(), file["bytes"].as<std::string>()});
  }
  for (const Option& option : all_options()) {
    const std::string name = option.api_name();
    const val given = name.empty() || !command_named(command).takes(option) ? val::null() : options[name];
    if (given.isUndefined() || given.isNull() || (option.type == Option::Type::flag && given.isFalse())) {
      continue;
    }
    if (option.type == Option::Type::flag && !given.isTrue()) {
      refuse(Code::usage, {}, "the option " + cited(name) + " takes true or false, not " + cited(text_of(given)));
    }
    const bool is_list = option.type == Option::Type::repeatable && given.isArray();
    for (const val& item : is_list ? emscripten::vecFromJSArray<val>(given) : std::vector{given}) {
      option.apply(request, option_value_of(item), "the option " + cited(name));
    }
  }
  return request;
}

Response respond(const std::string& command, const val& files, const val& options, const val& on_progress) {
  bool stop = false;
  const auto report = [&](const Solution& best) {
    const auto real = [](Cost cost) { return static_cast<double>(cost) / unit_cost; };
    stop = stop || on_progress(best.decomposable ? val(real(best.cost)) : val::null(), real(best.lower_bound)).isTrue();
  };
  // An exception must not cross into JavaScript, where it would be only a number.
  try {
    return CommandRunner().run(request_of(command, files, options), {.monitor = {[&stop] { return stop; }, report}});
  } catch (const InputError& error) {
    return {.failure = Failure{error.diagnostic()}};
  } catch (const std::bad_alloc&) {
    return {.failure = Failure{{{}, "there is not enough memory for this input", {}, Code::out_of_memory}}};
  }
}

val call(const std::string& command, const val& files, const val& options, const val& on_progress) {
  const Response response = respond(command, files, options, on_progress);
  val reply = val::object();
  if (response.failure) {
    reply.set("error", diagnostic_json(response.failure->diagnostic));
    reply.set("file", response.failure->file);
  } else {
    reply.set("result", response.report);
  }
  return reply;
}

} // namespace

EMSCRIPTEN_BINDINGS(engine) {
  emscripten::function("call", call);
  emscripten::constant("version", std::string(LACONIC_VERSION));
}

} // namespace laconic
