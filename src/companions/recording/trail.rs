//! Where a turtle or a walker has been.

use std::collections::HashSet;

use crate::companions::Pose;

const MAX_SEGMENTS: usize = 20_000;

/// One straight move of a turtle or a walker.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// When the step that first makes it starts.
    pub moment: u64,
    pub from: [f64; 2],
    pub to: [f64; 2],
    pub is_pen_down: bool,
}

/// The path of a turtle or a walker. A repeated segment is kept once, so going round and round
/// takes no room.
#[derive(Debug, Default)]
pub struct Trail {
    /// The segments, in the order of time.
    pub segments: Vec<Segment>,
    /// Whether there were more segments than are kept.
    pub is_truncated: bool,
    /// The starting position. None for a language in which nothing moves.
    pub start: Option<[f64; 2]>,
    /// The least and the greatest coordinates of the whole run.
    pub bounds: [[f64; 2]; 2],
    position: [f64; 2],
    seen: HashSet<([u64; 4], bool)>,
}

impl Trail {
    pub(super) fn new(pose: Option<Pose>) -> Self {
        let start = pose.map(|pose| [pose.x, pose.y]);
        let at = start.unwrap_or_default();
        Self { start, bounds: [at, at], position: at, ..Self::default() }
    }

    /// Extends the trail to the pose after a step.
    pub(super) fn add(&mut self, moment: u64, pose: impl FnOnce() -> Option<Pose>) {
        let moved =
            self.start.and_then(|_| pose()).filter(|pose| [pose.x, pose.y] != self.position);
        let Some(Pose { x, y, is_pen_down, .. }) = moved else { return };
        let from = std::mem::replace(&mut self.position, [x, y]);
        let [low, high] = self.bounds;
        self.bounds = [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]];
        if !self.is_truncated
            && self.seen.insert(([from[0], from[1], x, y].map(f64::to_bits), is_pen_down))
        {
            self.is_truncated = self.segments.len() == MAX_SEGMENTS;
            self.segments.extend((!self.is_truncated).then_some(Segment {
                moment,
                from,
                to: [x, y],
                is_pen_down,
            }));
        }
    }
}
