//! Where a turtle or a walker has been.

use std::collections::HashSet;

use crate::companions::Pose;

const MOST_STROKES: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    /// When the step that first makes it starts.
    pub moment: u64,
    pub from: [f64; 2],
    pub to: [f64; 2],
    pub draws: bool,
}

/// A stroke that is made again is not kept again, so going round and round takes no room.
#[derive(Debug, Default)]
pub struct Trail {
    /// In the order of time.
    pub strokes: Vec<Stroke>,
    /// There were more strokes than are kept.
    pub is_cut: bool,
    /// None for a language in which nothing moves.
    pub start: Option<[f64; 2]>,
    /// The least and the greatest coordinates of the whole run.
    pub bounds: [[f64; 2]; 2],
    at: [f64; 2],
    seen: HashSet<([u64; 4], bool)>,
}

impl Trail {
    pub(super) fn new(pose: Option<Pose>) -> Self {
        let start = pose.map(|pose| [pose.x, pose.y]);
        let at = start.unwrap_or_default();
        Self { start, bounds: [at, at], at, ..Self::default() }
    }

    /// Takes the pose after a step.
    pub(super) fn add(&mut self, moment: u64, pose: impl FnOnce() -> Option<Pose>) {
        let moved = self.start.and_then(|_| pose()).filter(|pose| [pose.x, pose.y] != self.at);
        let Some(Pose { x, y, draws, .. }) = moved else { return };
        let (from, [low, high]) = (std::mem::replace(&mut self.at, [x, y]), self.bounds);
        self.bounds = [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]];
        if !self.is_cut && self.seen.insert(([from[0], from[1], x, y].map(f64::to_bits), draws)) {
            self.is_cut = self.strokes.len() == MOST_STROKES;
            self.strokes.extend((!self.is_cut).then_some(Stroke {
                moment,
                from,
                to: [x, y],
                draws,
            }));
        }
    }
}
