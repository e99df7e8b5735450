#include "core/automata/limits.hpp"
#include "core/formats/text/share_link.hpp"
#include "core/formats/xml/xml.hpp"
#include "sheets.hpp"

namespace laconic::web {

void draw_copyable(Screen& screen, Flow& flow, const std::string& name, const std::string& about,
                   const std::string& text) {
  say(screen.ui, flow, name, prose::heading, 2);
  say(screen.ui, flow, about, prose::aside);
  Rect line = flow.take(control_height, 16);
  const Rect end = line.cut_right(64);
  line.cut_right(8);
  read_only_field(screen.ui, line, name, text);
  if (button(screen.ui, end,
             {.label = "Copy", .style = Button::Style::primary, .name = "Copy the " + lower_case(name)})) {
    screen.work.host.copy(text);
  }
}

void warn_if_local(Screen& screen, Flow& flow) {
  const std::string& base = screen.work.base_url();
  if (base.starts_with("file:") || base.find("//127.0.0.1") != std::string::npos ||
      base.find("//localhost") != std::string::npos) {
    say(screen.ui, flow,
        "This playground runs on your own computer, so its links open only there. Host the site to share them with "
        "others.",
        {{13}, Tone::warning}, 10);
  }
}

void ShareSheet::draw(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  const Scene& scene = screen.scene;
  const bool is_task = work.task() != nullptr && !work.document().error() && !work.document().awaits_meaning();
  const bool has_other_links = is_task && scene.links != screen.task().team.links;
  // A search that was stopped would not end the same way twice.
  const bool gives_links = has_other_links && gives_links_.value_or(scene.is_fleeting);
  if (has_other_links) {
    tinted_card(screen.ui, flow, "shown", Tone::accent, [&](Flow& card) {
      Row row(screen.ui, card, 0);
      row.text("Share", prose::small);
      if (const auto chosen =
              row.segments("Share", {"This view", "The task with these " + counted(scene.links.size(), "link")},
                           gives_links ? 1 : 0)) {
        gives_links_ = chosen == 1;
      }
    });
  }
  Route shown = work.route;
  if (gives_links) {
    shown.view = View::check;
    shown.mode = scene.mode;
  }
  const LinkSet* links = gives_links ? &scene.links : nullptr;
  const std::string url = work.share_url(shown, links);
  const std::string title = work.task() != nullptr && !screen.task().title.empty() ? screen.task().title : "Laconic";
  const auto embed_code = [&](Route route, const LinkSet* given) {
    route.embed = true;
    // The script fits the frame to its content. The one-file build has none beside it.
    const std::string& page = work.base_url();
    const std::string script =
        page.ends_with('/') || page.ends_with("/index.html")
            ? "<script src=\"" + xml_escaped(page.substr(0, page.rfind('/'))) + "/embed.js\" async></script>"
            : "";
    return "<iframe src=\"" + xml_escaped(work.share_url(route, given)) + "\" title=\"" + xml_escaped(title) +
           R"(" width="100%" height="560" style="border:0" loading="lazy" data-laconic></iframe>)" + script;
  };

  plain_card(screen.ui, flow, "share", [&](Flow& card) {
    if (url.empty()) {
      say(screen.ui, card,
          work.document().text().size() > limits::link_bytes.most
              ? "This task is past the limit of 8 MiB for a link. Export it as a .task file instead."
              : "Making the link…");
      return;
    }
    if (const auto& error = work.document().error()) {
      say(screen.ui, card,
          "The text has an error, so whoever opens this link will see that and no task: " + diagnostic_text(*error) +
              ".",
          {{13}, Tone::warning, "alert"}, 10);
    }
    if (url.size() > longest_safe_link) {
      say(screen.ui, card,
          "This link has " + std::to_string(url.size()) +
              " characters, and chat and mail programs may cut it. Sending the .task file is safer.",
          {{13}, Tone::warning, "alert"}, 10);
    }
    warn_if_local(screen, card);
    draw_copyable(screen, card, "Link",
                  "It holds the task, its links and positions, the view and the step. No server sees any of it.", url);
    draw_copyable(screen, card, "Embed code", "Paste it into a course page to show this view there.",
                  embed_code(shown, links));
    if (!work.is_locked()) {
      const Diagnosis* diagnosis = is_task ? work.diagnosis().value : nullptr;
      const bool is_solved = diagnosis != nullptr && diagnosis->decomposable() && !screen.task().team.links.empty();
      const LinkSet none;
      const LinkSet* start = is_solved ? &none : nullptr;
      Route exercise;
      exercise.mode = work.route.mode;
      exercise.exercise = true;
      draw_copyable(screen, card, "Exercise link",
                    std::string("The task is locked and solutions are hidden: students look for the fewest links.") +
                        (is_solved ? " Your links already work, so it starts with none." : ""),
                    work.share_url(exercise, start));
      draw_copyable(screen, card, "Exercise embed code", "The same exercise, for a course page.",
                    embed_code(exercise, start));
      if (Row(screen.ui, card, 0)
              .button({.label = "Set an assignment",
                       .hint = "Other kinds of exercise, a link for each student, and grading"})) {
        work.later([&work] { work.open_teaching(false); });
      }
    }
  });
}

} // namespace laconic::web
