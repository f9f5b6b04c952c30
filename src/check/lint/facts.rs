//! What a true condition tells about the values that it reads.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::check::{FunctionId, NodeId, NodeKind, Program, VariableId};
use crate::language::{Input, Operator};

/// Larger conditions are not looked into, which also bounds the recursion.
const MOST_NODES: u32 = 100;
/// Each `or` under an `and` may double the ways.
const MOST_WAYS: usize = 16;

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

    /// The ranges of values for which it holds.
    fn ranges(self) -> impl Iterator<Item = (i64, i64)> {
        let outside =
            self.is_outside.then(|| [(i64::MIN, self.least - 1), (self.most + 1, i64::MAX)]);
        outside.into_iter().flatten().chain((!self.is_outside).then_some((self.least, self.most)))
    }

    fn implies(self, other: Self) -> bool {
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
#[derive(Clone, Default)]
pub struct Way {
    facts: Vec<Fact>,
    /// A bit for each subject, to tell most ways apart at once.
    subjects: u64,
}

impl Way {
    fn require(&mut self, other: &Self) {
        self.facts.extend(&other.facts);
        self.subjects |= other.subjects;
    }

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

/// The values that guards of a single fact have taken between them, as `x < 5` and `x > 4` take all.
#[derive(Default)]
pub struct Taken {
    /// From a subject and the start of a range, to its end and one of its guards. Ranges never touch.
    ranges: BTreeMap<(usize, i64), (i64, NodeId)>,
    /// One of the guards that took every value of a subject.
    last_word: Option<NodeId>,
}

impl Taken {
    pub fn add(&mut self, way: &Way, mut guard: NodeId) {
        let [fact] = way.facts[..] else { return };
        for (mut least, mut most) in fact.ranges() {
            while let Some((start, end, earlier)) =
                self.last_from(fact.subject, most.saturating_add(1))
                && end.saturating_add(1) >= least
            {
                self.ranges.remove(&(fact.subject, start));
                (least, most, guard) = (least.min(start), most.max(end), guard.min(earlier));
            }
            self.ranges.insert((fact.subject, least), (most, guard));
            self.last_word =
                self.last_word.or(((least, most) == (i64::MIN, i64::MAX)).then_some(guard));
        }
    }

    /// The last range that starts at or before a value.
    fn last_from(&self, subject: usize, value: i64) -> Option<(i64, i64, NodeId)> {
        let (&(found, start), &(end, guard)) =
            self.ranges.range(..=(subject, value)).next_back()?;
        (found == subject).then_some((start, end, guard))
    }

    /// One of the guards that leave nothing for this way.
    pub fn winner(&self, way: &Way) -> Option<NodeId> {
        let covering = |fact: &Fact| {
            let bounds =
                way.facts.iter().filter(|other| other.subject == fact.subject && !other.is_outside);
            let narrow = |all: Fact, other: &Fact| Fact {
                least: all.least.max(other.least),
                most: all.most.min(other.most),
                ..all
            };
            let fact = if fact.is_outside { *fact } else { bounds.fold(*fact, narrow) };
            let guards = fact.ranges().map(|(least, most)| {
                self.last_from(fact.subject, least)
                    .filter(|(_, end, _)| *end >= most)
                    .map(|(_, _, guard)| guard)
            });
            guards.min()?
        };
        self.last_word.or_else(|| way.facts.iter().find_map(covering))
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
        Some(self.ways_to(condition, true))
    }

    /// The ways for a condition to have a value.
    fn ways_to(&mut self, id: NodeId, value: bool) -> Vec<Way> {
        let node = self.program.node(id);
        match (node.constant, node.kind) {
            (Some(constant), _) => Vec::from_iter(((constant == 1) == value).then(Way::default)),
            (_, NodeKind::Not(operand)) => self.ways_to(operand, !value),
            (_, NodeKind::Binary(operator, operands)) if operator.is_logical() => {
                let [mut ways, others] = operands.map(|operand| self.ways_to(operand, value));
                if (operator == Operator::Or) == value {
                    ways.extend(others);
                } else if let [other] = &others[..] {
                    ways.iter_mut().for_each(|way| way.require(other));
                } else if ways.len() * others.len() <= MOST_WAYS {
                    let pairs = ways
                        .iter()
                        .flat_map(|way| others.iter().map(move |other| (way.clone(), other)));
                    ways = pairs
                        .map(|(mut way, other)| {
                            way.require(other);
                            way
                        })
                        .collect();
                } else {
                    ways = self.one_way(id, value);
                }
                ways
            }
            _ => self.one_way(id, value),
        }
    }

    fn one_way(&mut self, id: NodeId, value: bool) -> Vec<Way> {
        let fact = self.fact(id);
        let facts = vec![if value { fact } else { fact.opposite() }];
        vec![Way { facts, subjects: 1 << (fact.subject % 64) }]
    }

    fn fact(&mut self, id: NodeId) -> Fact {
        let constant = |id| self.program.node(id).constant.map(i64::from);
        let (subject, least, most) = match self.program.node(id).kind {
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
