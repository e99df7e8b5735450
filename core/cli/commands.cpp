#include "commands.hpp"

#include "../formats/text/share_link.hpp"
#include "../formats/text/text.hpp"
#include "../laconic.hpp"
#include "../report/text_report.hpp"
#include "files.hpp"
#include "terminal.hpp"

namespace laconic::cli {
namespace {

class Command {
public:
  explicit Command(const Arguments& arguments) : arguments_(arguments), options_(arguments.options) {}

  int run() {
    const std::map<std::string_view, bool (Command::*)()> commands{
        {"check", &Command::check},     {"solve", &Command::solve},   {"compare", &Command::compare},
        {"project", &Command::project}, {"faults", &Command::faults}, {"convert", &Command::convert},
        {"compose", &Command::convert}, {"link", &Command::link}};
    try {
      read();
      return (this->*commands.at(arguments_.command))() ? 0 : 1;
    } catch (const FileError& error) {
      report(error.diagnostic(), error.file(), "error");
    } catch (const InputError& error) {
      report(with_option_hint(error.diagnostic()), file_, "error");
    } catch (const std::bad_alloc&) {
      report({{}, "there is not enough memory for this input", {}}, file_, "error");
    }
    return 2;
  }

private:
  static void report(const Diagnostic& diagnostic, const std::string& file, const char* kind) {
    print_diagnostic(diagnostic_text(diagnostic, file == "-" ? "<stdin>" : file, kind) + "\n");
  }

  /// As a shell takes it.
  static std::string owns_argument(const Ownership& guess) {
    constexpr std::size_t most_shown = 12;
    std::string text = guess.agent + "=";
    for (std::size_t index = 0; index < guess.events.size() && index <= most_shown; ++index) {
      text += (index == 0 ? "" : ",") + (index < most_shown ? guess.events[index] : "...");
    }
    const bool is_plain = text.find_first_of(" !\"#$&'()*;<>?[\\]`{|}~") == std::string::npos;
    return is_plain ? text : "'" + replaced(text, "'", R"('\'')") + "'";
  }

  /// The core words its fixes for every front end; here they get the option that does it.
  Diagnostic with_option_hint(Diagnostic diagnostic) const {
    if (diagnostic.fix.ends_with("determinise it")) {
      diagnostic.fix += " with --determinise";
    } else if (diagnostic.fix.ends_with("compose them")) {
      diagnostic.fix = "pick one with --pick NAME, or compose them with --compose";
    } else if (source_.format != "task" && diagnostic.fix.starts_with("name one")) {
      diagnostic.fix = "name one with --initial STATE";
    } else if (source_.format != "task" && diagnostic.fix.find("owns") != std::string::npos) {
      diagnostic.fix = "assign every event with --owns, for example";
      for (const Ownership& guess : guess_owners(source_.contents.models.front())) {
        diagnostic.fix += " --owns " + owns_argument(guess);
      }
    }
    return diagnostic;
  }

  void read() {
    file_ = arguments_.files.size() == 1 ? arguments_.files.front() : "laconic";
    std::vector<File> files;
    for (const std::string& path : arguments_.files) {
      files.push_back(load_file(path));
    }
    source_ = read_files(std::move(files));
    const bool has_comments = source_.text.find('#') != std::string::npos;
    apply_selection(source_, arguments_.selection);
    if (has_comments && source_.text.empty() && !arguments_.output.empty()) {
      source_.contents.note({}, "these options change the model, so the output leaves out the file's comments");
    }
    warn(source_.contents.notes);
  }

  void warn(std::span<const Diagnostic> warnings) const {
    constexpr std::size_t most_shown = 20;
    for (const Diagnostic& warning : warnings.first(std::min(warnings.size(), most_shown))) {
      report(warning, file_, "warning");
    }
    if (warnings.size() > most_shown) {
      report({{}, "and " + std::to_string(warnings.size() - most_shown) + " more", {}}, file_, "warning");
    }
  }

  Task read_task() {
    Task task = task_of(source_.contents);
    warn(std::span(task.warnings).subspan(source_.contents.notes.size()));
    if (arguments_.output.empty() && arguments_.format.empty()) {
      source_ = {source_.format, {}, {}};
    }
    return task;
  }

  std::string output_format() const {
    const std::string ending = ending_of(arguments_.output);
    return !arguments_.format.empty() ? lower_case(arguments_.format) : (ending.empty() ? "task" : ending);
  }

  void deliver(const Written& written, const std::string& path) const {
    save_file(path.empty() ? "-" : path, written.text);
    for (const std::string& loss : written.losses) {
      report({{}, loss, {}}, path.empty() ? "laconic" : path, "note");
    }
  }

  bool check() {
    const Task task = read_task();
    const Diagnosis diagnosis = diagnose(task, options_.mode);
    print(arguments_.json ? check_json(task, diagnosis) : check_text(task, diagnosis));
    return diagnosis.decomposable();
  }

  Solution run_method(const Task& task, Method method) const {
    SolveOptions options = options_;
    options.method = method;
    Terminal terminal(method == Method::optimal || method == Method::search);
    return laconic::solve(task, options, terminal.monitor());
  }

