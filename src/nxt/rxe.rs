//! Writes the file that the brick runs: a header, the variables, their first values, the code.

use std::collections::{BTreeSet, HashMap};

use super::assembly::{Assembly, ClumpId, Var, VarShape};
use super::firmware::{
    ALIGNMENT, DOPE_VECTOR_BYTES, FORMAT_VERSION, HEADER_BYTES, NONE, Opcode, SHORT_CALL,
    SHORT_FORM, SHORT_MOVE, SIGNATURE, STARTS_AT_ZERO, Scalar, TYPE_ARRAY, TYPE_CLUSTER,
    VARIABLE_SIZE,
};
use super::op::{Label, Op, Operand};
use super::select::{MachineInstruction, MachineOperand};

const ENTRY_BYTES: usize = 4;
const CLUMP_RECORD_BYTES: usize = 4;

/// The layout of the file's variables, literals and arrays. It can be measured for a program that
/// is too large to be written.
#[derive(Default)]
pub struct DataspaceLayout {
    entries: Vec<Entry>,
    operands: HashMap<Operand, usize>,
    return_slots: HashMap<ClumpId, usize>,
    /// The size of the scalars, before the first array.
    pub static_bytes: usize,
    static_values: Vec<u8>,
    arrays: Vec<Array>,
}

struct Entry {
    kind: u8,
    flags: u8,
    /// An offset, or a cluster's number of fields.
    place: usize,
}

struct Array {
    element: Scalar,
    values: Vec<u8>,
}

impl DataspaceLayout {
    pub fn of(assembly: &Assembly) -> Self {
        let mut space = Self::default();
        let mut variables = assembly.emitted_variables();
        // Wide scalars come first, so that none needs padding.
        variables.sort_by_key(|&var| match assembly[var].shape {
            VarShape::Record(_) => 0,
            VarShape::Scalar(scalar) => 1 + ALIGNMENT - scalar.bytes(),
            _ => ALIGNMENT - 1,
        });
        for var in variables {
            space.add_variable(assembly, var);
        }
        for (clump, _) in assembly.emitted_clumps().skip(1) {
            space.return_slots.insert(clump, space.entries.len());
            space.add_cell(Scalar::Byte as u8, 1, 0);
        }
        for (scalar, number) in literals(assembly) {
            space.operands.insert(number.into(), space.entries.len());
            space.add_cell(scalar as u8, scalar.bytes(), number);
        }
        space.static_bytes = space.static_bytes.next_multiple_of(ALIGNMENT);
        space
    }

    pub fn array_count(&self) -> usize {
        self.arrays.len()
    }

    /// The size of the file before its code.
    pub fn table_bytes(&self, clumps: usize) -> usize {
        let values = self.static_values.len() + self.dynamic_bytes();
        let entries = self.entries.len() * ENTRY_BYTES;
        HEADER_BYTES + entries + values.next_multiple_of(2) + clumps * CLUMP_RECORD_BYTES
    }

    fn dynamic_bytes(&self) -> usize {
        let padded = |array: &Array| array.values.len().next_multiple_of(ALIGNMENT);
        self.arrays.iter().map(padded).sum::<usize>() + (self.arrays.len() + 1) * DOPE_VECTOR_BYTES
    }

    fn add_variable(&mut self, assembly: &Assembly, var: Var) {
        self.operands.insert(var.into(), self.entries.len());
        match &assembly[var].shape {
            VarShape::Scalar(scalar) => self.add_cell(*scalar as u8, scalar.bytes(), 0),
            VarShape::Array { element, .. } => self.add_array(*element, Vec::new()),
            VarShape::Buffer => self.add_array(Scalar::Byte, Vec::new()),
            VarShape::Text(text) => self.add_array(Scalar::Byte, text.bytes().chain([0]).collect()),
            VarShape::Table { element, values } => {
                let bytes = |value: &i32| value.to_le_bytes().into_iter().take(element.bytes());
                self.add_array(*element, values.iter().flat_map(bytes).collect());
            }
            VarShape::Record(fields) => {
                self.static_bytes = self.static_bytes.next_multiple_of(ALIGNMENT);
                self.entries.push(Entry { kind: TYPE_CLUSTER, flags: 0, place: fields.len() });
                for &field in fields {
                    self.add_variable(assembly, field);
                }
            }
        }
    }

    fn add_cell(&mut self, kind: u8, bytes: usize, value: i32) {
        let place = self.static_bytes.next_multiple_of(bytes);
        self.static_bytes = place + bytes;
        let flags = if value == 0 { STARTS_AT_ZERO } else { 0 };
        self.entries.push(Entry { kind, flags, place });
        if value != 0 {
            self.static_values.extend(&value.to_le_bytes()[..bytes]);
        }
    }

    /// Adds an array. Its cell holds the number of its dope vector; number 0 describes their own
    /// table.
    fn add_array(&mut self, element: Scalar, values: Vec<u8>) {
        self.arrays.push(Array { element, values });
        self.add_cell(TYPE_ARRAY, 2, self.arrays.len() as i32);
        self.entries.push(Entry { kind: element as u8, flags: 0, place: 0 });
    }

    /// The arrays' values, then their dope vectors, linked by rising offset and ending with 0.
    fn dynamic_values(&self) -> Vec<u8> {
        let count = self.arrays.len();
        let mut bytes = Vec::new();
        let mut vectors = Vec::new();
        for (index, array) in self.arrays.iter().enumerate() {
            let offset = self.static_bytes + bytes.len();
            let offset = if array.values.is_empty() { NONE.into() } else { offset };
            let size = array.element.bytes();
            let next = (index + 2) % (count + 1);
            vectors.extend([offset, size, array.values.len() / size, NONE.into(), next]);
            bytes.extend(&array.values);
            bytes.resize(bytes.len().next_multiple_of(ALIGNMENT), 0);
        }
        let table = self.static_bytes + bytes.len();
        push_words(&mut bytes, [table, DOPE_VECTOR_BYTES, count + 1, NONE.into(), NONE.into()]);
        push_words(&mut bytes, vectors);
        bytes
    }
}

