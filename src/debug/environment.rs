//! ε and σ as the specification draws them (§4): a stack of contexts, and numbered cells.

use super::{Stop, clause_name};
use crate::check::Scope;
use crate::language::{Type, Value};
use crate::source::Span;
use crate::vm::{Address, call_text, stream};
use crate::words::{Message, msg};

/// A name of a context.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    pub name: String,
    pub ty: Type,
    pub address: Address,
    /// The top context has the same name.
    pub is_shadowed: bool,
    /// A result that has not been set: ⊥.
    pub is_unset: bool,
    /// The game sets it.
    pub is_sensed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContextView {
    pub title: Message,
    pub bindings: Vec<Binding>,
    /// The program's functions, which are names of the bottom context.
    pub functions: Vec<String>,
    /// Where the call was made.
    pub caller: Option<Span>,
}

impl Stop {
    /// The bottom one holds the sensed values and the globals.
    pub fn context_count(&self) -> usize {
        self.machine.frames().len() + 1
    }

    /// Counted from the bottom. A recursion can have 100,000, so they are made one at a time.
    pub fn context(&self, index: usize) -> ContextView {
        let (machine, program) = (&self.machine, self.machine.program());
        let top = machine.frames().last().filter(|_| index + 1 < self.context_count());
        let hiding = top.map_or(&[][..], |top| &program.context(top.scope).variables);
        let bind = |name: String, ty, address| Binding {
            is_shadowed: hiding.iter().any(|id| program.variable(*id).name == name),
            name,
            ty,
            address,
            is_unset: false,
            is_sensed: address < Address::global(0),
        };
        let Some(frame) = index.checked_sub(1).and_then(|index| machine.frames().get(index)) else {
            let bindings = stream::fields(program)
                .map(|field| bind(field.name, field.ty, Address(field.offset)))
                .collect();
            let functions =
                program.functions.iter().map(|function| function.name.clone()).collect();
            return ContextView {
                title: msg!("debug-context-global"),
                bindings,
                functions,
                caller: None,
            };
        };
        let variables =
            program.context(frame.scope).variables.iter().map(|id| program.variable(*id));
        let bindings = variables.map(|variable| Binding {
            is_unset: variable.is_result && !frame.has_result,
            ..bind(variable.name.clone(), variable.ty, Address(frame.base().0 + variable.offset))
        });
        let (title, caller) = match frame.scope {
            Scope::Clause(clause) => {
                (msg!("debug-context-clause", clause = clause_name(program, clause)), None)
            }
            _ => (
                msg!(
                    "debug-context-call",
                    call = call_text(machine, index - 1).unwrap_or_default()
                ),
                Some(machine.span(frame.caller)),
            ),
        };
        ContextView { title, bindings: bindings.collect(), functions: Vec::new(), caller }
    }

    /// The name that a cell belongs to.
    pub fn binding_at(&self, address: Address) -> Option<Binding> {
        let index = self.machine.frames().partition_point(|frame| frame.base() <= address);
        self.context(index).bindings.into_iter().find(|binding| binding.holds(address))
    }

    /// The value of a binding's cell at this offset. None is ⊥.
    pub fn value(&self, binding: &Binding, offset: usize) -> Option<Value> {
        let raw =
            self.machine.cells().get(binding.address.0 + offset).filter(|_| !binding.is_unset)?;
        Some(binding.ty.scalar.value(*raw))
    }
}

impl Binding {
    pub fn holds(&self, address: Address) -> bool {
        address.0.checked_sub(self.address.0).is_some_and(|offset| offset < self.ty.shape.cells())
    }

    /// `steps`, or `seen[1, 2]`.
    pub fn cell_name(&self, address: Address) -> String {
        self.ty.shape.cell_name(&self.name, address.0 - self.address.0)
    }
}
