//! Range analysis of conditions: what a true condition implies about the values that it reads.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::check::{FunctionId, NodeId, NodeKind, Program, VariableId};
use crate::language::{Input, Operator};

/// The size of the largest condition that is analysed. It also bounds the recursion.
const MAX_NODES: u32 = 100;
/// The most conjunctions that expanding an `and` may give. Each `or` under an `and` may double
/// them.
const MAX_CONJUNCTIONS: usize = 16;

/// A constraint that an expression's value is inside a range, or outside it.
#[derive(Clone, Copy)]
pub struct Fact {
    /// The id of the expression. Expressions that differ only in layout share one.
    subject: usize,
    min: i64,
    max: i64,
    is_outside: bool,
}

impl Fact {
    fn negated(self) -> Self {
        match (self.min, self.max) {
            (i64::MIN, max) => Self { min: max + 1, max: i64::MAX, ..self },
            (min, i64::MAX) => Self { min: i64::MIN, max: min - 1, ..self },
            _ => Self { is_outside: !self.is_outside, ..self },
        }
    }

    /// The ranges of values for which it holds.
    fn ranges(self) -> impl Iterator<Item = (i64, i64)> {
        let outside = self.is_outside.then(|| [(i64::MIN, self.min - 1), (self.max + 1, i64::MAX)]);
        outside.into_iter().flatten().chain((!self.is_outside).then_some((self.min, self.max)))
    }

    fn implies(self, other: Self) -> bool {
        self.subject == other.subject
            && match (self.is_outside, other.is_outside) {
                (false, false) => other.min <= self.min && self.max <= other.max,
                (false, true) => self.max < other.min || other.max < self.min,
                (true, true) => self.min <= other.min && other.max <= self.max,
                (true, false) => false,
            }
    }
}

/// Facts that all hold: one term of a condition in disjunctive normal form.
#[derive(Clone, Default)]
pub struct Conjunction {
    facts: Vec<Fact>,
    /// A bit for each subject, which rules out most implications at once.
    subjects: u64,
}

impl Conjunction {
    fn conjoin(&mut self, other: &Self) {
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
        self.facts.iter().any(|one| self.facts.iter().any(|other| one.implies(other.negated())))
    }
}

/// The values that single-fact guards cover between them, as `x < 5` and `x > 4` cover all of `x`.
#[derive(Default)]
pub struct CoveredRanges {
    /// The covered ranges: from a subject and a range's start, to its end and one of its guards.
    /// Ranges never touch.
    ranges: BTreeMap<(usize, i64), (i64, NodeId)>,
    /// One of the guards that together cover every value of some subject.
    exhaustive_guard: Option<NodeId>,
}

impl CoveredRanges {
    pub fn add(&mut self, conjunction: &Conjunction, mut guard: NodeId) {
        let [fact] = conjunction.facts[..] else { return };
        for (mut min, mut max) in fact.ranges() {
            while let Some((start, end, earlier)) =
                self.last_range_from(fact.subject, max.saturating_add(1))
                && end.saturating_add(1) >= min
            {
                self.ranges.remove(&(fact.subject, start));
                min = min.min(start);
                max = max.max(end);
                guard = guard.min(earlier);
            }
            self.ranges.insert((fact.subject, min), (max, guard));
            self.exhaustive_guard =
                self.exhaustive_guard.or(((min, max) == (i64::MIN, i64::MAX)).then_some(guard));
        }
    }

    /// The last range that starts at or before a value.
    fn last_range_from(&self, subject: usize, value: i64) -> Option<(i64, i64, NodeId)> {
        let (&(found, start), &(end, guard)) =
            self.ranges.range(..=(subject, value)).next_back()?;
        (found == subject).then_some((start, end, guard))
    }

    /// One of the guards that together cover every case in which this conjunction holds.
    pub fn covering_guard(&self, conjunction: &Conjunction) -> Option<NodeId> {
        let covering = |fact: &Fact| {
            let bounds = conjunction
                .facts
                .iter()
                .filter(|other| other.subject == fact.subject && !other.is_outside);
            let narrow = |all: Fact, other: &Fact| Fact {
                min: all.min.max(other.min),
                max: all.max.min(other.max),
                ..all
            };
            let fact = if fact.is_outside { *fact } else { bounds.fold(*fact, narrow) };
            let guards = fact.ranges().map(|(min, max)| {
                self.last_range_from(fact.subject, min)
                    .filter(|(_, end, _)| *end >= max)
                    .map(|(_, _, guard)| guard)
            });
            guards.min()?
        };
        self.exhaustive_guard.or_else(|| conjunction.facts.iter().find_map(covering))
    }
}

