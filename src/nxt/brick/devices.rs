//! Mailboxes, sound, screen, motors and the clock.

use std::collections::VecDeque;

use super::YieldReason;
use super::dataspace::{ArrayId, Dataspace};
use super::decode::DeviceOp;
use super::error::BrickError;
use super::motors::Motors;
use super::pool::{BlockOwner, Pool};
use super::screen::Screen;
use crate::nxt::firmware::{
    MAILBOX_DEPTH, MAILBOXES, MESSAGE_BYTES, STATUS_BAD_MAILBOX, STATUS_BAD_SIZE,
    STATUS_EMPTY_MAILBOX,
};

/// How long a new brick stays awake when left alone.
const SLEEP_MILLISECONDS: i32 = 10 * 60 * 1000;

/// The state of the brick's screen, motors, clock and mailboxes.
#[derive(Default)]
pub struct Devices {
    pub screen: Screen,
    pub motors: Motors,
    /// The clock. It advances only while the program waits, or reads a motor or the clock.
    pub milliseconds: u64,
    mailboxes: [VecDeque<(BlockOwner, Vec<u8>)>; MAILBOXES],
    messages_written: u64,
}

impl Devices {
    pub fn execute(
        &mut self,
        op: &DeviceOp,
        space: &mut Dataspace,
    ) -> Result<Option<YieldReason>, BrickError> {
        match *op {
            DeviceOp::PlayTone { status, hertz } => {
                space.set(status, 0);
                return Ok(Some(YieldReason::Tone { hertz: space.get(hertz) as u16 }));
            }
            DeviceOp::DrawText { status, at: [x, y], text, options } => {
                self.screen.clear_if_requested(space.get(options));
                self.screen.draw_text(space.get(x) as u8, space.get(y) as u8, &space.bytes(text));
                space.set(status, 0);
            }
            DeviceOp::DrawPoint { status, at: [x, y], options } => {
                self.screen.clear_if_requested(space.get(options));
                self.screen.draw_point(space.get(x) as u8, space.get(y) as u8);
                space.set(status, 0);
            }
            DeviceOp::WriteMessage { status, mailbox, text } => {
                let mailbox = usize::from(space.get(mailbox) as u8);
                let result = self.post(mailbox, space.bytes(text), &mut space.pool)?;
                space.set(status, result);
                return Ok((result == 0).then_some(YieldReason::MessageWritten(mailbox)));
            }
            DeviceOp::ReadMessage { status, mailbox, remove, text } => {
                let mailbox = usize::from(space.get(mailbox) as u8);
                let result = self.read(mailbox, space.get(remove) != 0, text, space)?;
                space.set(status, result);
                return Ok(
                    (result == STATUS_EMPTY_MAILBOX).then_some(YieldReason::MailboxEmpty(mailbox))
                );
            }
            DeviceOp::KeepAwake { limit } => space.set(limit, SLEEP_MILLISECONDS),
            DeviceOp::SetOutput { ports, ref properties } => {
                for port in space.values(ports) {
                    for &(property, value) in properties {
                        self.motors.set(port, property, space.get(value))?;
                    }
                }
            }
            DeviceOp::GetOutput { to, port, property } => {
                space.set(to, self.motors.get(space.get(port), property)?);
                return Ok(self.advance_clock(1));
            }
            DeviceOp::Wait { now, milliseconds } => {
                let milliseconds = space.get_unsigned(milliseconds) as u32;
                if let Some(now) = now {
                    space.set(now, self.milliseconds as i32);
                }
                return Ok(self.advance_clock(milliseconds));
            }
            DeviceOp::Tick { to } => {
                space.set(to, self.milliseconds as i32);
                return Ok(self.advance_clock(1));
            }
        }
        Ok(None)
    }

    /// Adds a message to a mailbox, and returns the firmware's status. A full mailbox drops its
    /// oldest message.
    pub fn post(
        &mut self,
        mailbox: usize,
        bytes: Vec<u8>,
        pool: &mut Pool,
    ) -> Result<i32, BrickError> {
        if mailbox >= MAILBOXES {
            return Ok(STATUS_BAD_MAILBOX);
        }
        if bytes.len() > MESSAGE_BYTES {
            return Ok(STATUS_BAD_SIZE);
        }
        if self.mailboxes[mailbox].len() == MAILBOX_DEPTH {
            self.take(mailbox, pool);
        }
        self.messages_written += 1;
        let owner = BlockOwner::Message(self.messages_written);
        pool.add_message(owner, bytes.len())?;
        self.mailboxes[mailbox].push_back((owner, bytes));
        Ok(0)
    }

    pub fn take(&mut self, mailbox: usize, pool: &mut Pool) -> Option<Vec<u8>> {
        let (owner, bytes) = self.mailboxes.get_mut(mailbox)?.pop_front()?;
        pool.remove_message(owner);
        Some(bytes)
    }

    fn read(
        &mut self,
        mailbox: usize,
        remove: bool,
        to: ArrayId,
        space: &mut Dataspace,
    ) -> Result<i32, BrickError> {
        let (status, bytes) = match self.mailboxes.get(mailbox).map(VecDeque::front) {
            None => (STATUS_BAD_MAILBOX, &[0][..]),
            Some(None) => (STATUS_EMPTY_MAILBOX, &[0][..]),
            Some(Some((_, bytes))) => (0, &bytes[..]),
        };
        space.store_bytes(to, bytes)?;
        if remove {
            self.take(mailbox, &mut space.pool);
        }
        Ok(status)
    }

    fn advance_clock(&mut self, milliseconds: u32) -> Option<YieldReason> {
        if milliseconds == 0 {
            return None;
        }
        let before = self.motors.rotations();
        self.milliseconds += u64::from(milliseconds);
        self.motors.advance(milliseconds);
        let came_to_rest = self.motors.are_still() && self.motors.rotations() != before;
        came_to_rest.then_some(YieldReason::Moved)
    }
}
