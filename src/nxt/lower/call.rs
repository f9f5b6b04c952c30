//! A call, as the caller sees it.

use super::UNDECIDED;
use super::body::Body;
use super::calls::Group;
use super::value::Value;
use crate::check::FunctionId;
use crate::language::limits;
use crate::nxt::assembly::Var;
use crate::nxt::code::number;
use crate::nxt::firmware::Relation;
use crate::nxt::op::Comparison;
use crate::nxt::protocol::FaultKind;
use crate::source::Span;

/// A function with more calls than this counts its own step, which saves code at each.
const MANY_SITES: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Result,
    /// As under `compute`, where the result may be void or unset.
    Effects,
}

impl Body<'_> {
    pub fn call(&mut self, id: FunctionId, need: Need, span: Span) -> Value {
        let (unit, function) = (self.unit, self.program.function(id));
        let (callee, group) = (&unit.lowered.functions[&id], unit.calls.group_of(id));
        let is_recursion = self.function.is_some_and(|caller| unit.calls.group_of(caller) == group);
        let group = &unit.calls.groups[group];
        for &parameter in callee.arguments.iter().rev() {
            let argument = self.pop();
            self.assign(parameter, argument);
        }
        self.shelter_values(group);
        if !self.counts_own_step(id) {
            self.count_step(span);
        }
        let depth = unit.registers.depth;
        if group.is_deep {
            self.code.add(depth, 1);
            let too_deep = Comparison::new(depth, Relation::Greater, number(limits::CALL_DEPTH));
            self.fault_if(too_deep, FaultKind::Depth, span);
        }
        self.occupy(&function.context, span);

        if is_recursion {
            let site = self.assembly.label();
            self.code.place(site);
            self.recursions.insert(site, id);
        } else {
            if let Some((selector, position)) = callee.selector {
                self.code.set(selector, position);
            }
            self.code.call(callee.clump);
            if group.may_end_turn {
                self.code.jump_if(
                    unit.job.environment.action,
                    Relation::Greater,
                    UNDECIDED,
                    self.leave,
                );
            }
        }

        if group.is_deep {
            self.code.add(depth, -1);
        }
        if let Some(cells) = unit.registers.cells {
            self.code.add(cells, -number(function.context.cells));
        }
        if let Some(flag) = callee.result_is_set.filter(|_| need == Need::Result) {
            self.fault_if(Comparison::new(flag, Relation::Equal, 0), FaultKind::Unset, span);
        }
        callee.result.map_or(Value::Number(0), Value::from)
    }

    pub fn counts_own_step(&self, function: FunctionId) -> bool {
        self.unit.calls.sites[function.0 as usize] > MANY_SITES
    }

    /// Copies the waiting values that the call might change: in `x + f()`, `x` is read first.
    fn shelter_values(&mut self, callee: &Group) {
        let is_exposed = |body: &Self, var: Var| {
            body.unit.results.contains(&var)
                || (callee.may_set_globals && body.unit.globals.contains(&var))
        };
        for position in 0..self.values.len() {
            if self.values[position].variables().into_iter().any(|var| is_exposed(self, var)) {
                let value = self.values[position].clone();
                let copy = self.temporary();
                self.assign(copy, value);
                self.values[position] = copy.into();
            }
        }
    }
}
