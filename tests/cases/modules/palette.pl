:- module(palette, []).

:- reexport(colours, except([area/2, mix/2 as lighten])).
