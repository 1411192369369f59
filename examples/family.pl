% A family tree. Try:
%
%     sprolog build family.pl
%     ./family -q 'ancestor(ben, X)'

%! parent(?Person:atom, ?Parent:atom) is nondet.
%  Parent is the mother or the father of Person.

parent(ben, david).
parent(ben, jane).
parent(david, hugh).
parent(david, winifred).

%! ancestor(+Person:atom, -Ancestor:atom) is nondet.
%  Ancestor is a parent of Person, or an ancestor of one.

ancestor(Person, Parent) :-
    parent(Person, Parent).
ancestor(Person, Ancestor) :-
    parent(Person, Parent),
    ancestor(Parent, Ancestor).
