% Goals in modules, and flags. They are in Rust.

:- module(modules, []).

:- protected([(:)/2, set_prolog_flag/2, current_prolog_flag/2]).

:- meta_predicate strip_module(:, -, -).