  bool solve() {
    const Task task = read_task();
    const bool writes = !arguments_.output.empty() || !arguments_.format.empty();
    if (writes && output_format() != "json") {
      // An unknown format must not cost the user a long search.
      export_models(std::vector<Model>(1), output_format());
    }
    const Solution solution = run_method(task, options_.method);
    std::vector<Fault> faults;
    if (arguments_.explain) {
      faults = single_faults(AgentViews(task, LinkSet(solution.links), options_.mode), find_clashes(task));
    }
    const std::vector<Fault>* reasons = arguments_.explain ? &faults : nullptr;
    if (!writes || (!arguments_.output.empty() && arguments_.output != "-")) {
      print(arguments_.json ? solution_json(task, solution, reasons)
                            : solution_text(task, solution, arguments_.steps, reasons));
    }
    if (options_.wcnf) {
      save_file(arguments_.wcnf, solution.wcnf);
    }
    if (writes && output_format() == "json") {
      deliver({solution_json(task, solution, reasons), {}}, arguments_.output);
    } else if (writes && (solution.decomposable || solution.method == Method::greedy)) {
      const std::string text = task_text_with_links(source_, task, solution.links);
      deliver(output_format() == "task" ? Written{text, {}}
                                        : export_models(read_file({{}, text}).contents.models, output_format()),
              arguments_.output);
    }
    return solution.decomposable;
  }

  bool compare() {
    const Task task = read_task();
    const std::string format = output_format();
    const std::map<std::string_view, TableStyle> styles{
        {"task", TableStyle::text},   {"txt", TableStyle::text},          {"json", TableStyle::text},
        {"md", TableStyle::markdown}, {"markdown", TableStyle::markdown}, {"tex", TableStyle::latex},
        {"latex", TableStyle::latex}};
    if (!styles.contains(format)) {
      refuse({}, "unknown table format " + cited(format), "choose markdown, latex or json");
    }
    std::vector<Solution> solutions;
    bool solved = false;
    for (const Method method :
         arguments_.methods.empty() ? std::vector(all_methods.begin(), all_methods.end()) : arguments_.methods) {
      const Solution& solution = solutions.emplace_back(run_method(task, method));
      solved = solved || (solution.decomposable && solution.forbidden_used.empty());
    }
    const bool as_json = format == "json" || (arguments_.json && format == "task");
    deliver({as_json ? comparison_json(task, solutions) : comparison_table(task, solutions, styles.at(format)), {}},
            arguments_.output);
    return solved;
  }

  bool project() {
    const Task task = read_task();
    const AgentViews views(task, task.team.links, options_.mode);
    const AgentSet agents = arguments_.agent.empty() ? task.team.everyone() : only(agent_named(task, arguments_.agent));
    const std::string format = output_format();
    if (arguments_.json || format == "json") {
      deliver({projection_json(task, views, agents), {}}, format == "json" ? arguments_.output : "");
      if (format == "json" || arguments_.output.empty()) {
        return true;
      }
    }
    std::vector<Model> models;
    for (const AgentId agent : AgentsIn(agents)) {
      models.push_back(local_model(task, local_task(views, agent), agent));
    }
    const OutputFormat* known = laconic::output_format(format);
    if (models.size() == 1 || (known != nullptr && (known->holds & OutputFormat::several) != 0)) {
      deliver(export_models(models, format), arguments_.output);
      return true;
    }
    Names<AgentId> paths;
    for (const Model& model : models) {
      const std::string path = arguments_.output.empty() ? "" : paths.text(paths.add(path_for(model.title, paths)));
      Written written = export_models({&model, 1}, format);
      written.text += path.empty() ? "\n" : "";
      deliver(written, path);
    }
    return true;
  }

  /// "local.gen" becomes "local.AGENT.gen".
  std::string path_for(std::string agent, const Names<AgentId>& taken) const {
    std::replace_if(
        agent.begin(), agent.end(), [](char byte) { return byte >= 0 && std::isalnum(byte) == 0; }, '_');
    const std::string& output = arguments_.output;
    const std::size_t dot = output.size() - (ending_of(output).empty() ? 0 : ending_of(output).size() + 1);
    std::string path = output.substr(0, dot) + "." + agent + output.substr(dot);
    path.insert(dot, taken.has(path) ? "." + std::to_string(taken.size() + 1) : "");
    print_diagnostic("laconic: writing " + path + "\n");
    return path;
  }

  bool faults() {
    const Task task = read_task();
    const AgentViews views(task, task.team.links, options_.mode);
    LinkSet failed;
    for (const std::string& failure : arguments_.failures) {
      failed.insert(known_link_named(task, failure));
    }
    const std::vector<Fault> found = chosen_or_single_faults(views, find_clashes(task), failed.list());
    const auto as_given = shortest_witness(views);
    print(arguments_.json ? faults_json(task, !as_given, found) : faults_text(task, as_given, found));
    return failed.empty() ? !as_given : found.front().tolerated();
  }

  bool convert() {
    const bool asked = !arguments_.output.empty() || !arguments_.format.empty();
    if (output_format() == "json" || (arguments_.json && !asked)) {
      deliver({contents_json(source_, nullptr), {}}, arguments_.output);
      return true;
    }
    const Written written = export_source(source_, output_format());
    if (!arguments_.json || !arguments_.output.empty()) {
      deliver(written, arguments_.output);
    }
    if (arguments_.json) {
      print(contents_json(source_, arguments_.output.empty() ? &written : nullptr));
    }
    return true;
  }

  bool link() {
    std::string url = share_link(arguments_.base, task_text(source_));
    read_task();
    for (const std::string& parameter : arguments_.parameters) {
      const std::string_view key = before(parameter, '=');
      url += "&" + percent_encoded(key) + "=" +
             percent_encoded(parameter.substr(std::min(parameter.size(), key.size() + 1)));
    }
    if (url.size() > longest_safe_link) {
      report(
          {{}, "the link has " + std::to_string(url.size()) + " characters, which chat and mail programs may cut", {}},
          file_, "warning");
    }
    print(arguments_.json ? link_json(url) : url + "\n");
    return true;
  }

  const Arguments& arguments_;
  const SolveOptions& options_;
  std::string file_;
  Source source_;
};

} // namespace

int run_command(const Arguments& arguments) { return Command(arguments).run(); }

} // namespace laconic::cli
