//! Writes NBC text. It needs no system header, so `nbc -n` assembles it too.

use std::collections::HashMap;

use super::assembly::{Assembly, Clump, ClumpId, Var, VarShape};
use super::firmware::{Opcode, Relation, Scalar};
use super::op::{Label, Op, Operand};
use super::select::{MachineInstruction, MachineOperand};

const MAX_COMMENT_CHARS: usize = 96;

/// NBC text, each line with the line of the source that it comes from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    pub lines: Vec<Line>,
}

/// One line of NBC.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub text: String,
    /// The source line that it comes from, counted from 1.
    pub source: Option<u32>,
}

impl Listing {
    /// Writes an assembly as NBC. `heading` opens the text, and `source` gives a source line's
    /// text, for comments.
    pub fn of<'a>(
        assembly: &Assembly,
        heading: &[String],
        source: impl Fn(u32) -> &'a str,
    ) -> Self {
        let mut writer = Writer { assembly, labels: HashMap::new(), listing: Self::default() };
        for line in heading {
            writer.line(comment(line));
        }
        writer.data_segment();
        for (id, clump) in assembly.emitted_clumps() {
            writer.clump(id, clump, &source);
        }
        writer.listing
    }

    pub fn text(&self) -> String {
        self.lines.iter().flat_map(|line| [&line.text, "\n"]).collect()
    }
}

struct Writer<'a> {
    assembly: &'a Assembly,
    /// Each label's number in the text, given in order of first mention.
    labels: HashMap<Label, usize>,
    listing: Listing,
}

impl Writer<'_> {
    fn line(&mut self, text: impl Into<String>) {
        self.listing.lines.push(Line { text: text.into(), source: None });
    }

    fn data_segment(&mut self) {
        let variables = self.assembly.emitted_variables();
        self.line("");
        self.line("dseg segment");
        for &var in &variables {
            self.record_type(var);
        }
        for var in variables {
            self.line(format!("  {}", self.declaration(var)));
        }
        self.line("dseg ends");
    }

    fn record_type(&mut self, var: Var) {
        let VarShape::Record(fields) = &self.assembly[var].shape else { return };
        for &field in fields {
            self.record_type(field);
        }
        self.line(format!("  {} struct", self.type_name(var)));
        for &field in fields {
            self.line(format!("    {}", self.declaration(field)));
        }
        self.line(format!("  {} ends", self.type_name(var)));
    }

    fn type_name(&self, record: Var) -> String {
        format!("s_{}", self.path(record).replace('.', "_"))
    }

    fn declaration(&self, var: Var) -> String {
        let rest = match &self.assembly[var].shape {
            VarShape::Scalar(scalar) => scalar_name(*scalar).to_owned(),
            VarShape::Array { element, .. } => format!("{}[]", scalar_name(*element)),
            VarShape::Table { element, values } => {
                let values: Vec<_> = values.iter().map(i32::to_string).collect();
                format!("{}[] {}", scalar_name(*element), values.join(", "))
            }
            VarShape::Text(text) => format!("byte[] '{text}'"),
            VarShape::Buffer => "byte[]".to_owned(),
            VarShape::Record(_) => self.type_name(var),
        };
        format!("{} {rest}", self.assembly[var].name)
    }

    fn path(&self, var: Var) -> String {
        let variable = &self.assembly[var];
        match variable.record {
            Some(record) => format!("{}.{}", self.path(record), variable.name),
            None => variable.name.clone(),
        }
    }

    fn clump<'s>(&mut self, id: ClumpId, clump: &Clump, source: impl Fn(u32) -> &'s str) {
        let (open, close) =
            if id == ClumpId::MAIN { ("thread", "endt") } else { ("subroutine", "ends") };
        self.line("");
        self.line(format!("{open} {}", clump.name));
        let mut quoted = None;
        for instruction in &clump.code {
            let Some(selected) = MachineInstruction::select(&instruction.op) else {
                if let Op::Label(label) = instruction.op {
                    let text = format!("{}:", self.label(label));
                    self.line(text);
                }
                continue;
            };
            if let Some(line) = instruction.line.filter(|&line| quoted != Some(line)) {
                let text =
                    format!("  {}", comment(&format!("{line}: {}", source_excerpt(source(line)))));
                self.listing.lines.push(Line { text, source: Some(line) });
            }
            quoted = instruction.line;
            let text = self.instruction(&selected);
            self.listing.lines.push(Line { text, source: instruction.line });
        }
        self.line(close);
    }

    fn instruction(&mut self, selected: &MachineInstruction) -> String {
        let relation = selected.relation.map(|relation| relation_name(relation).to_owned());
        let arguments = selected.operands.iter().filter_map(|&argument| self.argument(argument));
        let arguments: Vec<_> = relation.into_iter().chain(arguments).collect();
        match selected.opcode {
            Opcode::Exit | Opcode::Return => format!("  {}", mnemonic(selected.opcode)),
            opcode => format!("  {} {}", mnemonic(opcode), arguments.join(", ")),
        }
    }

    fn argument(&mut self, argument: MachineOperand) -> Option<String> {
        Some(match argument {
            MachineOperand::Data(Operand::Var(var)) => self.path(var),
            MachineOperand::Data(Operand::Number(number)) => number.to_string(),
            MachineOperand::Immediate(number) => number.to_string(),
            MachineOperand::Target(label) => self.label(label),
            MachineOperand::Clump(clump) => self.assembly.clumps[clump.0].name.clone(),
            MachineOperand::ReturnSlot(_) => return None,
            MachineOperand::Absent => "NA".to_owned(),
        })
    }

    fn label(&mut self, label: Label) -> String {
        let next = self.labels.len() + 1;
        format!("l_{}", self.labels.entry(label).or_insert(next))
    }
}

