//! The program printed back, as the specification's interpreter does: flat, and without sugar.

use std::fmt;

use super::program::{Kind, Trajectory};
use super::walker::Side;

impl fmt::Display for Trajectory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut follows_instruction = false;
        for kind in self.operations.iter().map(|operation| operation.kind) {
            let closes = matches!(
                kind,
                Kind::Again(_) | Kind::EndWhen | Kind::Return | Kind::EndWith | Kind::Arrive
            );
            if follows_instruction && !closes {
                f.write_str(",\n")?;
            }
            self.write(kind, f)?;
            follows_instruction = !matches!(
                kind,
                Kind::From
                    | Kind::Repeat { .. }
                    | Kind::When { .. }
                    | Kind::With { .. }
                    | Kind::Return
            );
        }
        Ok(())
    }
}

impl Trajectory {
    fn write(&self, kind: Kind, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match kind {
            Kind::From => writeln!(f, "from {}", self.start),
            Kind::Step => f.write_str("step"),
            Kind::Steps(count) => write!(f, "repeat {count} times\nstep\ndone"),
            Kind::Turn(Side::Left) => f.write_str("turn left"),
            Kind::Turn(Side::Right) => f.write_str("turn right"),
            Kind::Repeat { count, .. } => writeln!(f, "repeat {count} times"),
            Kind::When { condition, .. } => {
                writeln!(f, "when {} do", self.conditions[condition as usize])
            }
            Kind::Again(_) | Kind::EndWhen => f.write_str("\ndone"),
            Kind::With { closure, .. } => write!(f, "with {} = ", self.name(closure)),
            Kind::Return => f.write_str("\ndo\n"),
            Kind::EndWith => f.write_str(" done"),
            Kind::Call(closure) => f.write_str(self.name(closure)),
            Kind::Arrive => f.write_str("\n"),
        }
    }
}
