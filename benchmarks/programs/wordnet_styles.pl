% Other ways in which people write queries, over word/3, hypernym/2 and gloss/2.

root(Synset, Root) :- hypernym(Synset, Broader), !, root(Broader, Root).
root(Root, Root).

path(Synset, [Synset|Above]) :- ( hypernym(Synset, Broader) -> path(Broader, Above) ; Above = [] ).

related(A, B) :- hypernym(A, B).
related(A, B) :- hypernym(B, A).

is_open(Part) :- member(Part, [noun, verb]).

bench(roots, N) :- aggregate_all(sum(Root), (word(S, _, _), root(S, Root)), N).
bench(paths, N) :- aggregate_all(max(Length), (word(S, _, noun), path(S, Path), length(Path, Length)), N).
bench(long_glosses, N) :-
    aggregate_all(count, (word(S, Word, _), gloss(S, Text), atom_length(Word, W), atom_length(Text, T), T > 10 * W), N).
bench(two_parts, N) :-
    setof(Word, S^T^P^(word(S, Word, noun), word(T, Word, P), P \== noun, is_open(P)), Words),
    length(Words, N).
bench(neighbours, N) :- aggregate_all(count, (word(A, _, _), related(A, B), word(B, _, _)), N).
