//! Telling slow work from work that ends within a frame or two.

use egui::{Id, Ui};

/// The seconds after which work is worth showing.
const NOTICEABLE: f64 = 0.3;

/// Whether one piece of work has lasted long enough to be shown. `work` numbers the piece under
/// way, if any; `id` names the caller.
pub fn has_been_busy(ui: &Ui, id: Id, work: Option<usize>) -> bool {
    let now = ui.input(|input| input.time);
    let Some(work) = work else {
        ui.data_mut(|data| data.remove::<(usize, f64)>(id));
        return false;
    };
    let earlier = ui.data(|data| data.get_temp::<(usize, f64)>(id));
    let since = earlier.filter(|(earlier, _)| *earlier == work).map_or(now, |(_, since)| since);
    ui.data_mut(|data| data.insert_temp(id, (work, since)));
    let left = since + NOTICEABLE - now;
    if left > 0.0 {
        ui.ctx().request_repaint_after_secs(left as f32);
    }
    left <= 0.0
}
