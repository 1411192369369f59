//! Modules while a program loads: what each defines, exports and imports.

use hashbrown::HashMap;
use sprolog_runtime::builtins::BuiltinId;

use super::{Indicator, Kind, ModuleId, Origin, Predicate, PredicateId, Program};

impl ModuleId {
    /// Holds the predicates written in Rust.
    pub const SYSTEM: Self = Self(0);
    pub const USER: Self = Self(1);
}

#[derive(Default)]
pub struct Module {
    pub name: String,
    pub is_library: bool,
    pub exports: Vec<Indicator>,
    defined: HashMap<Indicator, PredicateId>,
    /// The module that each imported name comes from.
    pub imports: HashMap<Indicator, ModuleId>,
}

pub struct Modules(Vec<Module>);

impl std::ops::Index<ModuleId> for Modules {
    type Output = Module;

    fn index(&self, ModuleId(number): ModuleId) -> &Module {
        &self.0[number]
    }
}

impl std::ops::IndexMut<ModuleId> for Modules {
    fn index_mut(&mut self, ModuleId(number): ModuleId) -> &mut Module {
        &mut self.0[number]
    }
}

impl Modules {
    /// `system`, with every built-in, and an empty `user`.
    pub fn new(program: &mut Program) -> Self {
        let mut modules = Self(Vec::new());
        modules.named("system", true);
        modules.named("user", false);
        for builtin in BuiltinId::all() {
            let indicator = Indicator::new(builtin.get().name, builtin.get().arity);
            let id = modules.define(program, ModuleId::SYSTEM, indicator);
            program[id].kind = Kind::Builtin(builtin);
        }
        modules
    }

    /// The program's own module of this name, or else the library's.
    pub fn find(&self, name: &str) -> Option<ModuleId> {
        self.0.iter().rposition(|module| module.name == name).map(ModuleId)
    }

    /// Finds or makes a module. The library's names are apart from the program's.
    pub fn named(&mut self, name: &str, is_library: bool) -> ModuleId {
        self.find(name).filter(|&id| self[id].is_library == is_library).unwrap_or_else(|| {
            self.0.push(Module { name: name.to_owned(), is_library, ..Module::default() });
            ModuleId(self.0.len() - 1)
        })
    }

    pub fn import_all(&mut self, from: ModuleId, into: ModuleId) {
        let exports = self[from].exports.clone();
        self[into].imports.extend(exports.into_iter().map(|indicator| (indicator, from)));
    }

    pub fn defined(&self, module: ModuleId, indicator: &Indicator) -> Option<PredicateId> {
        self[module].defined.get(indicator).copied()
    }

    /// Finds or makes a module's own predicate.
    pub fn define(
        &mut self,
        program: &mut Program,
        module: ModuleId,
        indicator: Indicator,
    ) -> PredicateId {
        let origin = if self[module].is_library { Origin::Library } else { Origin::User };
        *self[module].defined.entry(indicator).or_insert_with_key(|indicator| {
            program.predicates.push(Predicate::new(indicator.clone(), module, origin));
            PredicateId(program.predicates.len() - 1)
        })
    }

    /// What a goal in a module calls: the module's own predicate, an imported one, one that `user`
    /// sees, or the library's. The library never sees `user`.
    pub fn lookup(&self, module: ModuleId, indicator: &Indicator) -> Option<PredicateId> {
        let user = (!self[module].is_library).then_some(ModuleId::USER);
        let mut scopes = [Some(module), user, Some(ModuleId::SYSTEM)].into_iter().flatten();
        scopes.find_map(|scope| self.own_or_imported(scope, indicator))
    }

    fn own_or_imported(&self, module: ModuleId, indicator: &Indicator) -> Option<PredicateId> {
        let exporter = |&module: &ModuleId| self[module].imports.get(indicator).copied();
        let chain = std::iter::successors(Some(module), exporter).take(self.0.len());
        chain.into_iter().find_map(|module| self.defined(module, indicator))
    }
}
