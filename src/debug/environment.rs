//! ε and σ as the specification draws them (§4): a stack of contexts, and numbered cells.

use super::{Stop, clause_name};
use crate::check::{Scope, Variable, VariableId};
use crate::i18n::{Message, msg, truncate};
use crate::language::{Type, Value};
use crate::source::Span;
use crate::vm::{Address, call_text, stream};

/// The most variables, or functions, that a context lists. σ has every cell.
const MAX_NAMES: usize = 300;
/// The length at which a name is cut. A name can fill a file, and is laid out at each frame.
const LONGEST_NAME: usize = 200;

/// A name in a context, with its type and address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    pub name: String,
    pub ty: Type,
    pub address: Address,
    /// Whether the top context has the same name.
    pub is_shadowed: bool,
    /// Whether it is a result that has not been set: ⊥.
    pub is_unset: bool,
    /// Whether it is a sensed value, which the game sets.
    pub is_sensed: bool,
}

/// One context of the stack, as the debugger shows it.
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
    /// The number of contexts on the stack. The bottom one holds the sensed values and the globals.
    pub fn context_count(&self) -> usize {
        self.machine.frames().len() + 1
    }

    /// The context at an index, counted from the bottom. A recursion can have 100,000, so they are
    /// made one at a time.
    pub fn context(&self, index: usize) -> ContextView {
        let machine = &self.machine;
        let program = self.machine.program();
        let variables = self.variables(index).iter().take(MAX_NAMES);
        let own = variables.map(|id| self.binding_of(index, program.variable(*id)));
        let Some(frame) = index.checked_sub(1).map(|call| &machine.frames()[call]) else {
            let functions = program.functions.iter().take(MAX_NAMES);
            return ContextView {
                title: msg!("debug-context-global"),
                bindings: self.sensed_bindings().chain(own).collect(),
                functions: functions.map(|function| shortened(&function.name)).collect(),
                caller: None,
            };
        };
        let (title, caller) = match frame.scope {
            Scope::Clause(clause) => {
                (msg!("debug-context-clause", clause = clause_name(program, clause)), None)
            }
            _ => {
                let call = shortened(&call_text(machine, index - 1).unwrap_or_default());
                (msg!("debug-context-call", call = call), Some(machine.span(frame.caller)))
            }
        };
        ContextView { title, bindings: own.collect(), functions: Vec::new(), caller }
    }

    /// The name that a cell belongs to.
    pub fn binding_at(&self, address: Address) -> Option<Binding> {
        if address < Address::global(0) {
            return self.sensed_bindings().find(|binding| binding.contains(address));
        }
        let program = self.machine.program();
        let index = self.machine.frames().partition_point(|frame| frame.base() <= address);
        let variables = self.variables(index);
        let offset = address.0 - self.base(index).0;
        let later = variables.partition_point(|id| program.variable(*id).offset <= offset);
        let variable = program.variable(*variables[..later].last()?);
        Some(self.binding_of(index, variable)).filter(|binding| binding.contains(address))
    }

    fn base(&self, context: usize) -> Address {
        context.checked_sub(1).map_or(Address::global(0), |call| self.machine.frames()[call].base())
    }

    /// A context's variables, in the order of their cells.
    fn variables(&self, context: usize) -> &[VariableId] {
        let frame = context.checked_sub(1).map(|call| &self.machine.frames()[call]);
        &self.machine.program().context(frame.map_or(Scope::Global, |frame| frame.scope)).variables
    }

    fn binding_of(&self, context: usize, variable: &Variable) -> Binding {
        Binding {
            name: shortened(&variable.name),
            ty: variable.ty,
            address: Address(self.base(context).0 + variable.offset),
            is_shadowed: self.is_shadowed(context, &variable.name),
            is_unset: variable.is_result && !self.machine.frames()[context - 1].has_result,
            is_sensed: false,
        }
    }

    fn sensed_bindings(&self) -> impl Iterator<Item = Binding> {
        let fields = stream::fields(self.machine.program());
        fields.take_while(|field| Address(field.offset) < Address::global(0)).map(|field| Binding {
            name: field.name,
            ty: field.ty,
            address: Address(field.offset),
            is_shadowed: false,
            is_unset: false,
            is_sensed: true,
        })
    }

    /// Whether a name in this context is shadowed by one that the top context lists.
    fn is_shadowed(&self, context: usize, name: &str) -> bool {
        let top = self.context_count() - 1;
        let mut listed = self.variables(top).iter().take(MAX_NAMES);
        context < top && listed.any(|id| self.machine.program().variable(*id).name == name)
    }

    /// The value of a binding's cell at this offset. None is ⊥.
    pub fn value(&self, binding: &Binding, offset: usize) -> Option<Value> {
        let raw =
            self.machine.cells().get(binding.address.0 + offset).filter(|_| !binding.is_unset)?;
        Some(binding.ty.scalar.value(*raw))
    }
}

impl Binding {
    pub fn contains(&self, address: Address) -> bool {
        address.0.checked_sub(self.address.0).is_some_and(|offset| offset < self.ty.shape.cells())
    }

    /// The name of one of its cells, such as `steps` or `seen[1, 2]`.
    pub fn cell_name(&self, address: Address) -> String {
        self.ty.shape.cell_name(&self.name, address.0 - self.address.0)
    }
}

fn shortened(name: &str) -> String {
    truncate(name, LONGEST_NAME).into_owned()
}
