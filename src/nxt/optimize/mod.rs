//! Makes an instruction list smaller, without changing what it does.
//!
//! Each pass opens the way for the others: a check that cannot fail goes, then its fault's code,
//! then the variables and subroutines that only that code used.

mod flow;
mod range;
mod range_analysis;

use super::assembly::{Assembly, ClumpId, Var};
use super::liveness::{AfterReturn, Liveness};
use super::op::Op;

const MAX_ROUNDS: usize = 4;
/// The most variables whose liveness is tracked, since each label keeps a bit for each.
const MAX_TRACKED_VARIABLES: usize = 8192;

pub fn optimize(assembly: &mut Assembly) {
    drop_uncalled_clumps(assembly);
    for _ in 0..MAX_ROUNDS {
        let before = assembly.ops().count();
        let writers = VariableUses::of(assembly, |op| op.writes().into_iter().collect());
        for clump in (0..assembly.clumps.len()).map(ClumpId) {
            let mut code = std::mem::take(&mut assembly.clumps[clump.0].code);
            range_analysis::fold(&mut code, assembly, &|var| writers.is_private_to(clump, var));
            flow::simplify(&mut code);
            assembly.clumps[clump.0].code = code;
        }
        drop_uncalled_clumps(assembly);
        drop_dead_stores(assembly);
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

fn drop_dead_stores(assembly: &mut Assembly) {
    let readers = VariableUses::of(assembly, Op::reads);
    for clump in (0..assembly.clumps.len()).map(ClumpId) {
        let code = &assembly.clumps[clump.0].code;
        let written = code.iter().filter_map(|instruction| instruction.op.writes());
        let private =
            |var: &Var| readers.is_private_to(clump, *var) && assembly[*var].record.is_none();
        let mut tracked: Vec<Var> = written.filter(private).collect();
        tracked.sort();
        tracked.dedup();
        tracked.truncate(MAX_TRACKED_VARIABLES);
        let mut is_dead =
            Liveness::of(code, &tracked, AfterReturn::AnotherCall).dead_stores().into_iter();
        assembly.clumps[clump.0].code.retain(|_| is_dead.next() == Some(false));
    }
}

/// For each variable, the clumps that use it in some way.
struct VariableUses(Vec<UsedBy>);

/// Which clumps use one variable.
#[derive(Clone, Copy, PartialEq)]
enum UsedBy {
    None,
    One(ClumpId),
    Several,
}

impl VariableUses {
    fn of(assembly: &Assembly, uses: impl Fn(&Op) -> Vec<Var>) -> Self {
        let mut users = vec![UsedBy::None; assembly.variables.len()];
        for (id, clump) in assembly.emitted_clumps() {
            for var in clump.code.iter().flat_map(|instruction| uses(&instruction.op)) {
                let alone = [UsedBy::None, UsedBy::One(id)].contains(&users[var.0]);
                users[var.0] = if alone { UsedBy::One(id) } else { UsedBy::Several };
            }
        }
        Self(users)
    }

    fn is_private_to(&self, clump: ClumpId, var: Var) -> bool {
        [UsedBy::None, UsedBy::One(clump)].contains(&self.0[var.0])
    }
}
