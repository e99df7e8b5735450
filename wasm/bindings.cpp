// The engine behind the JavaScript API. Each call takes the options object of api.ts, and returns JSON text.

#include "core/formats/text/share_link.hpp"
#include "core/formats/text/text.hpp"
#include "core/laconic.hpp"

#include <emscripten/bind.h>

namespace laconic {
namespace {

using emscripten::val;

class Request {
public:
  Request(const val& files, val options) : options_(std::move(options)) {
    std::vector<File> loaded;
    for (const val& file : emscripten::vecFromJSArray<val>(files)) {
      loaded.push_back({file["name"].as<std::string>(), file["bytes"].as<std::string>()});
    }
    source_ = read_files(std::move(loaded));
    apply_selection(source_, selection());
  }

  std::string check() const {
    const Task task = task_of(source_.contents);
    return check_json(task, diagnose(task, mode()));
  }

  std::string solve() const {
    const Task task = task_of(source_.contents);
    const Solution solution = run(task, text("method", "optimal"));
    const bool explain = flag("explain");
    const auto reasons = explain ? single_faults(AgentViews(task, LinkSet(solution.links), mode()), find_clashes(task))
                                 : std::vector<Fault>();
    return solution_json(task, solution, explain ? &reasons : nullptr);
  }

  std::string compare() const {
    const Task task = task_of(source_.contents);
    std::vector<Solution> solutions;
    for (const std::string& method : texts("methods")) {
      solutions.push_back(run(task, method));
    }
    return comparison_json(task, solutions);
  }

  std::string project() const {
    const Task task = task_of(source_.contents);
    const std::string agent = text("agent");
    return projection_json(task, AgentViews(task, task.team.links, mode()),
                           agent.empty() ? task.team.everyone() : only(agent_named(task, agent)));
  }

  std::string faults() const {
    const Task task = task_of(source_.contents);
    const AgentViews views(task, task.team.links, mode());
    LinkSet failed;
    for (const val& pair : list("fail")) {
      failed.insert(known_link(task, pair[0].as<std::string>(), pair[1].as<std::string>()));
    }
    return faults_json(task, is_decomposable(views), chosen_or_single_faults(views, find_clashes(task), failed.list()));
  }

  std::string convert() const {
    const std::string agent = text("agent");
    const std::string format = text("to", "task");
    if (agent.empty()) {
      const Written written = export_source(source_, format);
      return contents_json(source_, &written);
    }
    const Task task = task_of(source_.contents);
    const AgentId owner = agent_named(task, agent);
    Source local{source_.format, {}, {}};
    local.contents.models.push_back(
        local_model(task, local_task(AgentViews(task, task.team.links, mode()), owner), owner));
    const Written written = export_source(local, format);
    return contents_json(local, &written);
  }

  std::string inspect() const { return contents_json(source_, nullptr); }

  std::string link() const {
    task_of(source_.contents);
    return link_json(share_link(text("base"), task_text(source_)));
  }

private:
  bool has(const char* key) const { return !options_[key].isUndefined() && !options_[key].isNull(); }
  bool flag(const char* key) const { return options_[key].isTrue(); }
  std::string text(const char* key, const char* absent = "") const {
    return has(key) ? options_[key].as<std::string>() : absent;
  }
  std::vector<val> list(const char* key) const {
    return has(key) ? emscripten::vecFromJSArray<val>(options_[key]) : std::vector<val>();
  }
  std::vector<std::string> texts(const char* key) const {
    return has(key) ? emscripten::vecFromJSArray<std::string>(options_[key]) : std::vector<std::string>();
  }
  std::optional<double> amount(const char* key) const {
    if (has(key) && (!options_[key].isNumber() || !(options_[key].as<double>() >= 0))) {
      refuse({}, "the option " + cited(key) + " takes a number from 0 up");
    }
    return has(key) ? std::optional(options_[key].as<double>()) : std::nullopt;
  }

  Selection selection() const {
    Selection selection{texts("pick"),
                        texts("spec"),
                        flag("compose"),
                        flag("determinise"),
                        text("initial"),
                        texts("silent"),
                        texts("visible"),
                        {},
                        {}};
    for (const val& entry : list("owns")) {
      selection.owners.push_back(
          {one_line(entry[0].as<std::string>()), emscripten::vecFromJSArray<std::string>(entry[1])});
    }
    return selection;
  }

  Mode mode() const {
    const std::string projection = text("projection", "quotient");
    if (projection != "quotient" && projection != "observer") {
      refuse({}, "unknown projection " + cited(projection), "choose quotient or observer");
    }
    return {flag("oneWay"), projection == "observer"};
  }

  Solution run(const Task& task, const std::string& name) const {
    const auto method = method_named(name);
    if (!method) {
      refuse({}, "unknown method " + cited(name), "choose greedy, feasible, search or optimal");
    }
    const auto all = static_cast<std::uint32_t>(std::min<double>(amount("all").value_or(0), UINT32_MAX));
    bool stop = false;
    const Monitor monitor{[&stop] { return stop; },
                          [&](const Solution& best) {
                            const auto real = [](Cost cost) { return static_cast<double>(cost) / unit_cost; };
                            stop = stop ||
                                   options_.call<bool>("report", best.decomposable ? val(real(best.cost)) : val::null(),
                                                       real(best.lower_bound));
                          }};
    return laconic::solve(task, {*method, mode(), flag("keepLinks"), amount("timeLimit"), all, {}}, monitor);
  }

  val options_;
  Source source_;
};

/// An exception must not cross into JavaScript, where it would be only a number.
val call(const std::string& command, const val& files, const val& options) {
  const std::map<std::string_view, std::string (Request::*)() const> commands{
      {"check", &Request::check},     {"solve", &Request::solve},   {"compare", &Request::compare},
      {"project", &Request::project}, {"faults", &Request::faults}, {"convert", &Request::convert},
      {"inspect", &Request::inspect}, {"link", &Request::link}};
  val reply = val::object();
  try {
    reply.set("result", (Request(files, options).*commands.at(command))());
  } catch (const FileError& error) {
    reply.set("error", diagnostic_json(error.diagnostic()));
    reply.set("file", error.file());
  } catch (const InputError& error) {
    reply.set("error", diagnostic_json(error.diagnostic()));
  } catch (const std::bad_alloc&) {
    reply.set("error", diagnostic_json({{}, "there is not enough memory for this input", {}}));
  } catch (const std::exception& error) {
    reply.set("error", diagnostic_json({{}, std::string("internal error: ") + error.what(), {}}));
  }
  return reply;
}

} // namespace

EMSCRIPTEN_BINDINGS(engine) {
  emscripten::function("call", call);
  emscripten::constant("version", std::string(LACONIC_VERSION));
}

} // namespace laconic
