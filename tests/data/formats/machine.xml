<?xml version="1.0" encoding="UTF-8"?>
<Automata name="cell">
<Automaton name="machine" type="Plant">
<Events><Event id="0" label="départ"/><Event id="5" label="done" controllable="false"/><Event id="1" label="fail"/></Events>
<States><State id="3" name="0" initial="true" accepting="true"/><State id="0" name="1"/><State id="-1" name="2"/></States>
<Transitions>
<Transition source="3" dest="0" event="0"/>
<Transition source="0" dest="3" event="5"/>
<Transition source="0" dest="-1" event="1"/>
</Transitions>
</Automaton>
</Automata>
