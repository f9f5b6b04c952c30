//! Keeps the editor's threads out of the way of the frame that shows a key.

use std::time::Duration;

/// About what is left of a frame once the editor has read its keys. Tests do not wait.
const REST_OF_FRAME: Duration = Duration::from_millis(if cfg!(test) { 0 } else { 4 });

/// Makes a worker sleep until the current frame is likely done. Each key wakes three threads, which
/// on two cores would take turns with the window's own. What they find cannot be shown before the
/// next frame anyway.
pub fn let_frame_finish() {
    std::thread::sleep(REST_OF_FRAME);
}
