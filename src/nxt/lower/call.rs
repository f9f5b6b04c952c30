//! A call, as the caller sees it.

use super::UNDECIDED;
use super::body::BodyBuilder;
use super::call_graph::CallGroup;
use super::value::Value;
use crate::check::FunctionId;
use crate::language::limits;
use crate::nxt::assembly::Var;
use crate::nxt::code_builder::to_i32;
use crate::nxt::firmware::Relation;
use crate::nxt::op::Comparison;
use crate::nxt::protocol::FaultKind;
use crate::source::Span;

/// The most call sites that each count their step. A function with more counts its own, which saves
/// code at each.
const MAX_SITES_COUNTED_BY_CALLER: usize = 64;

/// Whether an expression is evaluated for its result, or only for its effects.
#[derive(Clone, Copy, PartialEq)]
pub enum EvaluatedFor {
    Result,
    /// Only the effects, as under `compute`, where the result may be void or unset.
    Effects,
}

impl BodyBuilder<'_> {
    pub fn call(&mut self, id: FunctionId, evaluated_for: EvaluatedFor, span: Span) -> Value {
        let cx = self.cx;
        let function = self.program.function(id);
        let callee = &cx.lowered.functions[&id];
        let group = cx.call_graph.group_of(id);
        let is_recursion =
            self.function.is_some_and(|caller| cx.call_graph.group_of(caller) == group);
        let group = &cx.call_graph.groups[group];
        for &parameter in callee.arguments.iter().rev() {
            let argument = self.pop();
            self.assign(parameter, argument);
        }
        self.spill_clobbered_values(group);
        if !self.counts_own_step(id) {
            self.count_step(span);
        }
        let depth = cx.registers.depth;
        if group.counts_depth {
            self.code.add(depth, 1);
            let too_deep = Comparison::new(depth, Relation::Greater, to_i32(limits::CALL_DEPTH));
            self.fault_if(too_deep, FaultKind::Depth, span);
        }
        self.count_cells(&function.context, span);

        if is_recursion {
            let site = self.assembly.new_label();
            self.code.place_label(site);
            self.recursive_calls.insert(site, id);
        } else {
            if let Some((selector, position)) = callee.selector {
                self.code.set(selector, position);
            }
            self.code.call(callee.clump);
            if group.may_end_turn {
                self.code.jump_if(
                    cx.input.environment.action,
                    Relation::Greater,
                    UNDECIDED,
                    self.exit_label,
                );
            }
        }

        if group.counts_depth {
            self.code.add(depth, -1);
        }
        if let Some(cells) = cx.registers.cells {
            self.code.add(cells, -to_i32(function.context.cells));
        }
        if let Some(flag) = callee.result_is_set.filter(|_| evaluated_for == EvaluatedFor::Result) {
            self.fault_if(Comparison::new(flag, Relation::Equal, 0), FaultKind::Unset, span);
        }
        callee.result.map_or(Value::Number(0), Value::from)
    }

    pub fn counts_own_step(&self, function: FunctionId) -> bool {
        self.cx.call_graph.site_counts[function.0 as usize] > MAX_SITES_COUNTED_BY_CALLER
    }

    /// Copies the waiting values that the call might change: in `x + f()`, `x` is read first.
    fn spill_clobbered_values(&mut self, callee: &CallGroup) {
        let is_exposed = |body: &Self, var: Var| {
            body.cx.results.contains(&var)
                || (callee.may_set_globals && body.cx.globals.contains(&var))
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
