:- module(colours, [colour/1, mix/2, area/2]).

:- set_prolog_flag(unknown, fail).

colour(red).
colour(blue).

mix(Colour, Mixed) :- helper(Colour, Mixed).

helper(Colour, light(Colour)).

area(_, unknown).

lenient :- \+ absent.
