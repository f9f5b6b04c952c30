//! Sheets of thumbnails: the templates, and a world under many seeds.

use egui::{
    Align, Align2, CentralPanel, Color32, ColorImage, Context, Frame, Key, Layout, Rect, Role,
    ScrollArea, Sense, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui, Vec2, WidgetInfo,
    pos2, vec2,
};
use rayon::prelude::*;

use super::background_value::BackgroundValue;
use super::board_sync::BuiltBoard;
use crate::art;
use crate::design::{Reachability, Template, TracedWorld};
use crate::game::{Board, World};
use crate::i18n::{Language, Message, msg, tr};
use crate::language::limits::StepLimit;
use crate::source::Source;
use crate::studio::model::documents::Revision;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::vm::CancelToken;

const SEEDS_PER_SHEET: i32 = 12;
const THUMBNAIL_PIXELS: u32 = 320;
const CARD_WIDTHS: [f32; 2] = [112.0, 280.0];
const CAPTION_HEIGHT: f32 = 28.0;

/// How the user left a gallery.
pub enum Choice<T> {
    Picked(T),
    Closed,
}

/// A thumbnail and the remark under it.
struct Card {
    picture: Option<TextureHandle>,
    remark: Option<(Tone, Message)>,
}

fn thumbnail(ctx: &Context, board: &Board) -> TextureHandle {
    let picture = art::thumbnail(board, THUMBNAIL_PIXELS);
    let image = ColorImage::from_rgba_premultiplied([picture.side as usize; 2], &picture.rgba);
    ctx.load_texture("thumbnail", image, TextureOptions::LINEAR)
}

/// The gallery of templates for a new world.
#[derive(Default)]
pub struct TemplateGallery(BackgroundValue<(), Vec<Card>>);

impl TemplateGallery {
    pub fn poll(&mut self) {
        self.0.poll();
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        self.0.is_busy()
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        language: Language,
        can_close: bool,
    ) -> Option<Choice<Template>> {
        self.0.update(ui.ctx(), (), || {
            |ctx: &Context, cancel: &CancelToken| {
                let card = |template: Template| {
                    let source = Source::in_memory("template", template.text(Language::default()));
                    let traced = TracedWorld::build(&source, 0, StepLimit::default(), cancel).ok();
                    Card {
                        picture: traced.map(|traced| thumbnail(ctx, &traced.world.board)),
                        remark: None,
                    }
                };
                Some(Template::ALL.map(card).into())
            }
        });
        let captions = Template::ALL.map(|template| (template, template.label().text(language)));
        let sheet = Sheet {
            title: tr!(language, "designer-templates"),
            cards: self.0.fresh(),
            can_close,
            language,
        };
        sheet.show(ui, &captions, |_| ())
    }
}

/// The gallery of one world's boards, for a range of seeds.
pub struct SeedGallery {
    first: i32,
    cards: BackgroundValue<(Revision, i32), Vec<Card>>,
}

impl SeedGallery {
    pub fn around(seed: i32) -> Self {
        Self {
            first: seed.saturating_sub(seed.rem_euclid(SEEDS_PER_SHEET)),
            cards: BackgroundValue::default(),
        }
    }

    pub fn poll(&mut self) {
        self.cards.poll();
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        self.cards.is_busy()
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        built: &BuiltBoard,
        language: Language,
    ) -> Option<Choice<i32>> {
        let seeds: Vec<_> =
            (0..SEEDS_PER_SHEET).filter_map(|place| self.first.checked_add(place)).collect();
        self.cards.update(ui.ctx(), (built.key.revision, self.first), || {
            let traced = built.traced.clone();
            let seeds = seeds.clone();
            move |ctx: &Context, cancel: &CancelToken| {
                seeds.par_iter().map(|seed| seed_card(ctx, &traced, *seed, cancel)).collect()
            }
        });
        let captions: Vec<_> = seeds
            .iter()
            .map(|seed| (*seed, tr!(language, "designer-seed-number", seed = seed.to_string())))
            .collect();
        let sheet = Sheet {
            title: tr!(language, "designer-seeds"),
            cards: self.cards.fresh(),
            can_close: true,
            language,
        };
        sheet.show(ui, &captions, |ui| {
            for (icon, id, step) in [
                (Icon::ChevronRight, "designer-next-sheet", 1),
                (Icon::ChevronLeft, "designer-previous-sheet", -1),
            ] {
                if Button::icon(icon, tr!(language, id)).show(ui).clicked() {
                    self.first = self.first.saturating_add(step * SEEDS_PER_SHEET);
                }
            }
        })
    }
}

