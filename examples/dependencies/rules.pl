% Questions about package(Name, Kilobytes) and depends(Package, Dependency), which has cycles. Try:
%
%     sprolog repl packages.pl rules.pl -q 'needs(git, X)'

%! needs(?Package:atom, ?Dependency:atom) is nondet.
%  Package depends on Dependency, directly or through other packages.

:- table needs/2.
needs(Package, Dependency) :-
    depends(Package, Dependency).
needs(Package, Dependency) :-
    needs(Package, Between),
    depends(Between, Dependency).

%! on_cycle(?Package:atom) is nondet.
%  Package needs itself.

on_cycle(Package) :-
    package(Package, _),
    needs(Package, Package).

%! depth(?Package:atom, ?Dependency:atom, -Steps:integer) is nondet.
%  The shortest chain from Package to Dependency has Steps links.

:- table depth(_, _, min).
depth(Package, Dependency, 1) :-
    depends(Package, Dependency).
depth(Package, Dependency, Steps) :-
    depth(Package, Between, Before),
    depends(Between, Dependency),
    Steps is Before + 1.

%! installs(?Package:atom, ?Part:atom) is nondet.
%  Part is Package or something that it needs. The table gives each once, even on a cycle.

:- table installs/2.
installs(Package, Package) :-
    package(Package, _).
installs(Package, Part) :-
    needs(Package, Part).

%! footprint(?Package:atom, -Kilobytes:integer) is nondet.
%  Package and all that it needs take Kilobytes on disk.

footprint(Package, Kilobytes) :-
    package(Package, _),
    aggregate_all(sum(Size), (installs(Package, Part), package(Part, Size)), Kilobytes).

%! adds(+Package:atom, +Present:atom, -Part:atom) is nondet.
%  Installing Package brings Part to a system that has only Present and what it needs.

adds(Package, Present, Part) :-
    installs(Package, Part),
    \+ installs(Present, Part).
