//! The subroutine of a function, or of several that call each other in a circle.

use std::collections::HashMap;

use super::body::{Body, Finished};
use super::calls::Group;
use super::{Author, Unit};
use crate::check::FunctionId;
use crate::nxt::assembly::{Assembly, Shape, Var};
use crate::nxt::code::{Code, number};
use crate::nxt::firmware::Relation;
use crate::nxt::liveness::{Afterwards, Liveness};
use crate::nxt::op::{Instruction, Label, Op};
use crate::nxt::protocol::FaultKind;

pub fn lower(assembly: &mut Assembly, unit: &Unit, group: &Group) -> Code {
    match group.is_recursive {
        true => Recursion::lower(assembly, unit, group),
        false => function(assembly, unit, group.functions[0], Op::Return).code,
    }
}

fn function(assembly: &mut Assembly, unit: &Unit, id: FunctionId, exit: Op) -> Finished {
    let (function, callee) = (unit.job.program.function(id), &unit.lowered.functions[&id]);
    let mut body = Body::new(assembly, unit, Some(id));
    body.at(function.span);
    if body.counts_own_step(id) {
        body.count_step(function.span);
    }
    let pass = |body: &mut Body, to: Var, from: Var| {
        if to != from {
            body.code.set(to, from);
        }
    };
    for (&parameter, &argument) in function.parameters.iter().zip(&callee.arguments) {
        pass(&mut body, unit.lowered.var(parameter), argument);
    }
    let flag = function.result.map(|result| unit.result_flags[&result]);
    if let Some(flag) = flag {
        body.code.set(flag, 0);
    }
    body.zero(
        &function.context.variables[usize::from(flag.is_some()) + function.parameters.len()..],
    );
    body.block(&function.body);
    body.at(function.done);
    let result = function.result.map(|result| unit.lowered.var(result));
    for (to, from) in
        [callee.result.zip(result), callee.result_is_set.zip(flag)].into_iter().flatten()
    {
        pass(&mut body, to, from);
    }
    body.code.push(exit);
    body.finish()
}

struct Recursion<'a> {
    assembly: &'a mut Assembly,
    unit: &'a Unit<'a>,
    code: Code,
    /// Where each function may return to, inside the group.
    returns: HashMap<FunctionId, Vec<Label>>,
    /// The stack's faults, by line.
    overflows: Vec<(Option<u32>, Label)>,
}

impl<'a> Recursion<'a> {
    fn lower(assembly: &'a mut Assembly, unit: &'a Unit<'a>, group: &Group) -> Code {
        let callee = |id: &FunctionId| &unit.lowered.functions[id];
        let first = callee(&group.functions[0]);
        let base = assembly.integer(&format!("{}_base", assembly.clumps[first.clump.0].name));
        let mut bodies = Vec::new();
        let mut returns: HashMap<_, Vec<_>> = HashMap::new();
        for &id in &group.functions {
            let exit = assembly.label();
            let body = function(assembly, unit, id, Op::Jump(exit));
            for (&site, &callee) in &body.recursions {
                returns.entry(callee).or_default().push(site);
            }
            bodies.push((id, body, exit));
        }
        returns.values_mut().for_each(|sites| sites.sort());

        let mut this =
            Self { assembly, unit, code: Code::default(), returns, overflows: Vec::new() };
        this.code.set(base, unit.registers.depth);
        if let Some((selector, _)) = first.selector {
            let entries: Vec<_> = group.functions.iter().map(|id| callee(id).entry).collect();
            this.code.dispatch(selector, &entries);
        }
        for (id, body, exit) in bodies {
            this.code.place(callee(&id).entry);
            this.expand_calls(id, body);
            this.code.place(exit);
            this.go_back(id, base);
        }
        this.write_overflows();
        this.code
    }

    fn expand_calls(&mut self, id: FunctionId, body: Finished) {
        let function = self.unit.job.program.function(id);
        let declared =
            function.context.variables.iter().map(|&variable| self.unit.lowered.var(variable));
        let flag = function.result.map(|result| self.unit.result_flags[&result]);
        let own: Vec<Var> = declared.chain(flag).chain(body.temporaries).collect();
        let liveness = Liveness::of(&body.code.instructions, &own, Afterwards::Nothing);
        for Instruction { op, line } in &body.code.instructions {
            self.code.line = *line;
            match *op {
                Op::Label(site) if body.recursions.contains_key(&site) => {
                    let saved: Vec<Var> =
                        own.iter().copied().filter(|&var| liveness.is_live(var, site)).collect();
                    self.call(body.recursions[&site], site, &saved);
                }
                _ => self.code.push(op.clone()),
            }
        }
    }

    /// The place to return to is pushed last, and only if there is a choice.
    fn call(&mut self, callee: FunctionId, site: Label, saved: &[Var]) {
        let (stack, top) = (self.unit.registers.stack, self.unit.registers.top);
        let sites = &self.returns[&callee];
        let choice = sites.binary_search(&site).ok().filter(|_| sites.len() > 1);
        let sizes: Vec<usize> = saved.iter().map(|&var| self.length(var).unwrap_or(1)).collect();
        let frame = sizes.iter().copied().fold(choice.iter().len(), usize::saturating_add);
        if frame > 0 {
            let overflow = self.assembly.label();
            self.overflows.push((self.code.line, overflow));
            self.code.jump_if(top, Relation::Less, number(frame), overflow);
        }
        for (&var, &size) in saved.iter().zip(&sizes) {
            self.code.add(top, -number(size));
            self.code.replace(stack, top, var);
        }
        if let Some(choice) = choice {
            self.code.add(top, -1);
            self.code.replace(stack, top, number(choice));
        }
        self.code.jump(self.unit.lowered.functions[&callee].entry);
        self.code.place(site);
        for (&to, &size) in saved.iter().zip(&sizes).rev() {
            match self.length(to) {
                Some(_) => self.code.push(Op::Subset {
                    to,
                    array: stack,
                    start: top.into(),
                    length: number(size).into(),
                }),
                None => self.code.index(to, stack, top),
            }
            self.code.add(top, number(size));
        }
    }

    /// Returns to the call inside the group, or out of the subroutine if there is none.
    fn go_back(&mut self, id: FunctionId, base: Var) {
        let (registers, inside) = (&self.unit.registers, self.assembly.label());
        self.code.line = Some(
            self.unit.job.program.source.line_of(self.unit.job.program.function(id).done.start)
                as u32,
        );
        self.code.jump_if(registers.depth, Relation::Different, base, inside);
        self.code.push(Op::Return);
        self.code.place(inside);
        let (sites, choice) = (&self.returns[&id], self.assembly.integer("rt_site"));
        if sites.len() > 1 {
            self.code.index(choice, registers.stack, registers.top);
            self.code.add(registers.top, 1);
        }
        self.code.dispatch(choice, sites);
    }

    fn write_overflows(&mut self) {
        let Author::User(faults) = self.unit.job.author else {
            unreachable!("the rules do not recurse")
        };
        for on_one_line in self.overflows.chunk_by(|one, next| one.0 == next.0) {
            self.code.line = on_one_line[0].0;
            for &(_, label) in on_one_line {
                self.code.place(label);
            }
            faults.raise(&mut self.code, FaultKind::Stack, None);
        }
    }

    fn length(&self, var: Var) -> Option<usize> {
        match self.assembly[var].shape {
            Shape::Array { length, .. } => Some(length),
            _ => None,
        }
    }
}
