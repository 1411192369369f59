%! kinds(+A:atom, +S:string, +I:integer, +F:float, +B:boolean, +L:list(list(atom)), +T:list(any),
%!       -All) is det.
%  Markup stays text: [link] <b> `code` https://example.org */
%
%      this_is_not_a_doctest(
kinds(A, S, I, F, B, L, T, all(A, S, I, F, B, L, T)).

%! parts(+All:compound, -A:atom, -S:string, -I:integer, -N:number, -B:boolean,
%!       -L:list(list(integer))) is semidet.
parts(all(A, S, I, N, B, L), A, S, I, N, B, L).

%! match(+Type:atom, ?Self:atom, -Gen:atom) is multi.
match(X, X, X).

%! 'Is It'(+integer) is semidet.
'Is It'(42).

%! mixed(-Value:integer).
mixed(1).
mixed(two).
mixed(3).

%! echo(+In, -Out) is det.
echo(X, X).

/*
%! commented_out(+X) is det.
*/
%!!! A banner is no signature.