/// The numbers that instructions need as variables, the widest last.
fn literals(assembly: &Assembly) -> Vec<(Scalar, i32)> {
    let arguments = assembly
        .ops()
        .filter_map(MachineInstruction::select)
        .flat_map(|selected| selected.operands);
    let numbers: BTreeSet<_> = arguments
        .filter_map(|argument| match argument {
            MachineOperand::Data(Operand::Number(number)) => {
                Some((Scalar::smallest_for(number).bytes(), number))
            }
            _ => None,
        })
        .collect();
    numbers.into_iter().map(|(_, number)| (Scalar::smallest_for(number), number)).collect()
}

/// Encodes a program that fits the brick as an `.rxe` file.
pub fn write(assembly: &Assembly) -> Vec<u8> {
    let space = DataspaceLayout::of(assembly);
    let clumps = assembly.emitted_clumps().enumerate().map(|(number, (id, _))| (id, number));
    let encoder = Encoder { space: &space, clumps: clumps.collect() };
    let mut code = Vec::new();
    let mut records = Vec::new();
    for (id, clump) in assembly.emitted_clumps() {
        // A clump that waits for nothing starts by itself, so a subroutine waits for one thing.
        records.extend([u8::from(id != ClumpId::MAIN), 0]);
        push_words(&mut records, [code.len()]);
        encoder.clump(id, clump.code.iter().map(|instruction| &instruction.op), &mut code);
    }

    let fixed = &space.static_values;
    let dynamic = space.dynamic_values();
    let size = space.static_bytes + dynamic.len();
    let vectors = size - (space.arrays.len() + 1) * DOPE_VECTOR_BYTES;
    let mut file = [&SIGNATURE[..], &FORMAT_VERSION].concat();
    push_words(&mut file, [space.entries.len(), size, space.static_bytes]);
    push_words(&mut file, [fixed.len() + dynamic.len(), fixed.len(), dynamic.len()]);
    push_words(&mut file, [space.arrays.len().min(1), 0, vectors]);
    push_words(&mut file, [encoder.clumps.len(), code.len()]);
    for entry in &space.entries {
        file.extend([entry.kind, entry.flags]);
        push_words(&mut file, [entry.place]);
    }
    file.extend(fixed.iter().chain(&dynamic));
    file.resize(file.len().next_multiple_of(2), 0);
    file.extend(records);
    file.extend(code.into_iter().flat_map(u16::to_le_bytes));
    file
}

/// Encodes instructions as words.
struct Encoder<'a> {
    space: &'a DataspaceLayout,
    clumps: HashMap<ClumpId, usize>,
}

impl Encoder<'_> {
    fn clump<'o>(&self, id: ClumpId, ops: impl Iterator<Item = &'o Op>, code: &mut Vec<u16>) {
        let mut labels: HashMap<Label, usize> = HashMap::new();
        let mut jumps = Vec::new();
        for op in ops {
            if let Op::Label(label) = op {
                labels.insert(*label, code.len());
            }
            jumps.extend(op.target().map(|target| (code.len(), target)));
            code.extend(
                MachineInstruction::select(op)
                    .into_iter()
                    .flat_map(|selected| self.words(&selected, id)),
            );
        }
        // A jump's first operand is its distance in words, from its own start.
        for (start, target) in jumps {
            code[start + 1] = labels[&target].wrapping_sub(start) as u16;
        }
    }

    fn words(&self, selected: &MachineInstruction, current: ClumpId) -> Vec<u16> {
        let operands = selected.operands.iter().map(|argument| match *argument {
            MachineOperand::Data(operand) => self.space.operands[&operand] as u16,
            MachineOperand::Immediate(number) => number,
            MachineOperand::Target(_) => 0,
            MachineOperand::Clump(clump) => self.clumps[&clump] as u16,
            MachineOperand::ReturnSlot(clump) => {
                self.space.return_slots[&clump.unwrap_or(current)] as u16
            }
            MachineOperand::Absent => NONE,
        });
        let operands: Vec<u16> = operands.collect();
        if let Some(short) = short_form(selected.opcode, &operands) {
            return short.into();
        }
        let bytes = 2 * selected.max_words() as u16;
        let first =
            selected.relation.map_or(0, |relation| relation as u16) << 8 | selected.opcode as u16;
        let start = match selected.opcode.has_variable_size() {
            true => vec![VARIABLE_SIZE << 12 | first, bytes],
            false => vec![bytes << 12 | first],
        };
        [start, operands].concat()
    }
}

fn short_form(opcode: Opcode, operands: &[u16]) -> Option<[u16; 2]> {
    let (code, first, second) = match (opcode, operands) {
        (Opcode::Move, &[first, second]) => (SHORT_MOVE, first, second),
        (Opcode::Call, &[first, second]) => (SHORT_CALL, first, second),
        _ => return None,
    };
    let difference = i8::try_from(i32::from(first) - i32::from(second)).ok()?;
    Some([4 << 12 | SHORT_FORM | code << 8 | u16::from(difference as u8), second])
}

fn push_words(bytes: &mut Vec<u8>, words: impl IntoIterator<Item = usize>) {
    bytes.extend(words.into_iter().flat_map(|word| (word as u16).to_le_bytes()));
}
