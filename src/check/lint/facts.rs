//! What a true condition tells about the values that it reads.

use rustc_hash::FxHashMap;

use crate::check::{FunctionId, NodeId, NodeKind, Program, VariableId};
use crate::language::{Input, Operator};

/// Larger conditions are not looked into, which also bounds the recursion.
const MOST_NODES: u32 = 100;

/// "This expression has a value in this range", or outside it.
#[derive(Clone, Copy)]
pub struct Fact {
    /// The same for expressions that differ only in layout.
    subject: usize,
    least: i64,
    most: i64,
    is_outside: bool,
}

impl Fact {
    fn opposite(self) -> Self {
        match (self.least, self.most) {
            (i64::MIN, most) => Self { least: most + 1, most: i64::MAX, ..self },
            (least, i64::MAX) => Self { least: i64::MIN, most: least - 1, ..self },
            _ => Self { is_outside: !self.is_outside, ..self },
        }
    }

    pub fn implies(self, other: Self) -> bool {
        self.subject == other.subject
            && match (self.is_outside, other.is_outside) {
                (false, false) => other.least <= self.least && self.most <= other.most,
                (false, true) => self.most < other.least || other.most < self.least,
                (true, true) => self.least <= other.least && other.most <= self.most,
                (true, false) => false,
            }
    }
}

/// One way for a condition to be true: facts that all hold.
#[derive(Default)]
pub struct Way {
    facts: Vec<Fact>,
    /// A bit for each subject, to tell most ways apart at once.
    subjects: u64,
}

impl Way {
    pub fn implies(&self, other: &Self) -> bool {
        other.subjects & !self.subjects == 0
            && other
                .facts
                .iter()
                .all(|needed| self.facts.iter().any(|known| known.implies(*needed)))
    }

    pub fn is_impossible(&self) -> bool {
        self.facts.iter().any(|one| self.facts.iter().any(|other| one.implies(other.opposite())))
    }
}

/// A node without its place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    Literal(i32),
    Input(Input),
    Nearby,
    Read(VariableId),
    Call(FunctionId),
    Not,
    Binary(Operator),
}

pub struct Reader<'a> {
    program: &'a Program,
    subjects: FxHashMap<Vec<Step>, usize>,
    steps: Vec<Step>,
}

impl<'a> Reader<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, subjects: FxHashMap::default(), steps: Vec::new() }
    }

    /// The condition is true when one of them holds. None when it is too large.
    pub fn ways(&mut self, condition: NodeId) -> Option<Vec<Way>> {
        (condition.0 - self.program.node(condition).first.0 <= MOST_NODES).then_some(())?;
        let mut ways = Vec::new();
        self.add_ways(condition, &mut ways);
        Some(ways)
    }

    fn add_ways(&mut self, id: NodeId, ways: &mut Vec<Way>) {
        if let NodeKind::Binary(Operator::Or, operands) = self.program.node(id).kind {
            return operands.into_iter().for_each(|operand| self.add_ways(operand, ways));
        }
        let mut way = Way::default();
        self.add_facts(id, &mut way);
        ways.push(way);
    }

    fn add_facts(&mut self, id: NodeId, way: &mut Way) {
        let node = self.program.node(id);
        if let NodeKind::Binary(Operator::And, operands) = node.kind {
            operands.into_iter().for_each(|operand| self.add_facts(operand, way));
        } else if node.constant != Some(1) {
            let fact = self.fact(id);
            way.subjects |= 1 << (fact.subject % 64);
            way.facts.push(fact);
        }
    }

    fn fact(&mut self, id: NodeId) -> Fact {
        let constant = |id| self.program.node(id).constant.map(i64::from);
        let (subject, least, most) = match self.program.node(id).kind {
            NodeKind::Not(operand) => return self.fact(operand).opposite(),
            NodeKind::Binary(operator, [left, right]) => {
                match (operator, constant(left), constant(right)) {
                    (Operator::Equal, _, Some(value)) => (left, value, value),
                    (Operator::Equal, Some(value), _) => (right, value, value),
                    (Operator::Less, _, Some(bound)) => (left, i64::MIN, bound - 1),
                    (Operator::Less, Some(bound), _) => (right, bound + 1, i64::MAX),
                    (Operator::Greater, _, Some(bound)) => (left, bound + 1, i64::MAX),
                    (Operator::Greater, Some(bound), _) => (right, i64::MIN, bound - 1),
                    _ => (id, 1, 1),
                }
            }
            _ => (id, 1, 1),
        };
        Fact { subject: self.subject(subject), least, most, is_outside: false }
    }

    fn subject(&mut self, id: NodeId) -> usize {
        self.steps.clear();
        self.steps.extend(self.program.evaluation(id).map(|(_, node)| match node.kind {
            NodeKind::Literal(value) => Step::Literal(value),
            NodeKind::Input(input) => Step::Input(input),
            NodeKind::Nearby(_) => Step::Nearby,
            NodeKind::Read { variable, .. } => Step::Read(variable),
            NodeKind::Call { function, .. } => Step::Call(function),
            NodeKind::Not(_) => Step::Not,
            NodeKind::Binary(operator, _) => Step::Binary(operator),
        }));
        let count = self.subjects.len();
        match self.subjects.get(&self.steps) {
            Some(known) => *known,
            None => *self.subjects.entry(self.steps.clone()).or_insert(count),
        }
    }
}
