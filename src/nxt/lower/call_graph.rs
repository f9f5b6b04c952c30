//! The call graph: which functions are needed, which are recursive, and what a call may do.

use crate::check::{
    FunctionId, Instruction, InstructionKind, NodeId, NodeKind, Program, Scope, walk,
};

/// A strongly connected component of the call graph: mutually recursive functions, or one function
/// alone.
#[derive(Default)]
pub struct CallGroup {
    pub functions: Vec<FunctionId>,
    pub is_recursive: bool,
    /// Whether its calls count toward the limit on depth, because it may be running while a
    /// recursive function is.
    pub counts_depth: bool,
    pub may_end_turn: bool,
    pub may_set_globals: bool,
}

/// A program's functions, grouped by mutual recursion.
pub struct CallGraph {
    /// The groups, callees before their callers.
    pub groups: Vec<CallGroup>,
    group_of: Vec<usize>,
    /// How many calls name each function.
    pub site_counts: Vec<usize>,
}

impl CallGraph {
    /// Builds the graph. With `all`, functions that are never called have a group too.
    pub fn of(program: &Program, all: bool) -> Self {
        let callees: Vec<Vec<usize>> = program
            .functions
            .iter()
            .map(|function| callees(program, expressions(&function.body)))
            .collect();
        let clauses = program.clauses.iter();
        let turn =
            clauses.flat_map(|clause| clause.guard.into_iter().chain(expressions(&clause.body)));
        let mut roots = self::callees(program, expressions(&program.setup).chain(turn));
        let mut sites = vec![0; callees.len()];
        for &callee in callees.iter().flatten().chain(&roots) {
            sites[callee] += 1;
        }
        roots.extend((0..callees.len()).filter(|_| all));

        let mut call_graph =
            Self { groups: Vec::new(), group_of: vec![0; callees.len()], site_counts: sites };
        for members in components(&callees, &roots) {
            call_graph.add_group(program, &members, &callees);
        }
        call_graph.mark_callees_of_recursion(&callees);
        call_graph
    }

    pub fn group_of(&self, function: FunctionId) -> usize {
        self.group_of[function.0 as usize]
    }

    fn add_group(&mut self, program: &Program, members: &[usize], callees: &[Vec<usize>]) {
        let functions = members.iter().map(|&member| FunctionId(member as u32)).collect();
        let mut group = CallGroup { functions, ..CallGroup::default() };
        for &member in members {
            self.group_of[member] = self.groups.len();
        }
        for &callee in members.iter().flat_map(|&member| &callees[member]) {
            match self.groups.get(self.group_of[callee]) {
                Some(other) => {
                    group.counts_depth |= other.counts_depth;
                    group.may_end_turn |= other.may_end_turn;
                    group.may_set_globals |= other.may_set_globals;
                }
                None => {
                    group.is_recursive = true;
                    group.counts_depth = true;
                }
            }
        }
        for instruction in members.iter().flat_map(|&member| walk(&program.functions[member].body))
        {
            match instruction.kind {
                InstructionKind::Next(_) => group.may_end_turn = true,
                InstructionKind::Set { variable, .. } => {
                    group.may_set_globals |= program.variable(variable).scope == Scope::Global;
                }
                _ => (),
            }
        }
        self.groups.push(group);
    }

    fn mark_callees_of_recursion(&mut self, callees: &[Vec<usize>]) {
        let mut below: Vec<bool> = self.groups.iter().map(|group| group.is_recursive).collect();
        for (number, group) in self.groups.iter_mut().enumerate().rev() {
            if below[number] {
                group.counts_depth = true;
                for &callee in group.functions.iter().flat_map(|member| &callees[member.0 as usize])
                {
                    below[self.group_of[callee]] = true;
                }
            }
        }
    }
}

/// Whether every way through `block` sets the function's result, or ends the turn.
pub fn always_sets_result(program: &Program, block: &[Instruction]) -> bool {
    block.iter().any(|instruction| match &instruction.kind {
        InstructionKind::Next(_) | InstructionKind::Return { .. } => true,
        InstructionKind::Set { variable, .. } => program.variable(*variable).is_result,
        InstructionKind::If { then, otherwise, .. } => {
            always_sets_result(program, then) && always_sets_result(program, otherwise)
        }
        _ => false,
    })
}

fn expressions(block: &[Instruction]) -> impl Iterator<Item = NodeId> {
    walk(block).flat_map(Instruction::expressions)
}

fn callees(program: &Program, expressions: impl Iterator<Item = NodeId>) -> Vec<usize> {
    let nodes = expressions.flat_map(|root| program.evaluation_order(root));
    let callee = |kind: &NodeKind| match kind {
        NodeKind::Call { function, .. } => Some(function.0 as usize),
        _ => None,
    };
    nodes.filter_map(|(_, node)| callee(&node.kind)).collect()
}

/// The strongly connected components that `roots` reach, callees first (Kosaraju's method).
fn components(callees: &[Vec<usize>], roots: &[usize]) -> Vec<Vec<usize>> {
    let mut seen = vec![false; callees.len()];
    let finished: Vec<usize> =
        roots.iter().flat_map(|&root| postorder(callees, root, &mut seen)).collect();
    let mut callers = vec![Vec::new(); callees.len()];
    for &caller in &finished {
        for &callee in &callees[caller] {
            callers[callee].push(caller);
        }
    }
    seen.fill(false);
    let components = finished.iter().rev().map(|&start| postorder(&callers, start, &mut seen));
    let mut components: Vec<_> = components.filter(|members| !members.is_empty()).collect();
    components.reverse();
    components
}

/// The unseen nodes that `start` reaches, in depth-first postorder.
fn postorder(edges: &[Vec<usize>], start: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut finished = Vec::new();
    let mut path = Vec::new();
    if !std::mem::replace(&mut seen[start], true) {
        path.push((start, edges[start].iter()));
    }
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
            Some(&next) => path.push((next, edges[next].iter())),
            None => {
                finished.push(*node);
                path.pop();
            }
        }
    }
    finished
}
