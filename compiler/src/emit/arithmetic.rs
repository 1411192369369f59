//! Arithmetic. `M is N + 1` is done on machine integers, and done again in general if either is
//! anything else or the sum overflows:
//!
//! ```text
//! let m_ = match (m.int(n) + Int::new(1)).cell() {
//!     Some(value) => value,
//!     None => m.calculate(builtin::IS_2, &[Integer(1), Operand, Apply2(Binary::Add)], &[n])?,
//! };
//! ```

use std::fmt::Debug;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use sprolog_runtime::code::{Binary, Comparison, Unary};

use super::alternative::Body;
use super::parameter::float;
use super::symbols::integer;
use crate::plan::Effort;
use crate::plan::code::{Expression, Operand};

/// The name of a variant that has no fields.
pub fn variant(value: &impl Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}

impl Arithmetic for Body<'_, '_> {
    fn cell(&mut self, operand: &Operand) -> TokenStream {
        self.operand(operand)
    }

    fn small(&mut self, operand: &Operand) -> Option<TokenStream> {
        let operand = self.operand(operand);
        (self.plan.effort != Effort::Cold).then(|| quote!(m.int(#operand)))
    }
}

/// General and specialised code differ in how they read an operand, and in what they fall back on.
pub trait Arithmetic {
    fn cell(&mut self, operand: &Operand) -> TokenStream;

    /// The operand as an `Int`, unless that is not worth the code.
    fn small(&mut self, operand: &Operand) -> Option<TokenStream>;

    fn cells(&mut self, expressions: &[Expression]) -> TokenStream {
        let cells =
            expressions.iter().flat_map(Expression::operands).map(|operand| self.cell(&operand));
        quote!(&[#(#cells),*])
    }

    /// `general` makes the fallback from the operations and the operands.
    fn evaluation(
        &mut self,
        expression: &Expression,
        general: impl FnOnce(TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let operations = postfix(expression);
        let general = general(quote!(&[#operations]), self.cells(std::slice::from_ref(expression)));
        match self.on_integers(expression) {
            Some(quick) => quote!(match #quick.cell() { Some(value) => value, None => #general }),
            None => general,
        }
    }

    /// `general` makes the fallback from the comparison, each side's operations and the operands.
    fn comparison(
        &mut self,
        comparison: Comparison,
        sides: &[Expression; 2],
        general: impl FnOnce(TokenStream, TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let ([left, right], name) = (sides.each_ref().map(postfix), variant(&comparison));
        let general =
            general(quote!(Comparison::#name), quote!([&[#left], &[#right]]), self.cells(sides));
        let [Some(left), Some(right)] = sides.each_ref().map(|side| self.on_integers(side)) else {
            return general;
        };
        let operator = match comparison {
            Comparison::Less => quote!(<),
            Comparison::LessOrEqual => quote!(<=),
            Comparison::Equal => quote!(==),
            Comparison::NotEqual => quote!(!=),
            Comparison::GreaterOrEqual => quote!(>=),
            Comparison::Greater => quote!(>),
        };
        quote!(match (#left.value(), #right.value()) { (Some(left), Some(right)) => left #operator right, _ => #general })
    }

    /// An expression of type `Int` that a method can be called on, if all its functions have one.
    fn on_integers(&mut self, expression: &Expression) -> Option<TokenStream> {
        Some(match expression {
            Expression::Operand(operand) => self.small(operand)?,
            Expression::Integer(value) => {
                let value = integer(*value);
                quote!(Int::new(#value))
            }
            Expression::Unary(function, argument) => {
                let x = self.on_integers(argument)?;
                match function {
                    Unary::Negate => quote!((-#x)),
                    Unary::Not => quote!((!#x)),
                    Unary::Abs => quote!(#x.abs()),
                    Unary::Plus => x,
                    _ => return None,
                }
            }
            Expression::Binary(function, arguments) => {
                let (x, y) = (self.on_integers(&arguments[0])?, self.on_integers(&arguments[1])?);
                match function {
                    Binary::Add => quote!((#x + #y)),
                    Binary::Subtract => quote!((#x - #y)),
                    Binary::Multiply => quote!((#x * #y)),
                    Binary::And => quote!((#x & #y)),
                    Binary::Or => quote!((#x | #y)),
                    Binary::Xor => quote!((#x ^ #y)),
                    Binary::ShiftLeft => quote!((#x << #y)),
                    Binary::ShiftRight => quote!((#x >> #y)),
                    Binary::Divide => quote!(#x.exact_quotient(#y)),
                    Binary::IntegerDivide => quote!(#x.quotient(#y)),
                    Binary::Div => quote!(#x.floor_quotient(#y)),
                    Binary::Rem => quote!(#x.remainder(#y)),
                    Binary::Mod => quote!(#x.modulo(#y)),
                    Binary::Min => quote!(#x.min(#y)),
                    Binary::Max => quote!(#x.max(#y)),
                    _ => return None,
                }
            }
            Expression::Float(_) | Expression::Constant(_) => return None,
        })
    }
}

/// The operations of an expression, in the order of evaluation.
fn postfix(expression: &Expression) -> TokenStream {
    match expression {
        Expression::Operand(_) => quote!(Operand),
        Expression::Integer(value) => {
            let value = integer(*value);
            quote!(Integer(#value))
        }
        Expression::Float(value) => {
            let value = float(*value);
            quote!(Float(#value))
        }
        Expression::Constant(constant) => {
            let name = variant(constant);
            quote!(Apply0(Constant::#name))
        }
        Expression::Unary(function, argument) => {
            let (name, argument) = (variant(function), postfix(argument));
            quote!(#argument, Apply1(Unary::#name))
        }
        Expression::Binary(function, arguments) => {
            let (right, left) = (postfix(&arguments[1]), postfix(&arguments[0]));
            let name = variant(function);
            quote!(#right, #left, Apply2(Binary::#name))
        }
    }
}
