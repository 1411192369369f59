% Calling grammar rules. The compiler translates the body in call_dcg/3 where it is known.

:- module(grammar, [phrase/2, phrase/3, phrase_from_file/2, phrase_from_file/3, '$append'/3]).

:- meta_predicate phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?).
:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +).

:- unfold(phrase(_, _)).
phrase(Body, List) :- '$grammar_input'(List), call_dcg(Body, List, []).

:- unfold(phrase(_, _, _)).
phrase(Body, List, Rest) :-
    '$grammar_input'(List),
    '$grammar_input'(Rest),
    call_dcg(Body, List, Rest).

:- unfold(phrase_from_file(_, _)).
phrase_from_file(Body, File) :- phrase_from_file(Body, File, []).

:- unfold(phrase_from_file(_, _, _)).
phrase_from_file(Body, File, Options) :-
    read_file_to_codes(File, Codes, Options),
    call_dcg(Body, Codes, []).

% Terminals whose list has an open end. A program's own append/3 must not be called for them.
'$append'(Terminals, Rest, List) :- append(Terminals, Rest, List).
