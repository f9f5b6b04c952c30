//! Lowers a function, or several mutually recursive ones, to one subroutine.

use std::collections::HashMap;

use super::body::{BodyBuilder, LoweredBody};
use super::call_graph::CallGroup;
use super::{CodeOrigin, LowerContext};
use crate::check::FunctionId;
use crate::nxt::assembly::{Assembly, Var, VarShape};
use crate::nxt::code_builder::{CodeBuilder, to_i32};
use crate::nxt::firmware::Relation;
use crate::nxt::liveness::{AfterReturn, Liveness};
use crate::nxt::op::{Instruction, Label, Op};
use crate::nxt::protocol::FaultKind;

pub fn lower(assembly: &mut Assembly, cx: &LowerContext, group: &CallGroup) -> CodeBuilder {
    match group.is_recursive {
        true => RecursiveGroupBuilder::lower(assembly, cx, group),
        false => lower_function(assembly, cx, group.functions[0], Op::Return).code,
    }
}

fn lower_function(
    assembly: &mut Assembly,
    cx: &LowerContext,
    id: FunctionId,
    exit: Op,
) -> LoweredBody {
    let function = cx.input.program.function(id);
    let callee = &cx.lowered.functions[&id];
    let mut body = BodyBuilder::new(assembly, cx, Some(id));
    body.set_line(function.span);
    if body.counts_own_step(id) {
        body.count_step(function.span);
    }
    let pass = |body: &mut BodyBuilder, to: Var, from: Var| {
        if to != from {
            body.code.set(to, from);
        }
    };
    for (&parameter, &argument) in function.parameters.iter().zip(&callee.arguments) {
        pass(&mut body, cx.lowered.var(parameter), argument);
    }
    let flag = function.result.map(|result| cx.result_flags[&result]);
    if let Some(flag) = flag {
        body.code.set(flag, 0);
    }
    body.zero_variables(
        &function.context.variables[usize::from(flag.is_some()) + function.parameters.len()..],
    );
    body.lower_block(&function.body);
    body.set_line(function.done);
    let result = function.result.map(|result| cx.lowered.var(result));
    for (to, from) in
        [callee.result.zip(result), callee.result_is_set.zip(flag)].into_iter().flatten()
    {
        pass(&mut body, to, from);
    }
    body.code.push(exit);
    body.finish()
}

/// Builds the subroutine of a recursive group, whose calls are jumps that save live variables on
/// the stack.
struct RecursiveGroupBuilder<'a> {
    assembly: &'a mut Assembly,
    cx: &'a LowerContext<'a>,
    code: CodeBuilder,
    /// Where each function may return to, inside the group.
    returns: HashMap<FunctionId, Vec<Label>>,
    /// The source line and label of each stack overflow check.
    overflows: Vec<(Option<u32>, Label)>,
}

impl<'a> RecursiveGroupBuilder<'a> {
    fn lower(
        assembly: &'a mut Assembly,
        cx: &'a LowerContext<'a>,
        group: &CallGroup,
    ) -> CodeBuilder {
        let callee = |id: &FunctionId| &cx.lowered.functions[id];
        let first = callee(&group.functions[0]);
        let base =
            assembly.declare_integer(&format!("{}_base", assembly.clumps[first.clump.0].name));
        let mut bodies = Vec::new();
        let mut returns: HashMap<_, Vec<_>> = HashMap::new();
        for &id in &group.functions {
            let exit = assembly.new_label();
            let body = lower_function(assembly, cx, id, Op::Jump(exit));
            for (&site, &callee) in &body.recursive_calls {
                returns.entry(callee).or_default().push(site);
            }
            bodies.push((id, body, exit));
        }
        for sites in returns.values_mut() {
            sites.sort();
        }

        let mut this =
            Self { assembly, cx, code: CodeBuilder::default(), returns, overflows: Vec::new() };
        this.code.set(base, cx.registers.depth);
        if let Some((selector, _)) = first.selector {
            let entries: Vec<_> = group.functions.iter().map(|id| callee(id).entry).collect();
            this.code.dispatch(selector, &entries);
        }
        for (id, body, exit) in bodies {
            this.code.place_label(callee(&id).entry);
            this.expand_calls(id, body);
            this.code.place_label(exit);
            this.emit_return(id, base);
        }
        this.emit_overflows();
        this.code
    }

