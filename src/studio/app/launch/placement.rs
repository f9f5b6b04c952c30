//! Fitting the window on the screen that it opens on.

use egui::{Rect, Vec2, pos2, vec2};

/// The height in points of a title bar and a task bar. The windowing library tells of neither before
/// the window is shown.
const BARS_HEIGHT: f32 = 70.0;
/// The share of the screen that a window which was too large is given.
const REDUCED_SHARE: f32 = 0.85;
/// The share of a window that must be on a screen for it to stay where it was.
const MIN_VISIBLE_SHARE: f32 = 0.95;

/// A new place for the window.
#[derive(Debug, PartialEq)]
struct Placement {
    /// The frame's corner, and the contents' size, in pixels.
    rect: Rect,
    /// Whether the window should then fill the screen, whose free area only the system knows.
    maximizes: bool,
}

/// Moves and shrinks a new window until it is on a screen. Returns whether it should be maximised
/// once it is shown.
pub fn fit_on_screen(creation: &eframe::CreationContext) -> bool {
    let Some(window) = creation.winit_window() else { return false };
    // Under Wayland a window has no position, and the compositor fits it.
    let Ok(mut position) = window.outer_position() else { return false };
    if window.is_maximized() || window.fullscreen().is_some() {
        return false;
    }
    let rect = |x: i32, y: i32, width: u32, height: u32| {
        Rect::from_min_size(pos2(x as f32, y as f32), vec2(width as f32, height as f32))
    };
    let mut screens = Vec::new();
    for monitor in window.primary_monitor().into_iter().chain(window.available_monitors()) {
        let corner = monitor.position();
        let screen = rect(corner.x, corner.y, monitor.size().width, monitor.size().height);
        if screen.is_positive() && !screens.contains(&screen) {
            screens.push(screen);
        }
    }
    let mut size = window.inner_size();
    let current = rect(position.x, position.y, size.width, size.height);
    let Some(placement) = place(current, &screens, window.scale_factor() as f32) else {
        return false;
    };
    position.x = placement.rect.left() as i32;
    position.y = placement.rect.top() as i32;
    size.width = placement.rect.width() as u32;
    size.height = placement.rect.height() as u32;
    window.set_outer_position(position);
    let _ = window.request_inner_size(size);
    placement.maximizes
}

/// Where a window must go, if it cannot stay. The first screen is the primary one.
fn place(window: Rect, screens: &[Rect], pixels_per_point: f32) -> Option<Placement> {
    let bars = vec2(0.0, BARS_HEIGHT * pixels_per_point);
    let with_bars = Rect::from_min_size(window.min, window.size() + bars);
    let overlap = |screen: &Rect| {
        let size = screen.intersect(with_bars).size().max(Vec2::ZERO);
        size.x * size.y
    };
    // Of equals, `max_by` takes the last.
    let screen = screens.iter().rev().max_by(|a, b| overlap(a).total_cmp(&overlap(b)))?;
    let is_too_tall = with_bars.height() > screen.height();
    let visible_area: f32 = screens.iter().map(overlap).sum();
    if !is_too_tall && visible_area >= with_bars.area() * MIN_VISIBLE_SHARE {
        return None;
    }
    let is_too_large = is_too_tall || window.width() > screen.width();
    let reduced = (screen.size() * REDUCED_SHARE).round();
    let size = if is_too_large { window.size().min(reduced) } else { window.size() };
    let corner = screen.center() - (size + bars) / 2.0;
    Some(Placement {
        rect: Rect::from_min_size(corner.max(screen.min).round(), size),
        maximizes: is_too_large && window.width() >= reduced.x,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rect(x: f32, y: f32, width: f32, height: f32) -> Rect {
        Rect::from_min_size(pos2(x, y), vec2(width, height))
    }

    #[test]
    fn a_window_too_large_for_a_laptop_fills_its_screen() {
        let small = place(rect(0.0, 0.0, 1366.0, 768.0), &[rect(0.0, 0.0, 1366.0, 768.0)], 1.0);
        let reduced = rect(103.0, 23.0, 1161.0, 653.0);
        assert_eq!(small, Some(Placement { rect: reduced, maximizes: true }));
        let scaled = place(rect(0.0, 0.0, 1800.0, 1075.0), &[rect(0.0, 0.0, 1920.0, 1080.0)], 1.25);
        assert!(scaled.unwrap().maximizes);
    }

    #[test]
    fn a_window_of_a_screen_that_is_gone_comes_to_the_primary_one() {
        let screens = [rect(0.0, 0.0, 1920.0, 1080.0), rect(0.0, 1080.0, 1920.0, 1080.0)];
        let centred = rect(460.0, 205.0, 1000.0, 600.0);
        for x in [2500.0, -1500.0, 1800.0] {
            let placement = place(rect(x, 100.0, 1000.0, 600.0), &screens, 1.0);
            assert_eq!(placement, Some(Placement { rect: centred, maximizes: false }));
        }
    }

    #[test]
    fn a_window_that_is_in_sight_stays() {
        let screens = [rect(0.0, 0.0, 1920.0, 1080.0), rect(1920.0, 0.0, 1920.0, 1080.0)];
        for x in [100.0, 1500.0, 2500.0] {
            assert_eq!(place(rect(x, 100.0, 1000.0, 600.0), &screens, 1.0), None);
        }
        assert_eq!(place(rect(0.0, 0.0, 1000.0, 600.0), &[], 1.0), None);
    }
}
