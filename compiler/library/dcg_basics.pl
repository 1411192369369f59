% library(dcg/basics): non-terminals for text as a list of codes.
%
% The loops are plain predicates with one clause, so that they never push a choice point.

:- module(dcg_basics,
          [ string//1, string_without//2, remainder//1, eos//0, eol//0,
            white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0, nonblank//1, nonblanks//1,
            digit//1, digits//1, xdigit//1, xdigits//1,
            integer//1, float//1, number//1, xinteger//1,
            atom//1, alpha_to_lower//1, prolog_var_name//1
          ]).

string([], Rest, Rest).
string([Code|Codes], [Code|Input], Rest) :- string(Codes, Input, Rest).

string_without(Stops, Codes, Input, Rest) :-
    ( string(Stops) -> string_codes(Stops, StopCodes) ; StopCodes = Stops ),
    until(Input, StopCodes, Codes, Rest).

until(Input, Stops, Codes, Rest) :-
    (   Input = [Code|More], Codes = [Code|Others], \+ memberchk(Code, Stops)
    ->  until(More, Stops, Others, Rest)
    ;   Codes = [], Rest = Input
    ).

remainder(Input, Input, []).

eos([], []).

eol(Input, Rest) :-
    (   Input = [0'\n|More] -> Rest = More
    ;   Input = [0'\r, 0'\n|More] -> Rest = More
    ;   Input = [], Rest = []
    ).

% The classes of characters. ASCII is settled by comparisons, which compile to a few instructions.

:- unfold(is_space(_)).
is_space(Code) :-
    (   integer(Code), Code >= 0, Code < 128, ( Code < 28 -> true ; Code > 31 )
    ->  ( Code =:= 32 -> true ; Code >= 9, Code =< 13 )
    ;   nonvar(Code), ( code_type(Code, space) -> true )
    ).

:- unfold(is_white(_)).
is_white(Code) :-
    ( integer(Code) -> ( Code =:= 32 -> true ; Code =:= 9 ) ; nonvar(Code), code_type(Code, white) ).

:- unfold(is_graph(_)).
is_graph(Code) :-
    ( integer(Code), Code >= 0, Code < 127 -> Code > 32 ; code_type(Code, graph) ).

:- unfold(is_digit(_)).
is_digit(Code) :- ( integer(Code) -> Code >= 0'0, Code =< 0'9 ; code_type(Code, digit) ).

white([Code|Rest], Rest) :- is_white(Code).

whites(Input, Rest) :- ( Input = [Code|More], is_white(Code) -> whites(More, Rest) ; Rest = Input ).

blank([Code|Rest], Rest) :- is_space(Code).

blanks(Input, Rest) :- ( Input = [Code|More], is_space(Code) -> blanks(More, Rest) ; Rest = Input ).

blanks_to_nl(Input, Rest) :-
    (   Input = [Code|More]
    ->  ( Code = 0'\n -> Rest = More ; is_space(Code), blanks_to_nl(More, Rest) )
    ;   Input = [], Rest = []
    ).

nonblank(Code, [Code|Rest], Rest) :- is_graph(Code).

nonblanks(Codes, Input, Rest) :-
    (   Input = [Code|More], Codes = [Code|Others], is_graph(Code)
    ->  nonblanks(Others, More, Rest)
    ;   Codes = [], Rest = Input
    ).

digit(Code, [Code|Rest], Rest) :- is_digit(Code).

digits(Codes, Input, Rest) :- digit_run(Input, Codes, [], Rest).

digit_run(Input, Codes, Tail, Rest) :-
    (   Input = [Code|More], Codes = [Code|Others], is_digit(Code)
    ->  digit_run(More, Others, Tail, Rest)
    ;   Codes = Tail, Rest = Input
    ).

xdigit(Weight, [Code|Rest], Rest) :- code_type(Code, xdigit(Weight)).

xdigits(Weights, Input, Rest) :-
    (   Weights = [Weight|Others], xdigit(Weight, Input, More)
    ->  xdigits(Others, More, Rest)
    ;   Weights = [], Rest = Input
    ).

% Numbers. One that is given is written, and not read.

integer(Integer, Input, Rest) :-
    (   nonvar(Integer)
    ->  written('~d', Integer, Input, Rest)
    ;   signed_digits(Codes, [], Input, Rest),
        number_codes(Integer, Codes)
    ).

number(Number, Input, Rest) :-
    (   var(Number)
    ->  signed_digits(Codes, Fraction, Input, AfterWhole),
        fraction(Fraction, Exponent, AfterWhole, AfterFraction),
        exponent(Exponent, AfterFraction, Rest),
        number_codes(Number, Codes)
    ;   number(Number)
    ->  written('~w', Number, Input, Rest)
    ;   throw(error(type_error(number, Number), _))
    ).

float(Float, Input, Rest) :- number(Float, Input, Rest), float(Float).

signed_digits(Codes, Tail, Input, Rest) :-
    (   Input = [0'-|Unsigned] -> Codes = [0'-, First|Others]
    ;   Input = [0'+|Unsigned] -> Codes = [First|Others]
    ;   Unsigned = Input, Codes = [First|Others]
    ),
    Unsigned = [First|More],
    is_digit(First),
    digit_run(More, Others, Tail, Rest).

fraction(Codes, Tail, Input, Rest) :-
    (   Input = [0'., First|More], is_digit(First)
    ->  Codes = [0'., First|Others], digit_run(More, Others, Tail, Rest)
    ;   Codes = Tail, Rest = Input
    ).

exponent(Codes, Input, Rest) :-
    (   Input = [Mark|More], ( Mark = 0'e -> true ; Mark = 0'E )
    ->  Codes = [0'e|Power], signed_digits(Power, [], More, Rest)
    ;   Codes = [], Rest = Input
    ).

xinteger(Integer, Input, Rest) :-
    (   integer(Integer)
    ->  written('~16r', Integer, Input, Rest)
    ;   (   Input = [0'-|Unsigned] -> Sign = -1
        ;   Input = [0'+|Unsigned] -> Sign = 1
        ;   Unsigned = Input, Sign = 1
        ),
        xdigit(First, Unsigned, More),
        hexadecimal(More, First, Size, Rest),
        Integer is Sign * Size
    ).

hexadecimal(Input, SoFar, Value, Rest) :-
    (   xdigit(Weight, Input, More)
    ->  Next is SoFar * 16 + Weight, hexadecimal(More, Next, Value, Rest)
    ;   Value = SoFar, Rest = Input
    ).

% Names.

atom(Term, Input, Rest) :-
    ( var(Term) -> throw(error(instantiation_error, _)) ; written('~w', Term, Input, Rest) ).

written(Format, Term, Input, Rest) :- format(codes(Input, Rest), Format, [Term]).

alpha_to_lower(Lower, [Code|Rest], Rest) :-
    (   var(Code)
    ->  Code = Lower
    ;   code_type(Code, upper(Folded))
    ->  Lower = Folded
    ;   code_type(Code, lower), Lower = Code
    ).

prolog_var_name(Name, [First|Input], Rest) :-
    ( code_type(First, prolog_var_start) -> true ),
    name_codes(Input, Codes, Rest),
    atom_codes(Name, [First|Codes]).

name_codes(Input, Codes, Rest) :-
    (   Input = [Code|More], code_type(Code, prolog_identifier_continue)
    ->  Codes = [Code|Others], name_codes(More, Others, Rest)
    ;   Codes = [], Rest = Input
    ).
