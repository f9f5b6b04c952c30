//! Ideal motors: they start and stop at once, and never slip.

use super::error::{BrickError, Feature};
use crate::nxt::firmware::{Output, Scalar, motor};

/// A motor's speed for each percent of power, in thousandths of a degree per millisecond.
const SPEED: i64 = 9;
const DEGREE: i64 = 1000;

/// The degrees that each port's motor has turned since the program started.
pub type Rotations = [i64; motor::PORTS];

/// One motor: the properties that the program wrote, and its actual motion.
#[derive(Clone, Copy, Default)]
struct Motor {
    // What the program wrote. It takes effect in the next millisecond, if `update` asks.
    update: i32,
    mode: i32,
    power: i32,
    limit: i32,
    run_state: i32,
    regulation: i32,
    /// The power in effect; zero when it stands still.
    active_power: i64,
    is_unlimited: bool,
    // In thousandths of a degree, from where the program found it.
    position: i64,
    goal: i64,
    count_origin: i64,
    rotation_origin: i64,
}

/// The motors of the three output ports.
#[derive(Default)]
pub struct Motors([Motor; motor::PORTS]);

impl Motors {
    pub fn rotations(&self) -> Rotations {
        self.0.map(|motor| motor.position / DEGREE)
    }

    pub fn are_still(&self) -> bool {
        self.0.iter().all(|motor| motor.active_power == 0)
    }

    /// Sets a property of a port. A port that does not exist is ignored, as in the firmware.
    pub(super) fn set(
        &mut self,
        port: i32,
        property: Output,
        value: i32,
    ) -> Result<(), BrickError> {
        let Some(motor) = self.0.get_mut(port as usize) else { return Ok(()) };
        let byte = Scalar::Byte.truncate(value);
        match property {
            Output::Update => motor.update = byte,
            Output::Mode => motor.mode = byte,
            Output::Power => motor.power = Scalar::SignedByte.truncate(value),
            Output::Limit => motor.limit = value,
            Output::RunState if [motor::IDLE, motor::RUNNING].contains(&byte) => {
                motor.run_state = byte
            }
            Output::Regulation if byte <= motor::REGULATE_SPEED => motor.regulation = byte,
            _ => return Err(BrickError::Unsupported(Feature::Motor)),
        }
        Ok(())
    }

    pub(super) fn get(&self, port: i32, property: Output) -> Result<i32, BrickError> {
        let motor = self.0.get(port as usize).ok_or(BrickError::Unsupported(Feature::Motor))?;
        Ok(match property {
            Output::Update => motor.update,
            Output::Mode => motor.mode,
            Output::Power => motor.power,
            Output::Limit => motor.limit,
            Output::RunState => motor.run_state,
            Output::Regulation => motor.regulation,
            Output::Count => ((motor.position - motor.count_origin) / DEGREE) as i32,
            Output::Rotation => ((motor.position - motor.rotation_origin) / DEGREE) as i32,
        })
    }

    pub(super) fn advance(&mut self, milliseconds: u32) {
        for motor in &mut self.0 {
            motor.apply_update();
            motor.rotate(milliseconds.into());
        }
    }
}

impl Motor {
    fn apply_update(&mut self) {
        let update = std::mem::take(&mut self.update);
        let on = self.mode & motor::ON != 0;
        if update & motor::RESET_ROTATION != 0 {
            self.rotation_origin = self.position;
        }
        if update & motor::RESET_COUNT != 0 {
            self.count_origin = self.position;
            self.goal = self.position;
            self.is_unlimited = false;
        }
        if update & motor::UPDATE_POWER != 0 && on {
            let running = self.run_state == motor::RUNNING;
            self.active_power = if running { self.power.clamp(-100, 100).into() } else { 0 };
        }
        if update & motor::UPDATE_MODE != 0 && !on {
            self.active_power = 0;
            self.run_state = motor::IDLE;
        }
        if update & motor::UPDATE_LIMIT != 0 {
            // A limit counts from the last goal, so one move's overshoot is not added to the next.
            self.is_unlimited = self.limit == 0;
            self.goal += self.active_power.signum() * i64::from(self.limit as u32) * DEGREE;
        }
    }

    fn rotate(&mut self, milliseconds: i64) {
        let reach = self.active_power * SPEED * milliseconds;
        let left = (self.goal - self.position) * self.active_power.signum();
        if self.is_unlimited {
            self.position = self.position.wrapping_add(reach);
            self.goal = self.position;
        } else if reach.abs() < left {
            self.position += reach;
        } else if self.active_power != 0 {
            self.position += left.max(0) * self.active_power.signum();
            self.active_power = 0;
            self.run_state = motor::IDLE;
        }
    }
}
