//! The panes on screen: resized, dragged and stacked through `egui_tiles`.

use std::collections::{HashMap, HashSet};

use egui::style::ScrollAnimation;
use egui::{Color32, Id, Response, Stroke, Style, Ui, Visuals, WidgetText};
use egui_tiles::{
    Behavior, Container, EditAction, ResizeState, SimplificationOptions, TabState, Tile, TileId,
    Tiles, Tree, UiResponse,
};

use super::borders;
use super::context::PaneContextMut;
use super::focus::Focus;
use super::panes::Panes;
use crate::studio::model::layout::{Arrangement, Layout, Pane, SizeClass};
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::settings::Settings;
use crate::studio::ui::theme::{Palette, size};
use crate::studio::ui::widgets::Tab;

const SMALLEST_PANE: f32 = 72.0;

/// The tile tree of each layout and size class.
pub struct Tiling {
    trees: HashMap<(Layout, SizeClass), Tree<Pane>>,
    pub size_class: SizeClass,
    pub shows_companion: bool,
    /// Whether a lesson is open. If not, the Learn layout is the map alone.
    pub has_lesson: bool,
    /// The panes that were added as tabs for the open lesson. They are not stored.
    lesson_extras: Vec<Pane>,
    /// Whether every pane shows its tab, so that it can be dragged.
    pub is_rearranging: bool,
}

impl Default for Tiling {
    fn default() -> Self {
        Self {
            trees: HashMap::new(),
            size_class: SizeClass::Wide,
            shows_companion: false,
            has_lesson: false,
            lesson_extras: Vec::new(),
            is_rearranging: false,
        }
    }
}

impl Tiling {
    fn layout(&self, settings: &Settings) -> Layout {
        if self.shows_companion { Layout::Companion } else { settings.layout }
    }

    fn tree(&mut self, settings: &Settings) -> &mut Tree<Pane> {
        let layout = self.layout(settings);
        let room = self.size_class;
        self.trees.entry((layout, room)).or_insert_with(|| {
            let mut tiles = Tiles::default();
            let usual = layout.arrangement(room);
            let arrangement = match settings.arrangements_for(room).get(&layout) {
                Some(stored) => stored.clone().with_missing_panes(usual),
                None => usual,
            };
            let root = arrangement.build(&mut tiles);
            Tree::new(Id::unique(("tiling", layout, room)), root, tiles)
        })
    }

    /// Stores in the settings the arrangement that [`Self::show`] returned.
    pub fn store_arrangement(&self, mut arrangement: Arrangement, settings: &mut Settings) {
        let layout = self.layout(settings);
        arrangement.remove_beside(Pane::Learn, &self.lesson_extras);
        settings.arrangements_for_mut(self.size_class).insert(layout, arrangement);
    }

    pub fn reset(&mut self, settings: &mut Settings) {
        let layout = self.layout(settings);
        settings.arrangements_for_mut(self.size_class).remove(&layout);
        self.trees.remove(&(layout, self.size_class));
    }

    /// Makes a pane's tab the active one, switching to a layout that has the pane if this one does
    /// not.
    pub fn bring_forward(&mut self, pane: Pane, settings: &mut Settings) {
        let is_missing = match self.shows_map(settings) {
            true => pane != Pane::Learn,
            false => self.tree(settings).tiles.find_pane(&pane).is_none(),
        };
        let is_in_lesson = self.layout(settings) == Layout::Learn && self.has_lesson;
        if is_missing && is_in_lesson && Pane::LESSON_EXTRAS.contains(&pane) {
            self.add_lesson_extra(pane, settings);
        } else if is_missing && !self.shows_companion {
            let has_it =
                |layout: &Layout| layout.arrangement(self.size_class).panes().contains(&pane);
            let found = [Layout::Code].into_iter().chain(Layout::ALL).find(has_it);
            settings.layout = found.unwrap_or(settings.layout);
        }
        self.tree(settings)
            .make_active(|_, tile| matches!(tile, Tile::Pane(found) if *found == pane));
    }

    /// Takes away the tabs that were added for the last lesson.
    pub fn begin_lesson(&mut self) {
        self.has_lesson = true;
        self.lesson_extras.clear();
        self.trees.retain(|(layout, _), _| *layout != Layout::Learn);
    }

    fn shows_map(&self, settings: &Settings) -> bool {
        settings.layout == Layout::Learn && !self.has_lesson
    }

    fn add_lesson_extra(&mut self, pane: Pane, settings: &Settings) {
        self.lesson_extras.push(pane);
        let tiles = &mut self.tree(settings).tiles;
        let stack = tiles.find_pane(&Pane::Learn).and_then(|brief| tiles.parent_of(brief));
        let added = tiles.insert_pane(pane);
        if let Some(Tile::Container(stack)) = stack.and_then(|stack| tiles.get_mut(stack)) {
            stack.add_child(added);
        }
    }

