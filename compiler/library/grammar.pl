% Calling grammar rules. The compiler translates the body in call_dcg/3 where it is known.

:- module(grammar, [phrase/2, phrase/3, '$append'/3]).

:- meta_predicate phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?).

:- unfold(phrase(_, _)).
phrase(Body, List) :- '$grammar_input'(List), call_dcg(Body, List, []).

:- unfold(phrase(_, _, _)).
phrase(Body, List, Rest) :-
    '$grammar_input'(List),
    '$grammar_input'(Rest),
    call_dcg(Body, List, Rest).

% Terminals whose list has an open end. A program's own append/3 must not be called for them.
'$append'(Terminals, Rest, List) :- append(Terminals, Rest, List).
