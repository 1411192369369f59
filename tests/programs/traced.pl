% What the tests of tracing, help and listing ask about. They name its lines.

%! colour(?Colour) is nondet.
%  Colour is on the palette.
colour(red).
colour(green).

cool(Colour) :-
    colour(Colour),
    Colour \== red.

coolest(Colours) :- findall(Colour, cool(Colour), Colours).

careful :- catch(careless, _, true).

careless :- colour(_), throw(oops).

:- table linked/2.
linked(From, To) :- linked(From, Between), link(Between, To).
linked(From, To) :- link(From, To).

link(a, b).
link(b, a).

:- dynamic seen/1.

%! 'two words'(+Text:list(atom),
%!             -Rest)// is det.
'two words'(_, _) --> [].
