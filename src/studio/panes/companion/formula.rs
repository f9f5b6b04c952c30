//! An inference rule as a formula: its premises side by side, a line, and its conclusion.

use std::sync::Arc;

use egui::{Galley, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::companions::Schema;
use crate::studio::ui::theme;
use crate::studio::ui::theme::{font, size, space};

/// The gap between two premises.
const GAP: f32 = space::L;
/// The height of the line, with the space around it.
const BAR: f32 = space::XS + 1.0;
const MARGIN: f32 = space::XS;

struct Formula {
    premises: Vec<Vec<Arc<Galley>>>,
    conclusion: Arc<Galley>,
}

impl Formula {
    fn new(ui: &Ui, schema: &Schema, width: f32) -> Self {
        let color = theme::palette(ui).text;
        let width = width - 2.0 * MARGIN;
        let lay_out = |text: &str| ui.painter().layout(text.to_owned(), font::body(), color, width);
        let mut premises: Vec<Vec<_>> = Vec::new();
        for premise in schema.premises.iter().map(|premise| lay_out(premise)) {
            match premises.last_mut() {
                Some(row) if row_width(row) + GAP + premise.size().x <= width => row.push(premise),
                _ => premises.push(vec![premise]),
            }
        }
        Self { premises, conclusion: lay_out(schema.conclusion) }
    }

    fn height(&self) -> f32 {
        let bar = if self.premises.is_empty() { 0.0 } else { BAR };
        let premises: f32 = self.premises.iter().map(|row| row_height(row)).sum();
        premises + bar + row_height(std::slice::from_ref(&self.conclusion))
    }
}

fn row_width(row: &[Arc<Galley>]) -> f32 {
    row.iter().map(|galley| galley.size().x + GAP).sum::<f32>() - GAP
}

fn row_height(row: &[Arc<Galley>]) -> f32 {
    row.iter().map(|galley| galley.size().y).fold(font::LINE_HEIGHT, f32::max)
}

/// The height of a box that fits any of these rules.
pub fn height(ui: &Ui, schemas: &[&Schema], width: f32) -> f32 {
    let heights = schemas.iter().map(|schema| Formula::new(ui, schema, width).height());
    heights.fold(0.0, f32::max) + 2.0 * MARGIN
}

pub fn show(ui: &mut Ui, schema: &Schema, height: f32) {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let spoken = || [schema.premises, &[schema.conclusion]].concat().join("; ");
    response.widget_info(|| WidgetInfo::labeled(Role::Math, true, spoken()));
    let palette = theme::palette(ui);
    let painter = ui.painter();
    painter.rect_filled(rect, size::RADIUS, palette.raised);
    let formula = Formula::new(ui, schema, rect.width());
    // Gives where the next row starts.
    let paint = |top: f32, row: &[Arc<Galley>]| {
        let mut left = rect.center().x - row_width(row) / 2.0;
        for galley in row {
            let corner = pos2(left, top + (row_height(row) - galley.size().y) / 2.0);
            painter.galley(corner, galley.clone(), palette.text);
            left += galley.size().x + GAP;
        }
        top + row_height(row)
    };
    let top = rect.center().y - formula.height() / 2.0;
    let mut top = formula.premises.iter().fold(top, |top, row| paint(top, row));
    if let Some(widest) = formula.premises.iter().map(|row| row_width(row)).reduce(f32::max) {
        let reach = widest.max(formula.conclusion.size().x) / 2.0 + 2.0;
        let across = rect.center().x - reach..=rect.center().x + reach;
        painter.hline(across, top + BAR / 2.0, (1.0, palette.text));
        top += BAR;
    }
    paint(top, &[formula.conclusion]);
}
