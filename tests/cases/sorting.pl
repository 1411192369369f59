% Sorting lists that are long enough for their keys to be abbreviated.

% Keys of each kind, from a number.
key(integer, N, Key) :- Key is N mod 41 - 20.
key(wide, N, Key) :- Key is (N mod 21 - 10) * (1 << 57).
key(float, N, Key) :- Key is (N mod 41 - 20) / 8.0.
key(mixed, N, Key) :- Kind is N mod 5, nth0(Kind, [integer, float, atom, pair, wide], Name), key(Name, N, Key).
key(atom, N, Key) :- letters(N, Codes), atom_codes(Key, Codes).
key(prefixed, N, Key) :- letters(N, Codes), append(`a_long_shared_prefix`, Codes, All), atom_codes(Key, All).
key(late, N, Key) :- letters(N, Codes), First is 0'a + N mod 2, append([First|`________`], Codes, All), atom_codes(Key, All).
key(pair, N, Left-Right) :- Left is N mod 7, key(atom, N, Right).
key(list, N, Codes) :- letters(N, Codes).
key(nested, N, f(f(f(f(f(f(Key))))))) :- key(integer, N, Key).

letters(N, Codes) :-
    Length is N mod 4,
    findall(Code, ( between(1, Length, I), J is (N >> (2 * I)) mod 4, nth0(J, [0'a, 0'b, 233, 20013], Code) ), Codes).

rows(Kind, Count, Rows) :-
    findall(Key-I, ( between(1, Count, I), N is I * I * 7919 mod 10007, key(Kind, N, Key) ), Rows).

% A number that depends on which rows there are and on their order.
digest([], Digest, Digest).
digest([_-I|Rows], Before, Digest) :- After is (Before * 31 + I) mod 1000003, digest(Rows, After, Digest).

digests(Kind, Digests) :-
    member(Kind, [integer, wide, float, mixed, atom, prefixed, late, pair, list, nested]),
    rows(Kind, 203, Rows),
    findall(Digest, ( sorted(Rows, Sorted), digest(Sorted, 0, Digest) ), Digests).

sorted(Rows, Sorted) :- member(Order, [@<, @=<, @>, @>=]), sort(1, Order, Rows, Sorted).
sorted(Rows, Sorted) :- keysort(Rows, Sorted).
sorted(Rows, Sorted) :- reverse(Rows, Reversed), msort(Reversed, Sorted).

ascends([_]).
ascends([A, B|Rest]) :- A @=< B, ascends([B|Rest]).

%?- digests(Kind, Digests).
%   Kind = integer, Digests = [321979,863363,122250,764328,863363,863363]
%   Kind = wide, Digests = [621328,413418,423663,706010,413418,413418]
%   Kind = float, Digests = [321979,863363,122250,764328,863363,863363]
%   Kind = mixed, Digests = [243667,98860,921947,201760,98860,98860]
%   Kind = atom, Digests = [86097,126216,794180,24371,126216,126216]
%   Kind = prefixed, Digests = [86097,126216,794180,24371,126216,126216]
%   Kind = late, Digests = [633271,521309,763891,477228,521309,521309]
%   Kind = pair, Digests = [941927,256733,336381,94723,256733,256733]
%   Kind = list, Digests = [86097,126216,794180,24371,126216,126216]
%   Kind = nested, Digests = [321979,863363,122250,764328,863363,863363]
%?- forall(( between(1, 70, N), rows(mixed, N, Rows) ), ( msort(Rows, S), length(S, N), ascends(S) )).
%   N = V1, Rows = V2, S = V3
%?- msort([0.0, -0.0, 1.5NaN, 1.0Inf, -1.0Inf, 2.5, -2.5, 5.0e-324, -5.0e-324], L).
%   L = [1.5NaN,-1.0Inf,-2.5,-5.0e-324,-0.0,0.0,5.0e-324,2.5,1.0Inf]
%?- sort(["b", "", "ab", "a", "abcdefghij", "abcdefghi", "b", "B"], L).
%   L = ["","B","a","ab","abcdefghi","abcdefghij","b"]
%?- sort([b, [], '', a, 'A', z, {}, '[]'], L).
%   L = [[],'','A','[]',a,b,z,{}]
%?- member(O, [@<, @=<, @>, @>=]), sort(0, O, [3, -1, 3, 0, -576460752303423488, 576460752303423487], L).
%   O = @<, L = [-576460752303423488,-1,0,3,576460752303423487]
%   O = @=<, L = [-576460752303423488,-1,0,3,3,576460752303423487]
%   O = @>, L = [576460752303423487,3,0,-1,-576460752303423488]
%   O = @>=, L = [576460752303423487,3,3,0,-1,-576460752303423488]
%?- sort([2, 1], @<, [f(a, g(2)), f(b, g(1)), f(c, g(2))], L).
%   L = [f(b,g(1)),f(a,g(2))]
%?- sort(0, >=, [1, 2], L).
%   L = [2,1]
%?- sort(2, @<, [f(1), f(2)], _).
%   error existence_error(argument,2,f(1))
%?- sort(1, @<, [a], _).
%   error type_error(compound,a)
%?- sort(-1, @<, [a], _).
%   error domain_error(not_less_than_one,-1)
%?- sort([0], @<, [a], _).
%   error domain_error(not_less_than_one,0)
%?- sort(1.0, @<, [], _).
%   error type_error(sort_key,1.0)
%?- sort(0, =, [a], _).
%   error domain_error(order,=)
%?- _L = [b, a|_L], sort(_L, S).
%   S = [a,b]
%?- _L = [b, a|_L], catch(msort(_L, _), error(type_error(Type, _), _), true).
%   Type = list
