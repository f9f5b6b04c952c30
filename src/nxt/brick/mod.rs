//! A virtual brick: the part of the firmware that our code needs, with the brick's memory.
//!
//! It takes an `.rxe` file from any assembler, and knows nothing of PILS. The whole file is
//! checked when it is loaded, and whatever lies outside the subset is refused, never guessed.

mod arrays;
mod dataspace;
mod decode;
mod devices;
mod error;
mod motors;
mod pool;
mod rxe_file;
mod screen;

pub use error::{BrickError, Feature};
pub use motors::{Motors, Rotations};
pub use screen::Screen;

use dataspace::{Cell, Dataspace};
use decode::{DecodedOp, DecodedProgram};
use devices::Devices;
use rxe_file::RxeFile;

use super::firmware::Relation;
use super::op::Arithmetic;

/// The most instructions that [`Brick::run`] executes before it returns, so that the caller can
/// always cancel.
const SLICE_INSTRUCTIONS: u32 = 1 << 16;

/// Why [`Brick::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum YieldReason {
    /// The program looked in this mailbox, and found nothing.
    MailboxEmpty(usize),
    MessageWritten(usize),
    Tone {
        hertz: u16,
    },
    /// The motors turned, and have come to rest.
    Moved,
    /// A whole slice of instructions ran, with nothing to report.
    Busy,
    Stopped,
}

/// A virtual brick with a program loaded.
pub struct Brick {
    program: DecodedProgram,
    space: Dataspace,
    devices: Devices,
    clump: usize,
    program_counter: usize,
    /// For each clump that waits for a subroutine, the op at which it resumes.
    return_addresses: Vec<Option<usize>>,
    /// How many instructions have run.
    pub executed: u64,
    /// How many instructions jumped backwards or called.
    pub back_jumps_and_calls: u64,
}

impl Brick {
    pub fn load(bytes: &[u8]) -> Result<Self, BrickError> {
        let file = RxeFile::read(bytes)?;
        let (space, entries) = Dataspace::load(&file)?;
        let program = decode::decode(&file, &entries, &space)?;
        Ok(Self {
            clump: file.main,
            program_counter: program.clump_starts[file.main],
            return_addresses: vec![None; program.clump_starts.len()],
            program,
            space,
            devices: Devices::default(),
            executed: 0,
            back_jumps_and_calls: 0,
        })
    }

    pub fn screen(&self) -> &Screen {
        &self.devices.screen
    }

    pub fn motors(&self) -> &Motors {
        &self.devices.motors
    }

    /// Puts a message in a mailbox, as a computer does over USB or Bluetooth.
    pub fn post_message(&mut self, mailbox: usize, text: &str) -> Result<(), BrickError> {
        let bytes = text.bytes().chain([0]).collect();
        self.devices.post(mailbox, bytes, &mut self.space.pool).map(drop)
    }

