#include "core/formats/text/text.hpp"
#include "tests/support/fixtures.hpp"

#include <catch2/catch.hpp>

namespace laconic::testing {
namespace {

std::string as_utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); at += code_point_at(text, at).length) {
    const char32_t value = code_point_at(text, at).value;
    const std::array halves{static_cast<char>(value & 255U), static_cast<char>(value >> 8U)};
    bytes += {halves.at(big_endian ? 1 : 0), halves.at(big_endian ? 0 : 1)};
  }
  return bytes;
}

std::string notes_of(const std::string& bytes) {
  std::string text;
  for (const Diagnostic& note : read_file({{}, bytes}).contents.notes) {
    text += note.cause + "\n";
  }
  return text;
}

} // namespace

TEST_CASE("each format's sample is the same machine, however it was saved") {
  const std::string name =
      GENERATE("machine.task", "machine.gen", "machine-xml.gen", "machine.fsm", "machine.xml", "machine.wmod",
               "machine.ads", "machine.aut", "machine.jff", "machine-8.jff", "machine.dot", "machine.txt");
  const std::string clean = file_text(source_path("tests/data/formats/" + name));
  const std::string western = replaced(clean, "é", "\xE9");
  const bool numbered = name == "machine.ads";
  const NameSet expected =
      numbered ? NameSet{"0 11 1", "1 10 0", "1 12 2"} : NameSet{"0 départ 1", "1 done 0", "1 fail 2"};
  for (const std::string& saved :
       {clean, "\uFEFF" + clean, replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"),
        "\n\n" + replaced(clean, "\n", " \t\n"), as_utf16("\uFEFF" + clean, false), as_utf16("\uFEFF" + clean, true),
        as_utf16(clean, false), western, replaced(western, "UTF-8", "ISO-8859-1"),
        replaced(clean, "UTF-8", "ISO-8859-1"), clean + "\x1A"}) {
    CAPTURE(name, saved.substr(0, 60));
    const Model model = model_of(saved);
    CHECK(transitions_of(model) == expected);
    CHECK(model.initial == std::vector{model.states.find("0")});
    CHECK(marked_of(model) == (name == "machine.aut" ? NameSet{} : NameSet{"0"}));
  }
}

TEST_CASE("what is written reads back the same, or its loss is said") {
  const Model model =
      model_of(R"task(agent A owns "<img src=x onerror=alert(1)>" %s%n "a##b" 搬送 "say \"hi\", \\n &amp;" idle
marked "s 2"
initial 7
uncontrollable %s%n
"s 2" -"<img src=x onerror=alert(1)>"-> EVENTS -%s%n-> 7 -"a##b"-> "s 2" -搬送-> "s 2" -"say \"hi\", \\n &amp;"-> "(a,b)"
position 7 10 20
position "s 2" 30 -40
position EVENTS 0 0
position "(a,b)" 5 5)task");
  for (const OutputFormat& format : output_formats()) {
    const Written written = write_models({&model, 1}, format);
    const std::string losses = listed(written.losses);
    CAPTURE(format.name, written.text, losses);
    const Model back = model_of(written.text);
    const auto said = [&losses](const char* what) { return losses.find(what) != std::string::npos; };
    CHECK(back.transitions.size() == 5);
    CHECK((transitions_of(back) == transitions_of(model)) != said("states are numbered"));
    CHECK((back.states[back.initial.at(0)] == "7") != said("states are numbered"));
    CHECK((marked_of(back) == NameSet{"s 2"}) != said("markings"));
    CHECK(back.events.has("idle") != said("events without a transition"));
    CHECK((back.team.agents.size() == 1) != said("agents"));
    CHECK(back.traits.at(back.events.find("%s%n")).uncontrollable != said("controllability"));
    CHECK((back.positions.size() == 4 && back.positions.at(back.states.find("s 2")).y == -40) != said("positions"));
  }
}

TEST_CASE("every short name of punctuation survives every format, as a state and as an event") {
  std::vector<std::string> signs{"→", "–", "“"};
  for (const char sign : std::string_view(R"(a1!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)")) {
    signs.emplace_back(1, sign);
  }
  const std::string first = GENERATE_COPY(from_range(signs));
  signs.emplace_back();
  std::string text = "initial start\n";
  for (const std::string& second : signs) {
    const std::string name = '"' + replaced(replaced(first + second, "\\", "\\\\"), "\"", "\\\"") + '"';
    text += "start -" + name + "-> " + name + " -back-> start\n";
  }
  const Model model = model_of(text);
  for (const OutputFormat& format : output_formats()) {
    const Written written = write_models({&model, 1}, format);
    const std::string losses = listed(written.losses);
    CAPTURE(first, format.name, losses);
    const Model back = model_of(written.text);
    CHECK(back.transitions.size() == 2 * signs.size());
    if (losses.find("numbered") == std::string::npos) {
      CHECK(transitions_of(back) == transitions_of(model));
    }
  }
}