    fn expand_calls(&mut self, id: FunctionId, body: LoweredBody) {
        let function = self.cx.input.program.function(id);
        let declared =
            function.context.variables.iter().map(|&variable| self.cx.lowered.var(variable));
        let flag = function.result.map(|result| self.cx.result_flags[&result]);
        let own: Vec<Var> = declared.chain(flag).chain(body.temporaries).collect();
        let liveness = Liveness::of(&body.code.instructions, &own, AfterReturn::Nothing);
        for Instruction { op, line } in &body.code.instructions {
            self.code.line = *line;
            match *op {
                Op::Label(site) if body.recursive_calls.contains_key(&site) => {
                    let saved: Vec<Var> =
                        own.iter().copied().filter(|&var| liveness.is_live(var, site)).collect();
                    self.call(body.recursive_calls[&site], site, &saved);
                }
                _ => self.code.push(op.clone()),
            }
        }
    }

    /// Emits a recursive call that saves and restores `saved`. The return site is pushed last, and
    /// only if there are several.
    fn call(&mut self, callee: FunctionId, site: Label, saved: &[Var]) {
        let stack = self.cx.registers.stack;
        let top = self.cx.registers.stack_top;
        let sites = &self.returns[&callee];
        let choice = sites.binary_search(&site).ok().filter(|_| sites.len() > 1);
        let sizes: Vec<usize> =
            saved.iter().map(|&var| self.array_length(var).unwrap_or(1)).collect();
        let frame = sizes.iter().copied().fold(choice.iter().len(), usize::saturating_add);
        if frame > 0 {
            let overflow = self.assembly.new_label();
            self.overflows.push((self.code.line, overflow));
            self.code.jump_if(top, Relation::Less, to_i32(frame), overflow);
        }
        for (&var, &size) in saved.iter().zip(&sizes) {
            self.code.add(top, -to_i32(size));
            self.code.replace(stack, top, var);
        }
        if let Some(choice) = choice {
            self.code.add(top, -1);
            self.code.replace(stack, top, to_i32(choice));
        }
        self.code.jump(self.cx.lowered.functions[&callee].entry);
        self.code.place_label(site);
        for (&to, &size) in saved.iter().zip(&sizes).rev() {
            match self.array_length(to) {
                Some(_) => self.code.push(Op::Subset {
                    to,
                    array: stack,
                    start: top.into(),
                    length: to_i32(size).into(),
                }),
                None => self.code.index(to, stack, top),
            }
            self.code.add(top, to_i32(size));
        }
    }

    /// Returns to the call inside the group, or out of the subroutine if there is none.
    fn emit_return(&mut self, id: FunctionId, base: Var) {
        let registers = &self.cx.registers;
        let inside = self.assembly.new_label();
        self.code.line = Some(
            self.cx.input.program.source.line_of(self.cx.input.program.function(id).done.start)
                as u32,
        );
        self.code.jump_if(registers.depth, Relation::Different, base, inside);
        self.code.push(Op::Return);
        self.code.place_label(inside);
        let sites = &self.returns[&id];
        let choice = self.assembly.declare_integer("rt_site");
        if sites.len() > 1 {
            self.code.index(choice, registers.stack, registers.stack_top);
            self.code.add(registers.stack_top, 1);
        }
        self.code.dispatch(choice, sites);
    }

    fn emit_overflows(&mut self) {
        let CodeOrigin::User(faults) = self.cx.input.origin else {
            unreachable!("the rules do not recurse")
        };
        for on_one_line in self.overflows.chunk_by(|one, next| one.0 == next.0) {
            self.code.line = on_one_line[0].0;
            for &(_, label) in on_one_line {
                self.code.place_label(label);
            }
            faults.raise(&mut self.code, FaultKind::Stack, None);
        }
    }

    fn array_length(&self, var: Var) -> Option<usize> {
        match self.assembly[var].shape {
            VarShape::Array { length, .. } => Some(length),
            _ => None,
        }
    }
}