    /// Removes and returns a mailbox's oldest message.
    pub fn take_message(&mut self, mailbox: usize) -> Option<String> {
        let bytes = self.devices.take(mailbox, &mut self.space.pool)?;
        Some(bytes.iter().take_while(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect())
    }

    /// Runs until something happens that the caller may want to handle.
    pub fn run(&mut self) -> Result<YieldReason, BrickError> {
        let mut left = SLICE_INSTRUCTIONS;
        while left > 0 {
            left -= 1;
            self.executed += 1;
            if let Some(reason) = self.step()? {
                return Ok(reason);
            }
        }
        Ok(YieldReason::Busy)
    }

    #[inline(always)]
    fn step(&mut self) -> Result<Option<YieldReason>, BrickError> {
        let here = self.program_counter;
        let space = &mut self.space;
        self.program_counter += 1;
        match self.program.ops[here] {
            DecodedOp::Move { to, from } => space.set(to, space.get(from)),
            DecodedOp::Set { to, value } => space.set(to, value),
            DecodedOp::Compute { to, left, operator, right } => {
                space.set(to, compute(space, left, operator, right));
            }
            DecodedOp::Xor { to, left, right } => space.set(to, space.get(left) ^ space.get(right)),
            DecodedOp::Negate { to, from } => space.set(to, space.get(from).wrapping_neg()),
            DecodedOp::Compare { to, left, relation, right } => {
                space.set(to, compare(space, left, relation, right).into());
            }
            DecodedOp::Index { to, array, index } => {
                match space.array(array).get(space.get_unsigned(index)) {
                    Some(&value) => space.set(to, value),
                    None => return Err(self.aborted(here)),
                }
            }
            DecodedOp::Jump(target) => self.jump(true, target),
            DecodedOp::Branch { left, relation, right, target } => {
                let taken = compare(space, left, relation, Some(right));
                self.jump(taken, target);
            }
            // Unlike the other comparisons, this one is always signed.
            DecodedOp::BranchTest { value, relation, target } => {
                let taken = relation.holds(space.get(value) as i64, 0);
                self.jump(taken, target);
            }
            DecodedOp::Call { clump, slot } => self.call(clump, slot)?,
            DecodedOp::Return { slot } => {
                let caller = usize::from(space.get(slot) as u8);
                let next = self.return_addresses.get_mut(caller).and_then(Option::take);
                self.program_counter = next.ok_or(self.aborted(here))?;
                self.clump = caller;
            }
            DecodedOp::Stop { condition } => {
                if condition.is_none_or(|cell| space.get(cell) != 0) {
                    self.program_counter = here;
                    return Ok(Some(YieldReason::Stopped));
                }
            }
            DecodedOp::Array(ref op) => space.execute(op)?,
            DecodedOp::Device(ref op) => return self.devices.execute(op, space),
            DecodedOp::End => return Err(self.aborted(here)),
        }
        Ok(None)
    }

    #[inline(always)]
    fn jump(&mut self, taken: bool, target: usize) {
        if taken {
            self.back_jumps_and_calls += (target < self.program_counter) as u64;
            self.program_counter = target;
        }
    }

    fn call(&mut self, clump: usize, slot: Cell) -> Result<(), BrickError> {
        self.return_addresses[self.clump] = Some(self.program_counter);
        if self.return_addresses[clump].is_some() {
            return Err(BrickError::Unsupported(Feature::Recursion));
        }
        self.space.set(slot, self.clump as i32);
        self.clump = clump;
        self.program_counter = self.program.clump_starts[clump];
        self.back_jumps_and_calls += 1;
        Ok(())
    }

    fn aborted(&self, op: usize) -> BrickError {
        BrickError::Aborted { word: self.program.word_offsets[op] }
    }
}

/// Applies an arithmetic operator. One unsigned operand makes a division unsigned.
#[inline(always)]
fn compute(space: &Dataspace, left: Cell, operator: Arithmetic, right: Cell) -> i32 {
    let one = space.get(left);
    let other = space.get(right);
    let unsigned = || other != 0 && !(left.scalar.is_signed() && right.scalar.is_signed());
    match operator {
        Arithmetic::Divide if unsigned() => (one as u32 / other as u32) as i32,
        Arithmetic::Remainder if unsigned() => (one as u32 % other as u32) as i32,
        _ => operator.apply(one, other),
    }
}

/// Compares two cells, or one with zero. One unsigned operand makes the comparison unsigned.
#[inline(always)]
fn compare(space: &Dataspace, left: Cell, relation: Relation, right: Option<Cell>) -> bool {
    let (other, signed) = match right {
        Some(right) => (space.get(right), right.scalar.is_signed()),
        None => (0, true),
    };
    match signed && left.scalar.is_signed() {
        true => relation.holds(space.get(left) as i64, other as i64),
        false => relation.holds(space.get(left) as u32 as i64, other as u32 as i64),
    }
}