/// The start of a source line: enough for a comment, however long the line is.
fn source_excerpt(line: &str) -> String {
    line.trim_start().chars().take(MAX_COMMENT_CHARS).collect()
}

/// Makes a comment. `nbc`'s preprocessor reads inside comments, so only harmless ASCII is kept.
fn comment(text: &str) -> String {
    let mut safe = String::from("// ");
    for letter in text.chars().take(MAX_COMMENT_CHARS).map(unaccented) {
        if matches!((safe.chars().last(), letter), (Some('/'), '*' | '/') | (Some('*'), '/')) {
            safe.push(' ');
        }
        let harmless = letter.is_ascii_alphanumeric() || "()[]<>=+-*/%,.:;_!?".contains(letter);
        safe.push(if harmless { letter } else { ' ' });
    }
    safe.trim_end().to_owned()
}

/// Makes text safe for a string variable: ASCII for the screen, with nothing that ends a string.
pub fn sanitize_text(text: &str) -> String {
    let harmless = |letter: char| letter.is_ascii_alphanumeric() || "-.:!?".contains(letter);
    text.chars().map(unaccented).map(|letter| if harmless(letter) { letter } else { ' ' }).collect()
}

fn unaccented(letter: char) -> char {
    match letter {
        'à' | 'â' | 'ä' => 'a',
        'é' | 'è' | 'ê' | 'ë' => 'e',
        'î' | 'ï' => 'i',
        'ô' | 'ö' => 'o',
        'ù' | 'û' | 'ü' => 'u',
        'ç' => 'c',
        'À' => 'A',
        'É' | 'È' => 'E',
        other => other,
    }
}

fn scalar_name(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Byte => "byte",
        Scalar::SignedByte => "sbyte",
        Scalar::Word => "word",
        Scalar::SignedWord => "sword",
        Scalar::Long => "dword",
        Scalar::SignedLong => "sdword",
    }
}

fn relation_name(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::Greater => ">",
        Relation::AtMost => "<=",
        Relation::AtLeast => ">=",
        Relation::Equal => "==",
        Relation::Different => "!=",
    }
}

fn mnemonic(opcode: Opcode) -> &'static str {
    match opcode {
        Opcode::Add => "add",
        Opcode::Subtract => "sub",
        Opcode::Negate => "neg",
        Opcode::Multiply => "mul",
        Opcode::Divide => "div",
        Opcode::Remainder => "mod",
        Opcode::And => "and",
        Opcode::Or => "or",
        Opcode::Xor => "xor",
        Opcode::Not => "not",
        Opcode::Compare => "cmp",
        Opcode::Test => "tst",
        Opcode::Index => "index",
        Opcode::Replace => "replace",
        Opcode::Length => "arrsize",
        Opcode::Build => "arrbuild",
        Opcode::Subset => "arrsubset",
        Opcode::Fill => "arrinit",
        Opcode::Move => "mov",
        Opcode::Set => "set",
        Opcode::Digits => "numtostr",
        Opcode::Join => "strcat",
        Opcode::Jump => "jmp",
        Opcode::BranchCompare => "brcmp",
        Opcode::BranchTest => "brtst",
        Opcode::System => "syscall",
        Opcode::Stop => "stop",
        Opcode::Exit => "exit",
        Opcode::Call => "call",
        Opcode::Return => "return",
        Opcode::SetOutput => "setout",
        Opcode::GetOutput => "getout",
        Opcode::Wait => "wait2",
        Opcode::Tick => "gettick",
    }
}
