//! Accessible names and keyboard control for the widgets that `egui_tiles` draws between the panes,
//! which have neither.

use egui::{Context, EventFilter, Id, Key, Rect, Role, Ui, WidgetRect};
use egui_tiles::{Container, LinearDir, Tile, TileId, Tiles};

use crate::i18n::{Language, tr};
use crate::studio::model::layout::Pane;

/// The fraction of two neighbours' combined size by which one arrow key moves their border.
const NUDGE: f32 = 0.04;
const LEAST_PART: f32 = 0.1;

/// Names the borders and the tab-scrolling buttons, and lets the arrow keys move the focused
/// border. Returns whether one moved.
///
/// Call it once the tree is drawn. `is_ours` recognises the tabs, which are left alone.
pub fn make_accessible(
    ui: &Ui,
    tiles: &mut Tiles<Pane>,
    is_ours: impl Fn(Id) -> bool,
    language: Language,
) -> bool {
    let panes = tiles.iter().filter(|(_, tile)| tile.is_pane());
    let panes: Vec<Rect> = panes.filter_map(|(id, _)| tiles.rect(*id)).collect();
    let is_foreign = |widget: &&WidgetRect| {
        let middle = widget.rect.center();
        widget.sense.is_focusable()
            && widget.interact_rect == widget.rect
            && ui.max_rect().contains(middle)
            && !is_ours(widget.id)
            && !panes.iter().any(|pane| pane.contains(middle))
    };
    let foreign: Vec<WidgetRect> = ui.ctx().viewport(|viewport| {
        viewport.this_pass.widgets.get_layer(ui.layer_id()).filter(is_foreign).copied().collect()
    });
    let mut was_moved = false;
    for widget in foreign {
        let is_border = widget.sense.senses_drag();
        if ui.ctx().has_accesskit_node(widget.id) {
            let (role, name) = match is_border {
                true => (Role::Splitter, tr!(language, "shell-border")),
                false => (Role::Button, tr!(language, "shell-more-tabs")),
            };
            ui.ctx().accesskit_node_builder(widget.id, |node| {
                node.set_role(role);
                node.set_label(name);
            });
        }
        if is_border && ui.memory(|memory| memory.has_focus(widget.id)) {
            was_moved |= nudge(ui.ctx(), &widget, tiles).is_some();
        }
    }
    was_moved
}

fn nudge(context: &Context, border: &WidgetRect, tiles: &mut Tiles<Pane>) -> Option<()> {
    let arrows =
        EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
    context.memory_mut(|memory| memory.set_focus_lock_filter(border.id, arrows));
    let pressed =
        |keys: [Key; 2]| context.input(|input| keys.iter().any(|key| input.key_pressed(*key)));
    let moves =
        [([Key::ArrowLeft, Key::ArrowUp], -NUDGE), ([Key::ArrowRight, Key::ArrowDown], NUDGE)];
    let (_, step) = moves.into_iter().find(|(keys, _)| pressed(*keys))?;
    let (parent, [before, after]) = neighbours(border.rect, tiles)?;
    let Tile::Container(Container::Linear(linear)) = tiles.get_mut(parent)? else { return None };
    let both = linear.shares[before] + linear.shares[after];
    let part = (linear.shares[before] / both + step).clamp(LEAST_PART, 1.0 - LEAST_PART);
    linear.shares.set_share(before, both * part);
    linear.shares.set_share(after, both * (1.0 - part));
    context.request_repaint();
    Some(())
}

/// The row or column that a border belongs to, and the two tiles that it parts.
fn neighbours(border: Rect, tiles: &Tiles<Pane>) -> Option<(TileId, [TileId; 2])> {
    let is_upright = border.height() > border.width();
    tiles.iter().find_map(|(parent, tile)| {
        let Tile::Container(Container::Linear(linear)) = tile else { return None };
        let touches = |tile: &TileId| {
            tiles.rect(*tile).is_some_and(|rect| rect.expand(2.0).contains(border.center()))
        };
        let pair = linear.children.array_windows().find(|pair| pair.iter().all(touches))?;
        (is_upright == (linear.dir == LinearDir::Horizontal)).then_some((*parent, *pair))
    })
}
