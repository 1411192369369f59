% Atoms, strings and characters. The work is done in Rust. The clauses here pick the built-in for a
% mode, so that a call with one answer needs no choice point.

:- module(text,
          [ atom_concat/3, string_concat/3, text_concat/3, sub_atom/5, sub_string/5, string_code/3,
            char_type/2, code_type/2, normalize_space/2, string_lines/2, atom_prefix/2,
            read_term_from_atom/3, term_string/3, gensym/2, reset_gensym/0, reset_gensym/1,
            concat_atom/2, concat_atom/3, string_to_list/2
          ]).

:- protected([atom_length/2, atom_chars/2, atom_codes/2, char_code/2]).
:- protected([number_codes/2, number_chars/2, atom_concat/3, sub_atom/5]).

:- unfold(atom_concat(_, _, _)).
atom_concat(Front, Back, Whole) :-
    (   var(Front), var(Back)
    ->  '$atom_splits'(0, Front, Back, Whole)
    ;   '$atom_concat'(Front, Back, Whole)
    ).

:- unfold(string_concat(_, _, _)).
string_concat(Front, Back, Whole) :-
    (   var(Front), var(Back)
    ->  '$string_splits'(0, Front, Back, Whole)
    ;   '$string_concat'(Front, Back, Whole)
    ).

:- unfold(sub_atom(_, _, _, _, _)).
sub_atom(Atom, Before, Length, After, Part) :-
    (   '$is_one_part'(Before, Length, After, Part)
    ->  '$sub_atom'(Atom, Before, Length, After, Part)
    ;   '$sub_atoms'(0, 0, 0, Atom, Before, Length, After, Part)
    ).

:- unfold(sub_string(_, _, _, _, _)).
sub_string(String, Before, Length, After, Part) :-
    (   '$is_one_part'(Before, Length, After, Part)
    ->  '$sub_string'(String, Before, Length, After, Part)
    ;   '$sub_strings'(0, 0, 0, String, Before, Length, After, Part)
    ).

:- unfold(string_code(_, _, _)).
string_code(Position, Text, Code) :-
    (   var(Position)
    ->  each_string_code(Position, Text, Code)
    ;   '$string_code'(Position, Text, Code)
    ).

each_string_code(Position, Text, Code) :-
    text_to_string(Text, String),
    sub_string(String, Before, 1, _, Character),
    '$string_code'(1, Character, Code),
    Position is Before + 1.

:- unfold(char_type(_, _)).
char_type(Char, Type) :-
    (   nonvar(Char), nonvar(Type)
    ->  '$char_type'(Char, Type)
    ;   '$char_types'(0, Char, Type)
    ).

:- unfold(code_type(_, _)).
code_type(Code, Type) :-
    (   nonvar(Code), nonvar(Type)
    ->  '$code_type'(Code, Type)
    ;   '$code_types'(0, Code, Type)
    ).

% The unknown texts are strings if a known one is, or else lists if one is, or else atoms.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    (   member(Text, Texts), string(Text)
    ->  Form = string
    ;   member(Text, Texts), nonvar(Text), Text = [First|_]
    ->  ( integer(First) -> Form = codes ; Form = chars )
    ;   Form = atom
    ),
    known_string(Front, FrontString),
    known_string(Back, BackString),
    known_string(Whole, WholeString),
    string_concat(FrontString, BackString, WholeString),
    found_text(Form, FrontString, Front),
    found_text(Form, BackString, Back),
    found_text(Form, WholeString, Whole).

known_string(Text, String) :-
    ( var(Text) -> true ; atom_string(Text, String) ).

found_text(Form, String, Text) :-
    ( var(Text) -> string_as(Form, String, Text) ; atom_string(Text, String) ).

string_as(atom, String, Atom) :- atom_string(Made, String), Atom = Made.
string_as(string, String, String).
string_as(codes, String, Codes) :- string_codes(String, Made), Codes = Made.
string_as(chars, String, Chars) :- string_chars(String, Made), Chars = Made.

normalize_space(Sink, Text) :-
    '$normalize_space'(Text, String),
    (   var(Sink)
    ->  throw(error(instantiation_error, context(system:normalize_space/2, _)))
    ;   Sink =.. [Form, Result], memberchk(Form, [atom, string, codes, chars])
    ->  string_as(Form, String, Result)
    ;   Sink =.. [Form, List, Tail], memberchk(Form, [codes, chars])
    ->  string_as(Form, String, Elements),
        append(Elements, Tail, List)
    ;   compound(Sink)
    ->  throw(error(type_error(output, Sink), context(system:normalize_space/2, _)))
    ;   write(Sink, String)
    ).

string_lines(String, Lines) :-
    (   var(String)
    ->  append(Lines, [""], Ended), !,
        atomics_to_string(Ended, "\n", String)
    ;   split_string(String, "\n", "", Fields),
        ( append(Lines, [""], Fields) -> true ; Lines = Fields )
    ).

% read_term/3 knows the options, but it wants a full stop after any term.
read_term_from_atom(Text, Term, Options) :-
    atom_string(Text, String),
    ( '$normalize_space'(String, "") -> Ended = "" ; string_concat(String, "\n.", Ended) ),
    open_string(Ended, Stream),
    (   catch(read_term(Stream, Term, Options), Ball, ( close(Stream), throw(Ball) ))
    ->  close(Stream)
    ;   close(Stream),
        fail
    ).

term_string(Term, String, Options) :-
    (   var(String)
    ->  with_output_to(string(String), write_term(Term, [quoted(true)|Options]))
    ;   read_term_from_atom(String, Term, Options)
    ).

:- dynamic gensym_count/2.

gensym(Base, Atom) :-
    atom_concat(Base, '', Key),
    ( retract(gensym_count(Key, Last)) -> Count is Last + 1 ; Count = 1 ),
    assertz(gensym_count(Key, Count)),
    atom_concat(Key, Count, Atom).

reset_gensym :- retractall(gensym_count(_, _)).

reset_gensym(Base) :-
    atom_concat(Base, '', Key),
    retractall(gensym_count(Key, _)).

% Old names.

atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).

concat_atom(List, Atom) :-
    (   nonvar(List), List = [Front, Back]
    ->  atom_concat(Front, Back, Atom)
    ;   atomic_list_concat(List, Atom)
    ).

concat_atom(List, Separator, Atom) :- atomic_list_concat(List, Separator, Atom).

string_to_list(String, Codes) :- string_codes(String, Codes).
