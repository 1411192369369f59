//! The steps that run the rest of their sequence once for each answer. For `edge(A, B), edge(B, C)`:
//!
//! ```text
//! let edge_by_1 = m.finder(relation::EDGE_2, 0b1)?;
//! let edge_2 = m.reader(relation::EDGE_2, 1);
//! 'rows_1: for row in m.all_rows(relation::EDGE_2)? {
//!     let b = edge_2.at(m, row);
//!     'rows_2: for row in edge_by_1.rows(m, [(0, b)])? {
//!         let c = edge_2.at(m, row);
//!         ..
//!     }
//! }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::LitInt;

use super::{Function, Place};
use crate::emit::symbols::number;
use crate::load::RelationId;
use crate::plan::code::{Local, Operand};
use crate::specialise::code::{Answers, End, Scan, Step, VersionId};

impl Function<'_, '_> {
    /// Nothing for a step that has at most one answer.
    pub(super) fn nest(
        &mut self,
        step: &Step,
        rest: &[Step],
        end: &End,
        place: &Place,
    ) -> Option<TokenStream> {
        let nest = match step {
            Step::Scan(scan) => self.scan(scan, rest, end, place),
            Step::Between(number, low, high) => {
                let (number, low, high, label) = (
                    self.local(*number),
                    self.operand(low),
                    self.operand(high),
                    self.label("numbers"),
                );
                let body = self.sequence(
                    rest,
                    end,
                    &inside(quote!(continue #label;), place.in_continuation),
                    None,
                );
                quote!(#label: for #number in m.integers(#low, #high)? { m.release(top); m.spend(1)?; #body })
            }
            Step::Call(callee, inputs, outputs)
                if self.emitter.specialised[*callee].answers == Answers::Many =>
            {
                self.call(*callee, inputs, outputs, rest, end, place)
            }
            _ => return None,
        };
        let handles =
            if place.in_loop { Default::default() } else { std::mem::take(&mut self.handles) };
        let (handles, fail) =
            (handles.values().map(|(name, value)| quote!(let #name = #value;)), &place.fail);
        let top = (!matches!(step, Step::Call(..))).then(|| quote!(let top = m.heap.top();));
        Some(quote!(#(#handles)* #top #nest #fail))
    }

    fn handle(
        &mut self,
        relation: RelationId,
        suffix: String,
        make: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Ident {
        let (key, stem) =
            (format!("{} {suffix}", relation.0), self.emitter.symbols.relation_stem(relation));
        if !self.handles.contains_key(&key) {
            let handle = (
                self.fresh(&format!("{stem}_{suffix}")),
                make(self.emitter.symbols.relation(relation)),
            );
            self.handles.insert(key.clone(), handle);
        }
        self.handles[&key].0.clone()
    }

    fn reader(&mut self, relation: RelationId, column: usize) -> Ident {
        let place = number(column);
        self.handle(
            relation,
            (column + 1).to_string(),
            |relation| quote!(m.reader(#relation, #place)),
        )
    }

    fn scan(&mut self, scan: &Scan, rest: &[Step], end: &End, place: &Place) -> TokenStream {
        let (label, columns) = (self.label("rows"), scan.columns());
        let finder = (!columns.is_empty()).then(|| {
            let numbers: Vec<_> = columns.iter().map(|column| (column + 1).to_string()).collect();
            let bits = LitInt::new(&format!("0b{:b}", columns.0), proc_macro2::Span::call_site());
            self.handle(
                scan.relation,
                format!("by_{}", numbers.join("_")),
                |relation| quote!(m.finder(#relation, #bits)?),
            )
        });
        let (mut keys, mut body) = (Vec::new(), TokenStream::new());
        for (column, key) in &scan.keys {
            let (reader, key, place) =
                (self.reader(scan.relation, *column), self.operand(key), number(*column));
            body.extend(match &finder {
                Some(finder) => quote!(if !#finder.confirms(m, #reader, row, #key)? { continue #label; }),
                None => quote!(let value = #reader.at(m, row); if !m.same(value, #key)? { continue #label; }),
            });
            keys.extend(columns.contains(*column).then(|| quote!((#place, #key))));
        }
        for &(column, value) in &scan.values {
            if self.used.contains(&value) {
                let (reader, value) = (self.reader(scan.relation, column), self.local(value));
                body.extend(quote!(let #value = #reader.at(m, row);));
            }
        }
        body.extend(self.sequence(
            rest,
            end,
            &inside(quote!(continue #label;), place.in_continuation),
            None,
        ));
        let relation = self.emitter.symbols.relation(scan.relation);
        let rows = finder.map_or_else(
            || quote!(m.all_rows(#relation)?),
            |finder| quote!(#finder.rows(m, [#(#keys),*])?),
        );
        quote!(#label: for row in #rows { m.release(top); #body })
    }

    fn call(
        &mut self,
        callee: VersionId,
        inputs: &[Operand],
        outputs: &[Local],
        rest: &[Step],
        end: &End,
        place: &Place,
    ) -> TokenStream {
        let (name, inputs) = (&self.emitter.layout.versions[&callee], self.operands(inputs));
        if self.version.answers == Answers::Many && self.passes_on(outputs, rest, end) {
            return quote!(#name(m, #(#inputs,)* found)?;);
        }
        let (outputs, label) = (self.locals(outputs), self.label("answer"));
        let body = self.sequence(rest, end, &inside(quote!(break #label;), true), None);
        let call = quote! {
            #name(m, #(#inputs,)* &mut |m, #(#outputs),*| {
                let top = m.heap.top();
                #label: { #body }
                m.release(top);
                Ok(())
            })
        };
        match self.version.answers == Answers::Many || place.in_continuation {
            true => quote!(#call?;),
            false => quote! {
                let mut first = None;
                let ended = #call;
                if let Some(outputs) = first { return Ok(outputs); }
                ended?;
            },
        }
    }
}

fn inside(fail: TokenStream, in_continuation: bool) -> Place {
    Place { fail, is_last: false, in_continuation, in_loop: true }
}
