#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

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
       {"<Module><ComponentList><Instance/></ComponentList></Module>", "module instances"},
       {"<Automata>\n<Automaton>", "not well formed"},
       {"<Automaton Name='x'/>", "root 'Automaton'"},
       {"<?xml version='1.0' encoding='Shift_JIS'?><Module Name='\x94\xC0'/>",
        "the encoding 'shift_jis' is not supported"},
       {"0\n(0, 1, 'a&!b', 0)", "is a formula"},
       {"des (0,1,1)\n(0,i,0)",
        "2:1 the automaton has a silent move ('i') from state '0' to '0'; a task has none, so determinise it"}}));
  CHECK_THAT(refusal_of(text), ContainsSubstring(expected));
}

} // namespace laconic::testing
