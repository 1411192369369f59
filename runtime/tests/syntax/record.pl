% Records what SWI-Prolog reads and writes for each case of a table:
%
%     swipl record.pl <terms.txt >new.txt
%
% A case is a line of text. Below it, indented, come its write_canonical, writeq and write forms,
% or its error. A line that starts with ":- op" is also run, and one that starts with % is kept.

:- initialization(main, main).

main :-
    prompt(_, ''),
    read_string(user_input, _, Text),
    split_string(Text, "\n", "", Lines),
    forall(member(Line, Lines), record(Line)).

record("") :- !.
record(Line) :- string_concat("    ", _, Line), !.
record(Line) :- string_concat("%", _, Line), !, writeln(Line).
record(Line) :- string_concat(":- op", _, Line), !, writeln(Line), term_string((:- Goal), Line), Goal.
record(Line) :-
    writeln(Line),
    catch(outcome(Line), error(syntax_error(Code), _), failure(Code)).

outcome(Line) :-
    term_string(Term, Line, [variable_names(Names)]),
    format("    ~k~n", [Term]),
    forall(member(Quoted, [true, false]),
           format("    ~W~n", [Term, [quoted(Quoted), numbervars(true), variable_names(Names),
                                      character_escapes_unicode(false)]])).

failure(Code) :-
    functor(Code, Name, _),
    format("    error: ~w~n", [Name]).
