//! Makes an instruction list smaller, without changing what it does.
//!
//! Each pass opens the way for the others: a check that cannot fail goes, then its fault's code,
//! then the variables and subroutines that only that code used.

mod flow;
mod range;
mod ranges;

use super::assembly::{Assembly, ClumpId, Var};
use super::liveness::{Afterwards, Liveness};
use super::op::Op;

const MOST_ROUNDS: usize = 4;
/// Each label keeps a bit for each variable that is followed.
const MOST_FOLLOWED: usize = 8192;

pub fn optimize(assembly: &mut Assembly) {
    drop_uncalled_clumps(assembly);
    for _ in 0..MOST_ROUNDS {
        let before = assembly.ops().count();
        let writers = Users::of(assembly, |op| op.writes().into_iter().collect());
        for clump in (0..assembly.clumps.len()).map(ClumpId) {
            let mut code = std::mem::take(&mut assembly.clumps[clump.0].code);
            ranges::fold(&mut code, assembly, &|var| writers.are_only(clump, var));
            flow::simplify(&mut code);
            assembly.clumps[clump.0].code = code;
        }
        drop_uncalled_clumps(assembly);
        drop_useless_writes(assembly);
        if assembly.ops().count() == before {
            break;
        }
    }
}

fn drop_uncalled_clumps(assembly: &mut Assembly) {
    let mut called = vec![false; assembly.clumps.len()];
    let mut pending = vec![ClumpId::MAIN];
    while let Some(clump) = pending.pop() {
        if !std::mem::replace(&mut called[clump.0], true) {
            let code = &assembly.clumps[clump.0].code;
            pending.extend(code.iter().filter_map(|instruction| instruction.op.callee()));
        }
    }
    for (clump, _) in assembly.clumps.iter_mut().zip(called).filter(|(_, called)| !called) {
        clump.code.clear();
    }
}

fn drop_useless_writes(assembly: &mut Assembly) {
    let readers = Users::of(assembly, Op::reads);
    for clump in (0..assembly.clumps.len()).map(ClumpId) {
        let code = &assembly.clumps[clump.0].code;
        let written = code.iter().filter_map(|instruction| instruction.op.writes());
        let private = |var: &Var| readers.are_only(clump, *var) && assembly[*var].record.is_none();
        let mut followed: Vec<Var> = written.filter(private).collect();
        followed.sort();
        followed.dedup();
        followed.truncate(MOST_FOLLOWED);
        let mut useless =
            Liveness::of(code, &followed, Afterwards::AnotherCall).useless().into_iter();
        assembly.clumps[clump.0].code.retain(|_| useless.next() == Some(false));
    }
}

/// For each variable, the clumps that use it in some way.
struct Users(Vec<User>);

#[derive(Clone, Copy, PartialEq)]
enum User {
    None,
    One(ClumpId),
    Several,
}

impl Users {
    fn of(assembly: &Assembly, uses: impl Fn(&Op) -> Vec<Var>) -> Self {
        let mut users = vec![User::None; assembly.variables.len()];
        for (id, clump) in assembly.written_clumps() {
            for var in clump.code.iter().flat_map(|instruction| uses(&instruction.op)) {
                let alone = [User::None, User::One(id)].contains(&users[var.0]);
                users[var.0] = if alone { User::One(id) } else { User::Several };
            }
        }
        Self(users)
    }

    fn are_only(&self, clump: ClumpId, var: Var) -> bool {
        [User::None, User::One(clump)].contains(&self.0[var.0])
    }
}
