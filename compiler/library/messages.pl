% Messages on standard error.
%
% A message is first made into a list of parts: Format-Arguments, nl, and a few more.

:- module(messages, [print_message/2, print_message_lines/3, ansi_format/3, time/1]).

print_message(Kind, Message) :-
    message_parts(Message, Parts),
    (   hook(message_hook(Message, Kind, Parts))
    ->  true
    ;   ( Kind == silent ; is_debug(Kind) )
    ->  true
    ;   print_message_lines(user_error, kind(Kind), Parts)
    ).

is_debug(Kind) :- nonvar(Kind), Kind = debug(_).

message_parts(Message, ['Unknown message: ~p'-[Message]]) :- var(Message), !.
message_parts(Message, Parts) :- hook(prolog:message(Message, Parts, [])), !.
message_parts(error(Formal, _), Parts) :-
    nonvar(Formal),
    hook(prolog:error_message(Formal, Parts, [])),
    !.
message_parts(format(Format, Arguments), [Format-Arguments]) :- !.
message_parts(error(Formal, Context), ['~w'-[Words]]) :- !, '$describe'(error(Formal, Context), Words).
message_parts(Message, ['Unknown message: ~p'-[Message]]).

% Calls a predicate that the program may have defined.
hook(Goal) :- predicate_property(Goal, defined), call(Goal).

print_message_lines(Stream, Prefix, Parts) :-
    ( Prefix = kind(Kind) -> kind_prefix(Kind, Stream, Start) ; Start = Prefix ),
    (   Parts = [at_same_line|Rest]
    ->  print_parts(Rest, Stream, Start)
    ;   print_parts([nl_if_needed|Parts], Stream, Start)
    ).

kind_prefix(error, Stream, '\e[1;31mERROR:\e[0m ') :- takes_colour(Stream), !.
kind_prefix(warning, Stream, '\e[1;33mWarning:\e[0m ') :- takes_colour(Stream), !.
kind_prefix(Kind, _, Prefix) :- kind_prefix(Kind, Prefix).

takes_colour(Stream) :- stream_property(Stream, tty(true)), '$colour_is_welcome'.

kind_prefix(error, 'ERROR: ') :- !.
kind_prefix(warning, 'Warning: ') :- !.
kind_prefix(informational, '% ') :- !.
kind_prefix(information, '% ') :- !.
kind_prefix(_, '').

print_parts([], Stream, _) :- nl(Stream).
print_parts([Part|Parts], Stream, Prefix) :-
    (   Part == flush, Parts == []
    ->  flush_output(Stream)
    ;   print_part(Part, Stream, Prefix),
        print_parts(Parts, Stream, Prefix)
    ).

print_part(nl_if_needed, Stream, Prefix) :- !, format(Stream, '~N', []), print_part(Prefix, Stream, '').
print_part(nl, Stream, Prefix) :- !, nl(Stream), print_part(Prefix, Stream, '').
print_part(flush, Stream, _) :- !, flush_output(Stream).
print_part(full_stop, Stream, _) :- !, write(Stream, '.').
print_part(url(Place), Stream, _) :- !, write(Stream, Place).
print_part(ansi(_, Format, Arguments), Stream, _) :- !, format(Stream, Format, Arguments).
print_part(Format-Arguments, Stream, _) :- !, format(Stream, Format, Arguments).
print_part(Format, Stream, _) :- format(Stream, Format, []).

ansi_format(Attributes, Format, Arguments) :-
    (   takes_colour(current_output),
        findall(Code, attribute_code(Attributes, Code), Codes),
        Codes \== []
    ->  format(string(Text), Format, Arguments),
        forall(member(Code, Codes), format('\e[~dm', [Code])),
        format('~w\e[0m', [Text])
    ;   format(Format, Arguments)
    ).

% The numbers of ECMA-48's graphic renditions.
attribute_code(Attributes, Code) :-
    ( is_list(Attributes) -> member(Attribute, Attributes) ; Attribute = Attributes ),
    rendition(Attribute, Code).

rendition(bold, 1).
rendition(faint, 2).
rendition(italic, 3).
rendition(underline, 4).
rendition(negative, 7).
rendition(fg(Colour), Code) :- colour(Colour, 30, Code).
rendition(bg(Colour), Code) :- colour(Colour, 40, Code).
rendition(hfg(Colour), Code) :- colour(Colour, 90, Code).
rendition(hbg(Colour), Code) :- colour(Colour, 100, Code).

colour(Colour, Base, Code) :-
    nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white], Colour),
    Code is Base + Offset.

:- meta_predicate time(0).

% Reports at each answer, and when the goal fails or raises.
time(Goal) :-
    usage(Start),
    (   catch(call_cleanup(Goal, Last = true), Ball, ( report_usage(Start), throw(Ball) )),
        report_usage(Start),
        ( Last == true -> ! ; true )
    ;   report_usage(Start),
        fail
    ).

usage(usage(Inferences, Processor, Clock)) :-
    statistics(inferences, Inferences),
    statistics(cputime, Processor),
    get_time(Clock).

report_usage(usage(Inferences0, Processor0, Clock0)) :-
    usage(usage(Inferences1, Processor1, Clock1)),
    Inferences is Inferences1 - Inferences0,
    Processor is Processor1 - Processor0,
    Clock is Clock1 - Clock0,
    Share is min(100, round(100 * Processor / max(Clock, 1.0e-6))),
    Rate is round(Inferences / max(Processor, 1.0e-6)),
    Format = '~N% ~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~d Lips)~n',
    format(user_error, Format, [Inferences, Processor, Clock, Share, Rate]).
