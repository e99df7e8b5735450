#include "core/automata/limits.hpp"
#include "core/formats/text/share_link.hpp"
#include "core/formats/xml/xml.hpp"
#include "sheets.hpp"

namespace laconic::web {
namespace {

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

/// The link brings a solution back on screen, but the task in it keeps its own links unless the user says otherwise.
void offer_shown_links(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  const auto is_own = [&](const ShownSolution& shown) { return LinkSet(shown.links) == screen.task().team.links; };
  if (work.shown.empty() || work.document().error() || std::any_of(work.shown.begin(), work.shown.end(), is_own)) {
    return;
  }
  tinted_card(screen.ui, flow, "shown", Tone::accent, [&](Flow& card) {
    say(screen.ui, card,
        "The link opens this view just as it is on screen. The task in it has its own " +
            counted(screen.task().team.links.size(), "link") + "; do you want it to have those that are shown?",
        prose::small);
    Row row(screen.ui, card, 0);
    for (const ShownSolution& shown : work.shown) {
      if (row.button({"Share with " + lower_case(shown.name) + ": " + counted(shown.links.size(), "link")})) {
        work.set_links(LinkSet(shown.links));
      }
    }
  });
}

} // namespace

void draw_share_sheet(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  const std::string url = work.share_url(work.route);
  const std::string title = work.task() != nullptr && !screen.task().title.empty() ? screen.task().title : "Laconic";
  const auto embed_code = [&](Route route) {
    route.embed = true;
    // The script fits the frame to its content. The one-file build has none beside it.
    const std::string& page = work.base_url();
    const std::string script =
        page.ends_with('/') || page.ends_with("/index.html")
            ? "<script src=\"" + xml_escaped(page.substr(0, page.rfind('/'))) + "/embed.js\" async></script>"
            : "";
    return "<iframe src=\"" + xml_escaped(work.share_url(route)) + "\" title=\"" + xml_escaped(title) +
           R"(" width="100%" height="560" style="border:0" loading="lazy" data-laconic></iframe>)" + script;
  };
  offer_shown_links(screen, flow);
  plain_card(screen.ui, flow, "share", [&](Flow& card) {
    if (url.empty()) {
      say(screen.ui, card,
          work.document().text().size() > limits::link_bytes.most
              ? "This task is past the limit of 8 MiB for a link. Export it as a .task file instead."
              : "Making the link…");
      return;
    }
    if (url.size() > longest_safe_link) {
      say(screen.ui, card,
          "This link has " + std::to_string(url.size()) +
              " characters, and chat and mail programs may cut it. Sending the .task file is safer.",
          {{13}, Tone::warning, "alert"}, 10);
    }
    if (work.base_url().starts_with("file:") || work.base_url().find("//127.0.0.1") != std::string::npos ||
        work.base_url().find("//localhost") != std::string::npos) {
      say(screen.ui, card,
          "This playground runs on your own computer, so its links open only there. Host the site to share them with "
          "others.",
          {{13}, Tone::warning}, 10);
    }
    draw_copyable(screen, card, "Link",
                  "It holds the task, its links and positions, the view and the step. No server sees any of it.", url);
    draw_copyable(screen, card, "Embed code", "Paste it into a course page to show this view there.",
                  embed_code(work.route));
    if (!work.is_locked()) {
      const Diagnosis* diagnosis = work.task() != nullptr ? work.diagnosis().value : nullptr;
      if (diagnosis != nullptr && diagnosis->decomposable() && !screen.task().team.links.empty()) {
        say(screen.ui, card, "An exercise starts with the task's links, and these already work.", {{13}, Tone::warning},
            6);
        if (Row(screen.ui, card, 16).button({"Clear all links"})) {
          work.set_links({});
        }
      }
      Route exercise;
      exercise.mode = work.route.mode;
      exercise.exercise = true;
      draw_copyable(screen, card, "Exercise link",
                    "The task is locked and solutions are hidden: students look for the fewest links.",
                    work.share_url(exercise));
      draw_copyable(screen, card, "Exercise embed code", "The same exercise, for a course page.", embed_code(exercise));
    }
  });
}

} // namespace laconic::web
