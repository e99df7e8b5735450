# Event 11 is départ.
MACHINE

State size (State set will be (0,1....,size-1)):
3

Marker states:
0

Vocal states:
1 10

Transitions:
0 11 1
1 10 0
1 12 2
