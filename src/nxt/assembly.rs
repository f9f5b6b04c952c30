//! The one instruction list, from which both the NBC text and the `.rxe` are written.

use std::collections::HashSet;
use std::ops::Index;

use super::code_builder::{CodeBuilder, MAX_INSTRUCTIONS};
use super::firmware::{MESSAGE_BYTES, Scalar};
use super::op::{Instruction, Label, Op};

/// The length to which a name is cut, before the suffix that makes it unique.
const MAX_NAME_CHARS: usize = 48;

/// A variable's index in an [`Assembly`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub usize);

impl Var {
    /// A variable that is never written, and so always holds zero.
    pub const ZERO: Self = Self(0);
}

/// A clump's index in an [`Assembly`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClumpId(pub usize);

impl ClumpId {
    pub const MAIN: Self = Self(0);
}

/// A variable's type and storage on the brick.
#[derive(Clone, Debug, PartialEq)]
pub enum VarShape {
    Scalar(Scalar),
    /// An array that is empty until the code fills it to `length`.
    Array {
        element: Scalar,
        length: usize,
    },
    /// An array whose values are in the file.
    Table {
        element: Scalar,
        values: Vec<i32>,
    },
    /// A constant string: bytes that end with a zero.
    Text(String),
    /// A writable string: bytes that end with a zero, at most as long as a message.
    Buffer,
    /// The arguments of a system call.
    Record(Vec<Var>),
}

impl VarShape {
    /// The type of the elements, if it is an array of any kind.
    pub fn element(&self) -> Option<Scalar> {
        match self {
            Self::Array { element, .. } | Self::Table { element, .. } => Some(*element),
            Self::Text(_) | Self::Buffer => Some(Scalar::Byte),
            Self::Scalar(_) | Self::Record(_) => None,
        }
    }

    /// The most bytes that its values take.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Scalar(scalar) => scalar.bytes(),
            Self::Array { element, length } => element.bytes().saturating_mul(*length),
            Self::Table { element, values } => element.bytes() * values.len(),
            Self::Text(text) => text.len() + 1,
            Self::Buffer => MESSAGE_BYTES,
            Self::Record(_) => 0,
        }
    }
}

/// What a variable is for, which decides how its memory is sized and reported.
#[derive(Clone, Debug, PartialEq)]
pub enum VarRole {
    /// A variable of the user's program, with the text of its declaration.
    Declared(String),
    Board,
    Stack,
    Internal,
}

/// A variable or record field of the brick's program.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub shape: VarShape,
    pub role: VarRole,
    /// The record of which it is a field.
    pub record: Option<Var>,
}

/// The firmware's unit of code: the main thread, or a subroutine.
#[derive(Clone, Debug, Default)]
pub struct Clump {
    pub name: String,
    pub code: Vec<Instruction>,
}

/// A whole program. A clump without code and a variable that no code names are not written.
#[derive(Clone, Debug)]
pub struct Assembly {
    pub variables: Vec<Variable>,
    pub clumps: Vec<Clump>,
    label_count: usize,
    names: HashSet<String>,
}

impl Assembly {
    pub fn new() -> Self {
        let main = Clump { name: "main".into(), code: Vec::new() };
        let (variables, labels, names) = Default::default();
        let mut assembly = Self { variables, clumps: vec![main], label_count: labels, names };
        assembly.declare_integer("rt_zero");
        assembly
    }

    /// Declares a variable. `name` must start with a prefix and an underscore, which no word of NBC
    /// does.
    pub fn declare(&mut self, name: &str, shape: VarShape, role: VarRole) -> Var {
        let name = self.unique_name(name);
        self.push(Variable { name, shape, role, record: None })
    }

    pub fn declare_scalar(&mut self, name: &str, scalar: Scalar) -> Var {
        self.declare(name, VarShape::Scalar(scalar), VarRole::Internal)
    }

    pub fn declare_integer(&mut self, name: &str) -> Var {
        self.declare_scalar(name, Scalar::SignedLong)
    }

