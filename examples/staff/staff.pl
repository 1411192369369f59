%! employee(?Name:atom, ?Department:atom, ?Salary:integer, ?Manager:atom) is nondet.

outearns(Name, Manager, Margin) :-
    employee(Name, _, Salary, Manager),
    employee(Manager, _, Theirs, _),
    Salary > Theirs,
    Margin is Salary - Theirs.

:- table reports_to/2.
reports_to(Name, Boss) :- employee(Name, _, _, Boss), Boss \== ''.
reports_to(Name, Boss) :- reports_to(Name, Middle), employee(Middle, _, _, Boss), Boss \== ''.

%! leave(?Name:atom, ?Days:integer) is nondet.
:- dynamic leave/2.
