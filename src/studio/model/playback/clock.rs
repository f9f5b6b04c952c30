//! The pace of playing.

use egui::Context;

/// The most seconds that one frame counts for, so that a slow frame does not make playback jump.
const LONGEST_FRAME: f32 = 0.1;

/// Counts the turns or steps that are due as frames go by.
#[derive(Default)]
pub struct PlayClock {
    due: f32,
}

impl PlayClock {
    /// Adds this frame's time at `speed` a second, and asks for the next frame.
    pub fn tick(&mut self, context: &Context, speed: f32) {
        context.request_repaint();
        let elapsed = context.input(|input| input.stable_dt).min(LONGEST_FRAME);
        self.due = (self.due + elapsed * speed).min(1.0 + LONGEST_FRAME * speed);
    }

    /// Takes the whole turns or steps that are due, if there are any.
    pub fn take_due(&mut self) -> Option<usize> {
        let whole = self.due as usize;
        self.due = self.due.fract();
        (whole > 0).then_some(whole)
    }

    /// How far the next one has come, from 0 to 1.
    pub fn progress(&self) -> f32 {
        self.due.min(1.0)
    }

    pub fn reset(&mut self) {
        self.due = 0.0;
    }
}
