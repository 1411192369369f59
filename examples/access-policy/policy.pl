% Who may do what to which document. Roles and folders are fixed here; people come from the host.

%! has_role(+User:atom, -Role:atom) is nondet.
%  The roles that User was given.
:- dynamic has_role/2.

%! suspended(+User:atom) is semidet.
%  A suspended user may do nothing.
:- dynamic suspended/1.

% includes(Role, Other): Role may do all that Other may.
includes(admin, editor).
includes(editor, reader).
includes(accountant, reader).

% grant(Role, Action, Place): on Place and all that is inside it.
grant(reader, read, handbook).
grant(editor, write, handbook).
grant(accountant, read, finance).
grant(admin, delete, everything).

% inside(Place, Folder).
inside(handbook, everything).
inside(finance, everything).
inside('holidays.md', handbook).
inside('payroll.csv', finance).

%! allowed(+User:atom, +Action:atom, +Place:atom) is semidet.
%  Whether the policy lets User do Action on Place.
allowed(User, Action, Place) :-
    reason(User, Action, Place, _, _),
    !.

%! reason(+User:atom, +Action:atom, +Place:atom, -Role:atom, -Folder:atom) is nondet.
%  Each grant that lets User do Action on Place, for an audit log.
reason(User, Action, Place, Role, Folder) :-
    \+ suspended(User),
    has_role(User, Given),
    acts_as(Given, Role),
    within(Place, Folder),
    grant(Role, Action, Folder).

%! actions(+User:atom, +Place:atom, -Actions:list(atom)) is det.
%  All that User may do on Place, in alphabetical order.
actions(User, Place, Actions) :-
    aggregate_all(set(Action), reason(User, Action, Place, _, _), Actions).

acts_as(Role, Role).
acts_as(Role, Other) :-
    includes(Role, Next),
    acts_as(Next, Other).

within(Place, Place).
within(Place, Outer) :-
    inside(Place, Folder),
    within(Folder, Outer).
