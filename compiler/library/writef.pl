% Edinburgh's formatted write. Whatever is not a directive with its arguments is written as it is.

:- module(writef, [writef/1, writef/2]).

writef(Template) :- writef(Template, []).

writef(Template, Arguments) :-
    format(codes(Codes), '~s', [Template]),
    write_codes(Codes, Arguments).

write_codes([], _).
write_codes([Code|Codes], Arguments) :-
    (   Code == 0'%, directive(Codes, Rest, Arguments, Left)
    ->  write_codes(Rest, Left)
    ;   Code == 0'\\, escape(Codes, Rest, Escaped)
    ->  put_code(Escaped),
        write_codes(Rest, Arguments)
    ;   put_code(Code),
        write_codes(Codes, Arguments)
    ).

directive([0'w|Rest], Rest, [Term|Left], Left) :- write(Term).
directive([0'd|Rest], Rest, [Term|Left], Left) :- write(Term).
directive([0'p|Rest], Rest, [Term|Left], Left) :- print(Term).
directive([0's|Rest], Rest, [Text|Left], Left) :- format('~s', [Text]).
directive([0'n|Rest], Rest, [Code|Left], Left) :- put_code(Code).
directive([0'r|Rest], Rest, [Term, Times|Left], Left) :- forall(between(1, Times, _), write(Term)).
directive([0'f|Rest], Rest, Left, Left) :- ttyflush.
directive(Codes, Rest, [Term|Left], Left) :-
    decimal(Codes, [Side|Rest], Width),
    alignment(Side, Format),
    format(string(Field), Format, [Term, Width]),
    write(Field).

alignment(0'l, '~w~t~*|').
alignment(0'r, '~t~w~*|').
alignment(0'c, '~t~w~t~*|').

escape([0'n|Rest], Rest, 0'\n).
escape([0'l|Rest], Rest, 0'\n).
escape([0'r|Rest], Rest, 0'\r).
escape([0't|Rest], Rest, 0'\t).
escape([0'\\|Rest], Rest, 0'\\).
escape([0'%|Rest], Rest, 0'%).
escape(Codes, Rest, Code) :- decimal(Codes, Rest, Code).

decimal([Code|Codes], Rest, Value) :- digit(Code, First), more_digits(Codes, Rest, First, Value).

more_digits([Code|Codes], Rest, Before, Value) :-
    digit(Code, Digit),
    !,
    Next is 10 * Before + Digit,
    more_digits(Codes, Rest, Next, Value).
more_digits(Rest, Rest, Value, Value).

digit(Code, Digit) :- Code >= 0'0, Code =< 0'9, Digit is Code - 0'0.
