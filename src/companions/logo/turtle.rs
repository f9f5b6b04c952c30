//! What each command does to the turtle.

use std::fmt;

use crate::companions::Pose;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Move(i64),
    Turn(i64),
    PenUp,
    PenDown,
}

pub const START: Pose = Pose { x: 0.0, y: 0.0, heading: 90, is_pen_down: true };

impl Command {
    pub fn apply(self, pose: Pose) -> Pose {
        match self {
            Self::Move(length) => {
                let (cosine, sine) = direction(pose.heading);
                Pose {
                    x: pose.x + length as f64 * cosine,
                    y: pose.y + length as f64 * sine,
                    ..pose
                }
            }
            Self::Turn(degrees) => {
                Pose { heading: (pose.heading + degrees.rem_euclid(360) as u16) % 360, ..pose }
            }
            Self::PenUp => Pose { is_pen_down: false, ..pose },
            Self::PenDown => Pose { is_pen_down: true, ..pose },
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Move(length) => write!(f, "MOVE {length}"),
            Self::Turn(degrees) => write!(f, "TURN {degrees}"),
            Self::PenUp => f.write_str("PENUP"),
            Self::PenDown => f.write_str("PENDOWN"),
        }
    }
}

/// The cosine and sine of a heading. They are computed in the first quadrant, so that right angles
/// are exact and opposite moves cancel.
fn direction(heading: u16) -> (f64, f64) {
    let (sine, cosine) = f64::from(heading % 90).to_radians().sin_cos();
    match heading / 90 {
        0 => (cosine, sine),
        1 => (-sine, cosine),
        2 => (-cosine, -sine),
        _ => (sine, -cosine),
    }
}

/// Formats a number with at most six decimals, no trailing zeros and no `-0`.
pub fn decimal(value: f64) -> String {
    let text = format!("{value:.6}");
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".to_owned(),
        trimmed => trimmed.to_owned(),
    }
}
