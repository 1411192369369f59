//! Reads a program's files, and gives its clauses by predicate.
//!
//! Afterwards every predicate has a name of its own, every goal that can be resolved bears that
//! name, and ground facts are columns. No later stage knows of files, directives or modules.

mod clauses;
mod comments;
mod conditions;
mod data;
mod declarations;
mod directives;
mod files;
pub mod goals;
pub mod grammar;
mod imports;
mod interner;
mod left_recursion;
#[cfg(test)]
mod limit_tests;
mod mistakes;
mod modules;
mod program;
mod relation;
mod resolve;
mod settings;
pub mod signature;
mod tabling;
#[cfg(test)]
mod tests;
mod unsupported;
mod uses;

use std::path::{Path, PathBuf};
use std::{fs, io};

use hashbrown::HashMap;
use sprolog_runtime::data::{DataFile, Earlier};
use sprolog_runtime::syntax::Span;

use imports::Selection;
pub use interner::Interner;
use mistakes::{Mistakes, Written};
use modules::Modules;
pub use program::*;
pub use relation::Relation;
pub use tabling::Tabling;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::library;
use crate::source::{FileId, Location, Sources};

/// The outside world, as far as loading needs it.
pub trait Host {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    /// A path that is the same for every way of naming a file, if there is such a file.
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        let is_file = fs::metadata(path).is_ok_and(|found| !found.is_dir());
        is_file.then(|| fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()))
    }

    /// Called now and then while a large file is read.
    fn progress(&self, _file: &str, _bytes_done: usize, _bytes: usize) {}
}

/// The file system, with no report of progress.
pub struct Disk;

impl Host for Disk {}

pub struct Loaded {
    pub program: Program,
    pub sources: Sources,
    pub diagnostics: Diagnostics,
    /// Every file that was read.
    pub paths: Vec<PathBuf>,
    /// Those of [`Request::signatures`].
    pub given: Vec<Comment>,
}

/// What a program is made of.
pub struct Request<'a> {
    pub files: &'a [PathBuf],
    pub data: &'a [DataFile],
    /// `%!` lines that no file has.
    pub signatures: &'a [String],
    pub spell: data::Spelling,
}

impl<'a> Request<'a> {
    /// From the command line.
    pub fn new(files: &'a [PathBuf], data: &'a [DataFile]) -> Self {
        Self { files, data, signatures: &[], spell: DataFile::option }
    }
}

pub fn load(request: &Request<'_>, host: &dyn Host) -> Loaded {
    let mut program = Program::default();
    let mut loader = Loader {
        host,
        modules: Modules::new(&mut program),
        program,
        sources: Sources::default(),
        diagnostics: Diagnostics::default(),
        loaded: HashMap::new(),
        open: Vec::new(),
        paths: Vec::new(),
        protected: Vec::new(),
        unsupported: Default::default(),
        unread: Vec::new(),
        earlier_data: Default::default(),
        mistakes: Mistakes::default(),
        last: None,
    };
    for &(name, text) in library::FILES {
        let file = loader.sources.add(format!("library/{name}"), text.into());
        let module = loader.consult_text(Scope::new(file, Path::new(""), ModuleId::SYSTEM));
        loader.import(module, ModuleId::SYSTEM, &Selection::default(), None);
    }
    loader.finish_library();
    for path in request.files {
        match loader.load_once(path, ModuleId::USER) {
            Ok(module) => loader.import(module, ModuleId::USER, &Selection::default(), None),
            Err(error) => loader.diagnostics.push(error),
        }
    }
    let given = request.signatures.iter().map(|it| signature::comment_for(it, &mut loader.sources));
    let given: Vec<_> = given.collect();
    request.data.iter().for_each(|file| loader.load_data(file, &given, request.spell));
    loader.note_schemas();
    let written =
        Written { program: &loader.program, modules: &loader.modules, sources: &loader.sources };
    loader.mistakes.check(written, &mut loader.diagnostics);
    let mut undefined = resolve::resolve(&mut loader.program, &mut loader.modules);
    undefined.retain(|it| !loader.unread.contains(&it.indicator.name));
    let Loader { program, modules, sources, mut diagnostics, paths, unsupported, .. } = loader;
    let undefined = unsupported.report(undefined, &mut diagnostics);
    let written = Written { program: &program, modules: &modules, sources: &sources };
    loader.mistakes.check_calls(undefined, written, &mut diagnostics);
    left_recursion::warn(&program, &mut diagnostics);
    Loaded { program, sources, diagnostics, paths, given }
}

struct Loader<'h> {
    host: &'h dyn Host,
    program: Program,
    sources: Sources,
    diagnostics: Diagnostics,
    modules: Modules,
    /// The files that have been consulted, and the module that each turned out to be.
    loaded: HashMap<PathBuf, ModuleId>,
    /// The files being read, the innermost last.
    open: Vec<PathBuf>,
    paths: Vec<PathBuf>,
    /// They wait until the whole library has been loaded.
    protected: Vec<Indicator>,
    unsupported: unsupported::Unsupported,
    /// The relations whose data files have errors. That they are not defined is no news.
    unread: Vec<String>,
    earlier_data: Earlier,
    mistakes: Mistakes,
    /// The predicate of the previous clause, which is nearly always that of the next fact.
    last: Option<PredicateId>,
}

/// The file being read.
struct Scope {
    file: FileId,
    /// Where the clause that was read last starts.
    line: u32,
    /// Where the files that it names are looked for.
    folder: PathBuf,
    module: ModuleId,
    /// They run when the file has been loaded.
    initializations: Vec<Startup>,
    /// The innermost last.
    conditionals: Vec<conditions::Conditional>,
}

impl Scope {
    fn new(file: FileId, path: &Path, module: ModuleId) -> Self {
        let folder = path.parent().unwrap_or(path).to_owned();
        Self {
            file,
            line: 1,
            folder,
            module,
            initializations: Vec::new(),
            conditionals: Vec::new(),
        }
    }

    fn at(&self, span: Span) -> Location {
        Location { file: self.file, span }
    }

    fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.at(span))
    }
}

/// A step that either works or has one thing to say.
type Checked<T = ()> = Result<T, Diagnostic>;
