% Who earns more than their manager? Try:
%
%     sprolog build employees.pl
%     ./employees -q query --format csv
%     ./employees -q 'payroll(Department, Total)'

% employee(Name, Department, Salary, Manager, Age)
employee(alice, board,       150000, nobody, 58).
employee(bruno, sales,        90000, alice,  47).
employee(chen,  sales,        96000, bruno,  44).
employee(dara,  sales,        93000, bruno,  29).
employee(emil,  engineering, 120000, alice,  51).
employee(farah, engineering, 131000, emil,   42).
employee(goran, engineering,  88000, emil,   45).
employee(hana,  support,      61000, alice,  36).
employee(ivan,  support,      64000, hana,   53).

% department(Name, Floor)
department(board, 3).
department(sales, 1).
department(engineering, 2).
department(support, 1).

%! outearns(?Employee:atom, -Manager:atom, -Margin:integer) is nondet.
%  Employee earns Margin more than their Manager.

outearns(Employee, Manager, Margin) :-
    employee(Employee, _, Salary, Manager, _),
    employee(Manager, _, ManagerSalary, _, _),
    Salary > ManagerSalary,
    Margin is Salary - ManagerSalary.

%! payroll(?Department:atom, -Total:integer) is nondet.
%  The salaries in Department add up to Total.

payroll(Department, Total) :-
    department(Department, _),
    aggregate_all(sum(Salary), employee(_, Department, Salary, _, _), Total).

% Who, over 40 and on the first floor, earns more than their manager?
query :-
    employee(Employee, Department, _, _, Age),
    Age > 40,
    department(Department, 1),
    outearns(Employee, Manager, Margin).