TEST_CASE("libFAUDES: indices are not names, and flags are not states") {
  const Model model =
      model_of(R"(<Generator> g <A> a+b +Co+ "x&amp;y" 0x1 </A> <S> "2#7" 0x02 <Consecutive> 1 2 </Consecutive> </S>
    <T> "2" a+b 2 <Timing> <I> 9 </I> </Timing> 1 'x&amp;y' 7 % comment
    </T> <I> 7 </I> <M> <Consecutive> 1 2 </Consecutive> </M> </Generator>)");
  CHECK(transitions_of(model) == NameSet{"2 a+b 2_3", "1 x&y 2"});
  CHECK(marked_of(model) == NameSet{"1", "2_3"});
  CHECK(model.traits[0].unobservable);
  CHECK(model.traits[1].uncontrollable);
}

TEST_CASE("DOT: defaults, chains, subgraphs, ports and strictness") {
  const Model model = model_of(
      R"(/* c */ DiGraph { rankdir=LR; a; node [shape=doublecircle] b; node [shape=circle]; "" [shape=none]; "" -> a
    edge [label="x" + "y"] a -> b:n -> c; subgraph { edge [label=<<b>z</b>>] c -> {a b} } c -> c; a -> c [label=r dir=back] })");
  CHECK(transitions_of(model) == NameSet{"a xy b", "b xy c", "c z a", "c z b", "c xy c", "c r a"});
  CHECK(marked_of(model) == NameSet{"b"});
  CHECK(model.initial == std::vector{model.states.find("a")});
  CHECK(transitions_of(model_of("strict digraph { a -> b [label=e]; a -> b [label=f] }")) == NameSet{"a f b"});
  CHECK(transitions_of(model_of("digraph { node [shape=point]; a -> b [label=e] }")) == NameSet{"a e b"});
}

TEST_CASE("Aldebaran: labels may hold anything, and wrong counts are a warning") {
  const std::string text = "des (1, 9, 9)\n(1, \"f(a, \"b\")\", 0)\n(0, tau ,1)";
  CHECK(transitions_of(model_of(text)) == NameSet{"1 f(a, \"b\") 0", "0 (silent) 1"});
  CHECK_THAT(notes_of(text), Catch::Contains("declares 9 transitions and 9 states, but the file has 2 and 2"));
}

TEST_CASE("what cannot be read faithfully is refused with its cause") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>(
      {{"<Generator><A>a</A><T>1 b 2</T></Generator>", "1:25 the event 'b' is not in the alphabet"},
       {"<Generator>\n<T>1 a 2", "2:1 the section 'T' is never closed"},
       {"<Generator><T>1 a</T></Generator>", "expected a state"},
       {"2\n\na 0 2\ne b c o\n\nb 0 0", "6:1 expected another transition of state 'a'"},
       {"1\n\na 0 1\ne a c o 0.5", "probabilities"},
       {"1\n\na 0 1\ne b c o", "the state 'b' has no block"},
       {"des (0 1/2 1,0,2)", "probabilities"},
       {"State size:\n2\nTransitions:\n0 1 2", "4:5 there is no state '2'"},
       {"graph { a -- b }", "undirected"},
       {"digraph { a -> b }", "no edge of this graph has a label"},
       {"<structure><type>turing</type></structure>", "a Turing machine"},
       {"<Module><ComponentList><GroupNode/></ComponentList></Module>", "group nodes"},
       {"<Automata>\n<Automaton>", "not well formed"},
       {"<Automaton Name='x'/>", "root 'Automaton'"},
       {"<?xml version='1.0' encoding='Shift_JIS'?><Module Name='\x94\xC0'/>",
        "the encoding 'shift_jis' is not supported"},
       {"0\n(0, 1, 'a&!b', 0)", "is a formula"},
       {"des (0,1,1)\n(0,i,0)",
        "2:1 the automaton has a silent move ('i') from state '0' to '0'; a task has none, so determinise it"}}));
  CHECK_THAT(refusal_of(text), Catch::Contains(expected));
}

TEST_CASE("owners given from outside may have commas in their events") {
  Selection selection;
  selection.owners = {{"A", {"f(a, b),g"}}, {"B", {"g, h"}}};
  const Task task = read_task("des (0,3,1)\n(0,\"f(a, b)\",0)\n(0,g,0)\n(0,h,0)", selection);
  CHECK(names_of(task, task.team.owned.list()) == "f(a, b):A g:A g:B h:B");
}

} // namespace laconic::testing
