% Other ways in which people write queries, over employee/5 and dept/2.

band(Salary, low) :- Salary < 60000, !.
band(Salary, middle) :- Salary < 140000, !.
band(_, high).

level(nobody, Level, Level) :- !.
level(Employee, Below, Level) :-
    employee(Employee, _, _, Manager, _),
    !,
    Next is Below + 1,
    level(Manager, Next, Level).

salaries(Dept, Salaries) :- findall(Salary, employee(_, Dept, Salary, _, _), Salaries).

total([], Total, Total).
total([Number|Numbers], SoFar, Total) :- Next is SoFar + Number, total(Numbers, Next, Total).

bonus(Salary, Age, Bonus) :-
    (   Age >= 60 -> Bonus is Salary // 10
    ;   Age >= 40 -> Bonus is Salary // 20
    ;   Bonus = 500
    ).

young_team(Manager) :-
    employee(Manager, _, _, _, 67),
    once(employee(_, _, _, Manager, _)),
    forall(employee(_, _, _, Manager, Age), Age < 50).

bench(bands, N) :- aggregate_all(count, (employee(_, _, Salary, _, _), band(Salary, Band), Band == high), N).
bench(levels, N) :-
    aggregate_all(sum(Level), (employee(E, _, _, _, Age), Age < 22, level(E, 0, Level)), N).
bench(mean_pay, N) :-
    aggregate_all(max(Mean), (dept(D, _), salaries(D, All), length(All, Size), total(All, 0, Sum), Mean is Sum // Size), N).
bench(bonuses, N) :- aggregate_all(sum(B), (employee(_, _, Salary, _, Age), bonus(Salary, Age, B)), N).
bench(young_teams, N) :- findall(Manager, young_team(Manager), Managers), length(Managers, N).

% One question, in a good order of goals and in a bad one.
bench(good_order, N) :-
    aggregate_all(count, (dept(D, 1), employee(M, D, _, _, 30), employee(_, _, Salary, M, _), Salary > 100000), N).
bench(bad_order, N) :-
    aggregate_all(count, (employee(_, _, Salary, M, _), employee(M, D, _, _, 30), dept(D, 1), Salary > 100000), N).