fn seed_card(ctx: &Context, traced: &TracedWorld, seed: i32, cancel: &CancelToken) -> Option<Card> {
    let Ok(world) =
        World::build_observed(&traced.world.program, seed, traced.steps, &mut cancel.clone())?
    else {
        return Some(Card {
            picture: None,
            remark: Some((Tone::Danger, msg!("designer-card-fault"))),
        });
    };
    let reachability = Reachability::of(&world, cancel)?;
    let remark = match reachability.route() {
        Some(route) => {
            let tone = if reachability.is_in_time() { Tone::Success } else { Tone::Danger };
            (tone, msg!("designer-card-turns", turns = route.turns()))
        }
        None if reachability.is_exact => (Tone::Danger, msg!("designer-card-lost")),
        None => (Tone::Warning, msg!("designer-card-unknown")),
    };
    Some(Card { picture: Some(thumbnail(ctx, &world.board)), remark: Some(remark) })
}

/// A titled grid of cards.
struct Sheet<'a> {
    title: String,
    /// The cards, or None while they are being drawn.
    cards: Option<&'a Vec<Card>>,
    can_close: bool,
    language: Language,
}

impl Sheet<'_> {
    fn show<T: Copy>(
        &self,
        ui: &mut Ui,
        captions: &[(T, String)],
        buttons: impl FnOnce(&mut Ui),
    ) -> Option<Choice<T>> {
        let frame = Frame::new().fill(theme::palette(ui).panel).inner_margin(space::M);
        let mut choice = None;
        CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            if self.show_header(ui, buttons) {
                choice = Some(Choice::Closed);
            }
            ui.spacing_mut().item_spacing = Vec2::splat(space::S + space::XS);
            let (columns, width) =
                fit_columns(ui.available_size(), ui.spacing().item_spacing.x, captions.len());
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                for (row, captions) in captions.chunks(columns).enumerate() {
                    ui.horizontal(|ui| {
                        for (column, (value, caption)) in captions.iter().enumerate() {
                            let card =
                                self.cards.and_then(|cards| cards.get(row * columns + column));
                            if self.show_card(ui, width, caption, card) {
                                choice = Some(Choice::Picked(*value));
                            }
                        }
                    });
                }
            });
        });
        choice
    }

    /// Shows the title and the buttons. Returns whether the sheet was closed.
    fn show_header(&self, ui: &mut Ui, buttons: impl FnOnce(&mut Ui)) -> bool {
        let contents = |ui: &mut Ui| {
            ui.heading(&self.title);
            let controls = |ui: &mut Ui| {
                let close = Button::icon(Icon::X, tr!(self.language, "designer-close"));
                let is_closed = self.can_close
                    && (close.show(ui).clicked()
                        || ui.input(|input| input.key_pressed(Key::Escape)));
                buttons(ui);
                is_closed
            };
            ui.with_layout(Layout::right_to_left(Align::Center), controls).inner
        };
        ui.horizontal(contents).inner
    }

    /// Shows one card. Returns whether it was clicked.
    fn show_card(&self, ui: &mut Ui, width: f32, caption: &str, card: Option<&Card>) -> bool {
        let colors = theme::palette(ui);
        let (rect, response) =
            ui.allocate_exact_size(vec2(width, width + CAPTION_HEIGHT), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, caption));
        let painter = ui.painter_at(rect);
        let picture = Rect::from_min_size(rect.min, Vec2::splat(width)).shrink(space::XS);
        let border = if response.hovered() {
            Stroke::new(2.0, colors.accent)
        } else {
            Stroke::new(1.0, colors.border)
        };
        painter.rect(rect, size::CARD_RADIUS, colors.raised, border, StrokeKind::Inside);
        match card.and_then(|card| card.picture.as_ref()) {
            Some(texture) => {
                let shape = egui::epaint::RectShape::filled(picture, size::RADIUS, Color32::WHITE);
                painter.add(shape.with_texture(
                    texture.id(),
                    Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
                ));
            }
            None => {
                let icon = if card.is_some() { Icon::CircleX } else { Icon::Hourglass };
                widgets::paint_icon(&painter, picture.center(), icon, space::L, colors.text_weak);
            }
        }
        let line = rect.with_min_y(picture.bottom()).shrink2(vec2(space::S, 0.0));
        painter.text(line.left_center(), Align2::LEFT_CENTER, caption, font::body(), colors.text);
        if let Some((tone, remark)) = card.and_then(|card| card.remark.as_ref()) {
            painter.text(
                line.right_center(),
                Align2::RIGHT_CENTER,
                remark.text(self.language),
                font::body(),
                colors.foreground(*tone),
            );
        }
        widgets::paint_focus(ui, &response);
        response.clicked()
    }
}

/// Returns the number of columns that gives the widest cards that all fit, and that width.
fn fit_columns(room: Vec2, gap: f32, count: usize) -> (usize, f32) {
    let [narrowest, widest] = CARD_WIDTHS;
    let share = |length: f32, parts: usize| (length + gap) / parts as f32 - gap;
    let most = (((room.x + gap) / (narrowest + gap)) as usize).clamp(1, count.max(1));
    let width = |columns: usize| {
        let fitted = share(room.y, count.div_ceil(columns)) - CAPTION_HEIGHT;
        share(room.x, columns).min(fitted).clamp(narrowest, widest).floor()
    };
    let columns = (1..=most).max_by_key(|columns| width(*columns) as u32).unwrap_or(1);
    (columns, width(columns))
}