/// A node without its position in the text, for comparing expressions by structure.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum NodeKey {
    Literal(i32),
    Input(Input),
    Nearby,
    Read(VariableId),
    Call(FunctionId),
    Not,
    Binary(Operator),
}

/// Converts conditions to disjunctive normal form, giving equal expressions the same subject.
pub struct ConditionAnalyser<'a> {
    program: &'a Program,
    subjects: FxHashMap<Vec<NodeKey>, usize>,
    keys: Vec<NodeKey>,
}

impl<'a> ConditionAnalyser<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, subjects: FxHashMap::default(), keys: Vec::new() }
    }

    /// The conjunctions of which one holds when the condition is true. None when the condition is
    /// too large.
    pub fn conjunctions(&mut self, condition: NodeId) -> Option<Vec<Conjunction>> {
        (condition.0 - self.program.node(condition).first.0 <= MAX_NODES).then_some(())?;
        Some(self.conjunctions_for(condition, true))
    }

    /// The conjunctions of which one holds when a condition has this value.
    fn conjunctions_for(&mut self, id: NodeId, value: bool) -> Vec<Conjunction> {
        let node = self.program.node(id);
        match (node.constant, node.kind) {
            (Some(constant), _) => {
                Vec::from_iter(((constant == 1) == value).then(Conjunction::default))
            }
            (_, NodeKind::Not(operand)) => self.conjunctions_for(operand, !value),
            (_, NodeKind::Binary(operator, operands)) if operator.is_logical() => {
                let [mut conjunctions, others] =
                    operands.map(|operand| self.conjunctions_for(operand, value));
                if (operator == Operator::Or) == value {
                    conjunctions.extend(others);
                } else if let [other] = &others[..] {
                    for conjunction in &mut conjunctions {
                        conjunction.conjoin(other);
                    }
                } else if conjunctions.len() * others.len() <= MAX_CONJUNCTIONS {
                    let pairs = conjunctions.iter().flat_map(|conjunction| {
                        others.iter().map(move |other| (conjunction.clone(), other))
                    });
                    conjunctions = pairs
                        .map(|(mut conjunction, other)| {
                            conjunction.conjoin(other);
                            conjunction
                        })
                        .collect();
                } else {
                    conjunctions = self.single_conjunction(id, value);
                }
                conjunctions
            }
            _ => self.single_conjunction(id, value),
        }
    }

    fn single_conjunction(&mut self, id: NodeId, value: bool) -> Vec<Conjunction> {
        let fact = self.fact(id);
        let facts = vec![if value { fact } else { fact.negated() }];
        vec![Conjunction { facts, subjects: 1 << (fact.subject % 64) }]
    }

    fn fact(&mut self, id: NodeId) -> Fact {
        let constant = |id| self.program.node(id).constant.map(i64::from);
        let (subject, min, max) = match self.program.node(id).kind {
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
        Fact { subject: self.subject(subject), min, max, is_outside: false }
    }

    fn subject(&mut self, id: NodeId) -> usize {
        self.keys.clear();
        self.keys.extend(self.program.evaluation_order(id).map(|(_, node)| match node.kind {
            NodeKind::Literal(value) => NodeKey::Literal(value),
            NodeKind::Input(input) => NodeKey::Input(input),
            NodeKind::Nearby(_) => NodeKey::Nearby,
            NodeKind::Read { variable, .. } => NodeKey::Read(variable),
            NodeKind::Call { function, .. } => NodeKey::Call(function),
            NodeKind::Not(_) => NodeKey::Not,
            NodeKind::Binary(operator, _) => NodeKey::Binary(operator),
        }));
        let count = self.subjects.len();
        match self.subjects.get(&self.keys) {
            Some(known) => *known,
            None => *self.subjects.entry(self.keys.clone()).or_insert(count),
        }
    }
}
