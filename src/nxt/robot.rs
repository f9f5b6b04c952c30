//! The robot that was built: where its motors are plugged, and how large it is.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::brick::Rotations;
use crate::i18n::{Message, msg};

/// A motor port of the brick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Port {
    A,
    B,
    C,
}

impl Port {
    pub const ALL: [Self; 3] = [Self::A, Self::B, Self::C];

    pub fn name(self) -> &'static str {
        ["A", "B", "C"][self as usize]
    }
}

/// The robot's ports, dimensions and power. Lengths are in millimetres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Robot {
    pub left: Port,
    pub right: Port,
    /// A wheel's diameter.
    pub wheel: f64,
    /// The distance from the middle of one wheel to the middle of the other.
    pub track: f64,
    /// The side of a square on the floor.
    pub square: f64,
    /// The motors' power, in percent.
    pub power: u8,
}

impl Default for Robot {
    fn default() -> Self {
        Self { left: Port::B, right: Port::C, wheel: 56.0, track: 112.0, square: 200.0, power: 50 }
    }
}

impl Robot {
    pub const WHEEL: RangeInclusive<f64> = 10.0..=200.0;
    pub const TRACK: RangeInclusive<f64> = 40.0..=400.0;
    pub const SQUARE: RangeInclusive<f64> = 20.0..=1000.0;
    pub const POWER: RangeInclusive<u8> = 10..=100;

    /// What is wrong with these settings, if anything is.
    pub fn settings_error(&self) -> Option<Message> {
        if self.left == self.right {
            return Some(msg!("nxt-same-port"));
        }
        let power = f64::from(*Self::POWER.start())..=f64::from(*Self::POWER.end());
        let settings = [
            (msg!("nxt-wheel"), self.wheel, Self::WHEEL),
            (msg!("nxt-track"), self.track, Self::TRACK),
            (msg!("nxt-square"), self.square, Self::SQUARE),
            (msg!("nxt-power"), self.power.into(), power),
        ];
        let (setting, _, range) =
            settings.into_iter().find(|(_, value, range)| !range.contains(value))?;
        Some(msg!(
            "nxt-bad-setting",
            setting = setting,
            least = *range.start() as i32,
            most = *range.end() as i32
        ))
    }

    /// How far the wheels turn to cross a square, in thousandths of a degree.
    pub(super) fn square_rotation(&self) -> i32 {
        (self.square / self.millimetres_per_degree() * 1000.0).round() as i32
    }

    /// How far the wheels turn for a quarter turn on the spot, in thousandths of a degree.
    pub(super) fn quarter_turn_rotation(&self) -> i32 {
        (self.track * PI / 4.0 / self.millimetres_per_degree() * 1000.0).round() as i32
    }

    /// Where the robot stands at the start, then at each stop of its motors.
    pub fn poses(&self, stops: &[Rotations]) -> Vec<Pose> {
        let mut poses = vec![Pose::default()];
        let mut before = Rotations::default();
        for &after in stops {
            poses.push(self.moved(poses[poses.len() - 1], before, after));
            before = after;
        }
        poses
    }

    fn moved(&self, pose: Pose, before: Rotations, after: Rotations) -> Pose {
        let [left, right] = [self.left, self.right].map(|port| {
            (after[port as usize] - before[port as usize]) as f64 * self.millimetres_per_degree()
        });
        let turn = (left - right) / self.track;
        let (east, north) = (pose.heading + turn / 2.0).sin_cos();
        let distance = (left + right) / 2.0 / self.square;
        Pose {
            x: pose.x + distance * east,
            y: pose.y + distance * north,
            heading: pose.heading + turn,
        }
    }

    fn millimetres_per_degree(&self) -> f64 {
        self.wheel * PI / 360.0
    }
}

/// A place on the floor, in squares. The robot is set down facing north.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    pub x: f64,
    pub y: f64,
    /// The direction faced, in radians clockwise from north.
    pub heading: f64,
}
