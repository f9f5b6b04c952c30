//! A virtual brick: the part of the firmware that our code needs, with the brick's memory.
//!
//! It takes an `.rxe` file from any assembler, and knows nothing of PILS. The whole file is
//! checked when it is loaded, and whatever lies outside the subset is refused, never guessed.

mod arrays;
mod dataspace;
mod decode;
mod devices;
mod error;
mod file;
mod motors;
mod pool;
mod screen;

pub use error::{BrickError, Feature};
pub use motors::{Motors, Rotations};
pub use screen::Screen;

use dataspace::{Cell, Dataspace};
use decode::{Program, Step};
use devices::Devices;
use file::File;

use super::firmware::Relation;
use super::op::Arithmetic;

/// The most instructions between two events, so that the caller can always give up.
const SLICE: u32 = 1 << 16;

/// Why [`Brick::run`] came back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The program looked in this mailbox, and found nothing.
    FoundEmpty(usize),
    Wrote(usize),
    Tone {
        hertz: u16,
    },
    /// The motors turned, and have come to rest.
    Moved,
    /// Nothing has happened for a while.
    Busy,
    Stopped,
}

pub struct Brick {
    program: Program,
    space: Dataspace,
    devices: Devices,
    clump: usize,
    next: usize,
    /// Where each clump that waits for a subroutine will go on.
    waiting: Vec<Option<usize>>,
    /// How many instructions have run.
    pub executed: u64,
    /// How many of them jumped backwards or called.
    pub passes: u64,
}

impl Brick {
    pub fn load(bytes: &[u8]) -> Result<Self, BrickError> {
        let file = File::read(bytes)?;
        let (space, entries) = Dataspace::load(&file)?;
        let program = decode::decode(&file, &entries, &space)?;
        Ok(Self {
            clump: file.main,
            next: program.clumps[file.main],
            waiting: vec![None; program.clumps.len()],
            program,
            space,
            devices: Devices::default(),
            executed: 0,
            passes: 0,
        })
    }

    pub fn screen(&self) -> &Screen {
        &self.devices.screen
    }

    pub fn motors(&self) -> &Motors {
        &self.devices.motors
    }

    /// Leaves a message, as a computer does over USB or Bluetooth.
    pub fn post(&mut self, mailbox: usize, text: &str) -> Result<(), BrickError> {
        let bytes = text.bytes().chain([0]).collect();
        self.devices.post(mailbox, bytes, &mut self.space.pool).map(drop)
    }

    pub fn take(&mut self, mailbox: usize) -> Option<String> {
        let bytes = self.devices.take(mailbox, &mut self.space.pool)?;
        Some(bytes.iter().take_while(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect())
    }

    pub fn run(&mut self) -> Result<Event, BrickError> {
        let mut left = SLICE;
        while left > 0 {
            left -= 1;
            self.executed += 1;
            if let Some(event) = self.step()? {
                return Ok(event);
            }
        }
        Ok(Event::Busy)
    }

    #[inline(always)]
    fn step(&mut self) -> Result<Option<Event>, BrickError> {
        let (here, space) = (self.next, &mut self.space);
        self.next += 1;
        match self.program.steps[here] {
            Step::Move { to, from } => space.set(to, space.get(from)),
            Step::Set { to, value } => space.set(to, value),
            Step::Compute { to, left, operator, right } => {
                space.set(to, compute(space, left, operator, right));
            }
            Step::Xor { to, left, right } => space.set(to, space.get(left) ^ space.get(right)),
            Step::Negate { to, from } => space.set(to, space.get(from).wrapping_neg()),
            Step::Compare { to, left, relation, right } => {
                space.set(to, compare(space, left, relation, right).into());
            }
            Step::Index { to, array, index } => match space.array(array).get(space.count(index)) {
                Some(&value) => space.set(to, value),
                None => return Err(self.aborted(here)),
            },
            Step::Jump(target) => self.jump(true, target),
            Step::Branch { left, relation, right, target } => {
                let taken = compare(space, left, relation, Some(right));
                self.jump(taken, target);
            }
            // Unlike the other comparisons, this one is always signed.
            Step::BranchTest { value, relation, target } => {
                let taken = relation.holds(space.get(value) as i64, 0);
                self.jump(taken, target);
            }
            Step::Call { clump, slot } => self.call(clump, slot)?,
            Step::Return { slot } => {
                let caller = usize::from(space.get(slot) as u8);
                let next = self.waiting.get_mut(caller).and_then(Option::take);
                (self.clump, self.next) = (caller, next.ok_or(self.aborted(here))?);
            }
            Step::Stop { condition } => {
                if condition.is_none_or(|cell| space.get(cell) != 0) {
                    self.next = here;
                    return Ok(Some(Event::Stopped));
                }
            }
            Step::Array(ref step) => space.execute(step)?,
            Step::Device(ref step) => return self.devices.execute(step, space),
            Step::End => return Err(self.aborted(here)),
        }
        Ok(None)
    }

    #[inline(always)]
    fn jump(&mut self, taken: bool, target: usize) {
        if taken {
            self.passes += (target < self.next) as u64;
            self.next = target;
        }
    }

    fn call(&mut self, clump: usize, slot: Cell) -> Result<(), BrickError> {
        self.waiting[self.clump] = Some(self.next);
        if self.waiting[clump].is_some() {
            return Err(BrickError::Unsupported(Feature::Recursion));
        }
        self.space.set(slot, self.clump as i32);
        (self.clump, self.next) = (clump, self.program.clumps[clump]);
        self.passes += 1;
        Ok(())
    }

    fn aborted(&self, step: usize) -> BrickError {
        BrickError::Aborted { word: self.program.words[step] }
    }
}

/// One unsigned operand makes a division unsigned.
#[inline(always)]
fn compute(space: &Dataspace, left: Cell, operator: Arithmetic, right: Cell) -> i32 {
    let (one, other) = (space.get(left), space.get(right));
    let unsigned = || other != 0 && !(left.scalar.is_signed() && right.scalar.is_signed());
    match operator {
        Arithmetic::Divide if unsigned() => (one as u32 / other as u32) as i32,
        Arithmetic::Remainder if unsigned() => (one as u32 % other as u32) as i32,
        _ => operator.apply(one, other),
    }
}

/// One unsigned operand makes a comparison unsigned.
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