    /// Shows the panes. Returns the new arrangement if the user has changed it.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        panes: &mut Panes,
        focus: &mut Focus,
        cx_mut: &mut PaneContextMut,
        output: &mut PaneOutput,
    ) -> Option<Arrangement> {
        if self.shows_map(cx_mut.settings) {
            focus.register_pane(ui, Pane::Learn, cx_mut.language);
            panes.show(ui, Pane::Learn, cx_mut, output);
            return None;
        }
        let is_rearranging = self.is_rearranging;
        let tree = self.tree(cx_mut.settings);
        let is_lone = |tile: &Tile<Pane>| matches!(tile, Tile::Container(Container::Tabs(tabs)) if tabs.children.len() == 1);
        let lone = tree.tiles.iter().filter(|(_, tile)| is_lone(tile));
        let bare = lone.map(|(id, _)| *id).filter(|_| !is_rearranging).collect();
        let palette = Palette::of(ui.ctx());
        let mut behavior = TileBehavior {
            panes,
            focus,
            cx_mut,
            output,
            single_pane_stacks: bare,
            tabs: Vec::new(),
            palette,
            was_edited: false,
        };
        tree.ui(&mut behavior, ui);
        let is_tab = |id| behavior.tabs.contains(&id);
        behavior.was_edited |=
            borders::make_accessible(ui, &mut tree.tiles, is_tab, behavior.cx_mut.language);
        Arrangement::of(&tree.tiles, tree.root().filter(|_| behavior.was_edited)?)
    }
}

/// Tells `egui_tiles` how to draw the panes and their tabs.
struct TileBehavior<'a, 'b> {
    panes: &'a mut Panes,
    focus: &'a mut Focus,
    cx_mut: &'a mut PaneContextMut<'b>,
    output: &'a mut PaneOutput,
    /// The stacks of one pane, which need no tab.
    single_pane_stacks: HashSet<TileId>,
    tabs: Vec<Id>,
    palette: &'static Palette,
    was_edited: bool,
}

impl Behavior<Pane> for TileBehavior<'_, '_> {
    fn pane_ui(&mut self, ui: &mut Ui, _: TileId, pane: &mut Pane) -> UiResponse {
        ui.shrink_clip_rect(ui.max_rect());
        self.focus.register_pane(ui, *pane, self.cx_mut.language);
        self.panes.show(ui, *pane, self.cx_mut, self.output);
        UiResponse::None
    }

    fn tab_title_for_pane(&mut self, pane: &Pane) -> WidgetText {
        pane.title().text(self.cx_mut.language).into()
    }

    fn tab_ui(
        &mut self,
        tiles: &mut Tiles<Pane>,
        ui: &mut Ui,
        id: Id,
        tile: TileId,
        state: &TabState,
    ) -> Response {
        let title = tiles
            .get_pane(&tile)
            .map_or_else(|| "…".to_owned(), |pane| pane.title().text(self.cx_mut.language));
        self.tabs.push(id);
        // Sensed under the id by which the tree recognises a drag.
        let tab = Tab::new(title, state.active).with_id(id).show(ui).response;
        // A command may bring forward a tab that is scrolled out of sight.
        let room = state.active.then(|| ui.clip_rect().width().to_bits());
        if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), room)) != room
            && state.active
        {
            tab.scroll_to_me_animation(None, ScrollAnimation::none());
        }
        tab
    }

    fn is_tab_bar_visible(&self, id: TileId, _: &egui_tiles::Tabs) -> bool {
        !self.single_pane_stacks.contains(&id)
    }

    fn is_tile_draggable(&self, tiles: &Tiles<Pane>, id: TileId) -> bool {
        tiles.get_pane(&id).is_some()
    }

    fn tab_bar_height(&self, _: &Style) -> f32 {
        size::BAR
    }

    fn tab_bar_color(&self, _: &Visuals) -> Color32 {
        self.palette.window
    }

    fn min_size(&self) -> f32 {
        SMALLEST_PANE
    }

    fn resize_stroke(&self, _: &Style, state: ResizeState) -> Stroke {
        match state {
            ResizeState::Idle => Stroke::new(1.0, self.palette.border),
            _ => Stroke::new(2.0, self.palette.accent),
        }
    }

    fn simplification_options(&self) -> SimplificationOptions {
        SimplificationOptions { all_panes_must_have_tabs: true, ..Default::default() }
    }

    fn cycle_tabs_with_keyboard(&self) -> bool {
        false
    }

    fn on_edit(&mut self, action: EditAction) {
        self.was_edited |= matches!(action, EditAction::TileResized | EditAction::TileDropped);
    }
}