    /// Declares a field, to be given to [`Self::declare_record`] or to another field.
    pub fn declare_field(&mut self, name: &str, shape: VarShape) -> Var {
        let name = format!("a_{name}");
        self.push(Variable { name, shape, role: VarRole::Internal, record: None })
    }

    pub fn declare_record(&mut self, name: &str, fields: &[Var]) -> Var {
        self.declare(name, VarShape::Record(fields.to_vec()), VarRole::Internal)
    }

    pub fn declare_clump(&mut self, name: &str) -> ClumpId {
        let name = self.unique_name(name);
        self.clumps.push(Clump { name, code: Vec::new() });
        ClumpId(self.clumps.len() - 1)
    }

    pub fn define(&mut self, clump: ClumpId, code: CodeBuilder) {
        self.clumps[clump.0].code = code.instructions;
    }

    /// Adds a subroutine that runs `code`, then returns.
    pub fn add_subroutine(&mut self, name: &str, mut code: CodeBuilder) -> ClumpId {
        let clump = self.declare_clump(name);
        code.push(Op::Return);
        self.define(clump, code);
        clump
    }

    pub fn new_labels<const N: usize>(&mut self) -> [Label; N] {
        std::array::from_fn(|_| self.new_label())
    }

    pub fn new_label(&mut self) -> Label {
        self.label_count += 1;
        Label(self.label_count)
    }

    /// The clumps that go into the output, the main thread first.
    pub fn emitted_clumps(&self) -> impl Iterator<Item = (ClumpId, &Clump)> {
        let clumps = self.clumps.iter().enumerate();
        clumps.filter(|(_, clump)| !clump.code.is_empty()).map(|(id, clump)| (ClumpId(id), clump))
    }

    /// Whether all code was kept. False if a clump grew so long that its end was dropped.
    pub fn is_complete(&self) -> bool {
        self.clumps.iter().all(|clump| clump.code.len() <= MAX_INSTRUCTIONS)
    }

    pub fn ops(&self) -> impl Iterator<Item = &Op> {
        self.clumps.iter().flat_map(|clump| &clump.code).map(|instruction| &instruction.op)
    }

    /// The variables that go into the output, without the fields of records.
    pub fn emitted_variables(&self) -> Vec<Var> {
        let mut named = vec![false; self.variables.len()];
        for op in self.ops() {
            for var in op.reads().into_iter().chain(op.writes()) {
                named[self.outermost(var).0] = true;
            }
        }
        (0..named.len()).filter(|&id| named[id]).map(Var).collect()
    }

    /// `var`, then its fields at any depth.
    pub fn with_fields(&self, var: Var) -> Vec<Var> {
        let mut all = vec![var];
        if let VarShape::Record(fields) = &self[var].shape {
            all.extend(fields.iter().flat_map(|&field| self.with_fields(field)));
        }
        all
    }

    /// Whether `var` is a scalar outside any record, so that only instructions that name it read or
    /// write it.
    pub fn is_plain_scalar(&self, var: Var) -> bool {
        matches!(self[var], Variable { shape: VarShape::Scalar(_), record: None, .. })
    }

    fn outermost(&self, var: Var) -> Var {
        self[var].record.map_or(var, |record| self.outermost(record))
    }

    fn push(&mut self, variable: Variable) -> Var {
        let var = Var(self.variables.len());
        if let VarShape::Record(fields) = &variable.shape {
            for field in fields {
                self.variables[field.0].record = Some(var);
            }
        }
        self.variables.push(variable);
        var
    }

    /// Makes a name unique. Some assemblers ignore letter case, so `x` and `X` get names that
    /// differ by more.
    fn unique_name(&mut self, wanted: &str) -> String {
        let mut name: String = wanted.chars().take(MAX_NAME_CHARS).collect();
        while !self.names.insert(name.to_ascii_lowercase()) {
            name = format!("{name}_{}", self.names.len());
        }
        name
    }
}

impl Index<Var> for Assembly {
    type Output = Variable;

    fn index(&self, var: Var) -> &Variable {
        &self.variables[var.0]
    }
}
