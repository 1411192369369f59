//! Rust identifiers for Prolog names: as near as Rust allows, and never the same one twice.

use hashbrown::HashSet;
use heck::ToSnakeCase;
use proc_macro2::Ident;
use quote::format_ident;

/// The longest stem that is kept of a name.
const MAX_STEM: usize = 48;

/// The locals that every generated function may have, and a keyword that `syn` does not know.
const RESERVED: &[&str] = &[
    "row", "kept", "keep", "all", "top", "first", "found", "ended", "outputs", "exit", "m", "call",
    "label", "scan", "rows", "mark", "flow", "value", "term", "unbound", "left", "right", "gen",
    "task", "cursor",
];

fn symbol_word(symbol: char) -> Option<&'static str> {
    const WORDS: [(char, &str); 22] = [
        ('+', "plus"),
        ('-', "minus"),
        ('*', "times"),
        ('/', "slash"),
        ('\\', "backslash"),
        ('^', "caret"),
        ('<', "less"),
        ('>', "greater"),
        ('=', "equal"),
        ('~', "tilde"),
        (':', "colon"),
        ('.', "dot"),
        ('?', "question"),
        ('@', "at"),
        ('#', "hash"),
        ('&', "and"),
        ('$', "dollar"),
        (',', "comma"),
        (';', "semicolon"),
        ('!', "cut"),
        ('|', "bar"),
        ('{', "braces"),
    ];
    WORDS.iter().find(|(known, _)| *known == symbol).map(|(_, word)| *word)
}

/// A name in lower-case ASCII, which starts with a letter.
pub fn stem(name: &str) -> String {
    let words: String = match name.contains(|c: char| c.is_ascii_alphanumeric()) {
        true => name
            .chars()
            .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
            .take(MAX_STEM)
            .collect(),
        false => name.chars().filter_map(symbol_word).take(4).collect::<Vec<_>>().join("_"),
    };
    match words.to_snake_case() {
        stem if stem.starts_with(|c: char| c.is_ascii_lowercase()) => stem,
        stem if stem.is_empty() => "unnamed".to_owned(),
        stem => format!("n{stem}"),
    }
}

/// The identifiers of one scope.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    /// Counts up through all clashes, so that many of one stem take linear time.
    clashes: usize,
}

impl Names {
    pub fn contains(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    pub fn fresh(&mut self, stem: &str) -> Ident {
        self.fresh_beside(stem, &Self::default())
    }

    /// An identifier that `outer` does not have either.
    pub fn fresh_beside(&mut self, stem: &str, outer: &Self) -> Ident {
        let is_keyword = RESERVED.contains(&stem) || syn::parse_str::<Ident>(stem).is_err();
        let mut name = if is_keyword { format!("{stem}_") } else { stem.to_owned() };
        while outer.contains(&name) || !self.taken.insert(name.clone()) {
            self.clashes += 1;
            name = format!("{stem}_{}", self.clashes + 1);
        }
        format_ident!("{name}")
    }
}
