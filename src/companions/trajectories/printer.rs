//! The program printed back, as the specification's interpreter does: flat, and without sugar.

use std::fmt;

use super::program::{OperationKind, Trajectory};
use super::walker::Side;

impl fmt::Display for Trajectory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut follows_instruction = false;
        for kind in self.operations.iter().map(|operation| operation.kind) {
            let closes = matches!(
                kind,
                OperationKind::EndRepeat(_)
                    | OperationKind::EndWhen
                    | OperationKind::Return
                    | OperationKind::EndWith
                    | OperationKind::Arrive
            );
            if follows_instruction && !closes {
                f.write_str(",\n")?;
            }
            self.write(kind, f)?;
            follows_instruction = !matches!(
                kind,
                OperationKind::From
                    | OperationKind::Repeat { .. }
                    | OperationKind::When { .. }
                    | OperationKind::With { .. }
                    | OperationKind::Return
            );
        }
        Ok(())
    }
}

impl Trajectory {
    fn write(&self, kind: OperationKind, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match kind {
            OperationKind::From => writeln!(f, "from {}", self.start),
            OperationKind::Step => f.write_str("step"),
            OperationKind::Steps(count) => write!(f, "repeat {count} times\nstep\ndone"),
            OperationKind::Turn(Side::Left) => f.write_str("turn left"),
            OperationKind::Turn(Side::Right) => f.write_str("turn right"),
            OperationKind::Repeat { count, .. } => writeln!(f, "repeat {count} times"),
            OperationKind::When { condition, .. } => {
                writeln!(f, "when {} do", self.conditions[condition as usize])
            }
            OperationKind::EndRepeat(_) | OperationKind::EndWhen => f.write_str("\ndone"),
            OperationKind::With { closure, .. } => write!(f, "with {} = ", self.name(closure)),
            OperationKind::Return => f.write_str("\ndo\n"),
            OperationKind::EndWith => f.write_str(" done"),
            OperationKind::Call(closure) => f.write_str(self.name(closure)),
            OperationKind::Arrive => f.write_str("\n"),
        }
    }
}
