//! Properties of random terms and texts, from a fixed seed.

use dashu_int::IBig;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use sprolog_runtime::syntax::OperatorKind::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};
use sprolog_runtime::syntax::*;

use crate::{clauses, written};

#[derive(Clone, Debug)]
enum Term {
    Leaf(Shape<'static>),
    Atom(String),
    String(String),
    Integer(IBig),
    Compound(&'static str, Vec<Term>),
}

impl Term {
    fn add_to(&self, tree: &mut Tree) -> NodeId {
        let span = Span::default();
        match self {
            Self::Leaf(shape) => tree.leaf(*shape, span),
            Self::Atom(text) => tree.leaf(Shape::Atom(text), span),
            Self::String(text) => tree.leaf(Shape::String(text), span),
            Self::Integer(value) => tree.integer(value, span),
            Self::Compound(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|term| term.add_to(tree)).collect();
                tree.compound(name, &arguments, span)
            }
        }
    }
}

const NAMES: &[&str] = &[
    "f", "A", "", "[]", "{}", CONS, CONS, ".", ",", "|", ";", "!", "-", "-", "+", "*", "^", "**",
    "=", ":-", "\\+", "mod", "dynamic", "$", "of", "not", "++", "a b", "→",
];

/// Each has a priority of its own: between `fy` and `yfx` of one priority, text is ambiguous.
const OWN_OPERATORS: &[(u16, OperatorKind, &str)] = &[
    (150, Xfy, "of"),
    (650, Fx, "of"),
    (850, Fy, "not"),
    (250, Yf, "++"),
    (950, Xf, "!"),
    (750, Xfx, "a b"),
    (450, Yfx, "→"),
];

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(any::<char>(), 0..4).prop_map(String::from_iter)
}

fn term() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        Just(Term::Leaf(Shape::Nil)),
        (0..3_u32).prop_map(|number| Term::Leaf(Shape::Variable(VariableId(number)))),
        (-2..3_i64).prop_map(|value| Term::Leaf(Shape::Integer(value))),
        prop::num::f64::ANY.prop_map(|value| Term::Leaf(Shape::Float(value))),
        any::<i128>().prop_map(|value| Term::Integer(value.into())),
        select(NAMES).prop_map(|name| Term::Leaf(Shape::Atom(name))),
        text().prop_map(Term::Atom),
        text().prop_map(Term::String),
    ];
    leaf.prop_recursive(5, 40, 2, |inner| {
        let arguments = prop_oneof![
            9 => prop::collection::vec(inner.clone(), 1..3),
            1 => prop::collection::vec(inner, 0..4),
        ];
        (select(NAMES), arguments).prop_map(|(name, arguments)| Term::Compound(name, arguments))
    })
}

/// The shapes in a term, with its variables numbered in order of appearance.
fn shapes(term: Node<'_>) -> Vec<String> {
    let mut seen = Vec::new();
    let mut describe = |shape| match shape {
        Shape::Variable(variable) => {
            seen.push(variable);
            format!("{:?}", seen.iter().position(|&other| other == variable))
        }
        other => format!("{other:?}"),
    };
    term.subterms().map(|subterm| describe(subterm.shape())).collect()
}

fn joined(pieces: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(pieces), 0..most).prop_map(|pieces| pieces.concat())
}

const FRAGMENTS: &[&str] = &[
    "a", "X", "0", "1", "_", "e", "x", "u", "é", "“", "\u{a0}", "\0", " ", "\n", ".", ". ", ",",
    "|", "(", ")", "[", "]", "{", "}", "'", "\"", "`", "\\", "%", "/*", "*/", "-", "=", ":-", "!",
    "f(",
];

const ARGUMENTS: &[&str] = &["a", "'b'", "-1", "X", "[]", "\"s\"", "-", "=", ",", ",", " , ", "|"];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_written_term_is_read_back(term in term(), own_operators: bool, spacing: bool) {
        let mut syntax = Syntax::default();
        for &(priority, kind, name) in OWN_OPERATORS.iter().filter(|_| own_operators) {
            syntax.operators.define(priority, kind, name)?;
        }
        let (mut original, mut copy) = (Tree::default(), Tree::default());
        let root = term.add_to(&mut original);
        let term = original.node(root);
        for style in [WriteOptions::writeq, WriteOptions::print, WriteOptions::canonical] {
            let text = written(term, &WriteOptions { spacing, ..style(&syntax.operators) });
            let read = read_term(&text, &syntax, &mut copy).map(|root| shapes(copy.node(root)));
            prop_assert_eq!(read, Ok(shapes(term)), "{}", text);
        }
    }

    #[test]
    fn any_text_gives_clauses_or_errors_within_it(text in joined(FRAGMENTS, 24)) {
        let lone = read_term(&text, &Syntax::default(), &mut Tree::default()).err();
        for error in clauses(&text).into_iter().filter_map(Result::err).chain(lone) {
            prop_assert!(text.get(error.span.range()).is_some(), "{:?}", error);
        }
        prop_assert!(clause_end(&text).is_none_or(|end| text[..end].ends_with('.')));
    }

    /// Parentheses around a fact keep it from the reader's short cut.
    #[test]
    fn flat_facts_are_read_as_the_grammar_reads_them(arguments in joined(ARGUMENTS, 6)) {
        let read = |text: String| {
            let mut tree = Tree::default();
            let root = read_term(&text, &Syntax::default(), &mut tree)?;
            let spans: Vec<_> = tree.node(root).subterms().map(Node::span).collect();
            Ok::<_, SyntaxError>((shapes(tree.node(root)), spans))
        };
        prop_assert_eq!(read(format!(" f({arguments})")), read(format!("(f({arguments}))")));
    }
}
