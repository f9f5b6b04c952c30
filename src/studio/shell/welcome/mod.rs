//! The welcome screen: three pictures to choose from, over the whole window.

mod scenery;

use egui::{
    Align, Align2, Color32, CursorIcon, Id, Key, Layout, Painter, Rect, Response, Role, Sense,
    Shadow, Stroke, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2,
};

use crate::i18n::{Language, tr};
use crate::language::Square;
use crate::studio::model::commands::{Command, UiCommand};
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{self, font, size, space};
use crate::studio::ui::widgets::{self, Button};
use crate::studio::views::board::paint_figure;

const NAME: &str = "PILS Studio";
/// The window's size at which everything has its plain size.
const PLAIN_SIZE: Vec2 = vec2(1200.0, 690.0);
const CARDS: [WelcomeChoice; 3] =
    [WelcomeChoice::Learn, WelcomeChoice::TryRobot, WelcomeChoice::MakeWorld];

/// A way to leave the welcome screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WelcomeChoice {
    Learn,
    TryRobot,
    MakeWorld,
    /// Goes to the window as it was.
    Close,
}

/// The state of the welcome screen.
#[derive(Default)]
pub struct Welcome {
    pub choice: Option<WelcomeChoice>,
    has_taken_focus: bool,
}

/// What a card shows.
struct Card {
    choice: WelcomeChoice,
    title: String,
    text: String,
    picture: &'static scenery::Picture,
}

impl Card {
    fn of(choice: WelcomeChoice, language: Language) -> Self {
        let (card, picture) = match choice {
            WelcomeChoice::TryRobot => ("robot", &scenery::ROBOT),
            WelcomeChoice::MakeWorld => ("world", &scenery::WORLD),
            WelcomeChoice::Learn | WelcomeChoice::Close => ("learn", &scenery::LESSON),
        };
        let title = tr!(language, "welcome-title", card = card);
        let text = tr!(language, "welcome-text", card = card);
        Self { choice, title, text, picture }
    }
}

/// The sizes of the screen's parts, which follow the window's.
struct Sizes {
    scale: f32,
    /// The side of a square in a card's picture.
    square: f32,
    padding: f32,
    gap: f32,
    heading: f32,
    text: f32,
    card: Vec2,
}

impl Sizes {
    fn of(window: Vec2) -> Self {
        let scale = (window / PLAIN_SIZE).min_elem().clamp(0.5, 1.5);
        let square = (46.0 * scale).floor().max(26.0);
        let padding = (10.0 * scale).round();
        let heading = (24.0 * scale).round().max(font::HEADING);
        let text = (16.0 * scale).round().max(font::BODY);
        let caption = (1.3 * heading + 2.6 * text + 2.5 * padding).round();
        let card = square * scenery::PICTURE_SIZE + vec2(2.0 * padding, 2.0 * padding + caption);
        Self { scale, square, padding, gap: (28.0 * scale).round(), heading, text, card }
    }
}

impl Welcome {
    /// Draws the screen. On a first start there is nothing to go back to, so `has_close_button` is
    /// false; Escape closes it in either case.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        language: Language,
        has_close_button: bool,
        output: &mut PaneOutput,
    ) {
        let window = ui.max_rect();
        let sizes = Sizes::of(window.size());
        scenery::paint_sea(ui, window, sizes.square);

        let heading_height = (170.0 * sizes.scale).round();
        let top = window.center().y - (heading_height + sizes.card.y) / 2.0;
        let heading = Rect::from_x_y_ranges(window.x_range(), top..=top + heading_height);
        paint_heading(ui.painter(), heading, sizes.scale, tr!(language, "welcome-tagline"));

        let step = sizes.card.x + sizes.gap;
        let mut corner =
            pos2(window.center().x - step - sizes.card.x / 2.0, heading.bottom()).round();
        let chosen_before = self.choice;
        for choice in CARDS {
            let rect = Rect::from_min_size(corner, sizes.card);
            let response = show_card(ui, rect, &Card::of(choice, language), &sizes);
            if !std::mem::replace(&mut self.has_taken_focus, true) {
                response.request_focus();
            }
            if response.clicked() {
                self.choice = Some(choice);
            }
            corner.x += step;
        }

        let bar = UiBuilder::new()
            .max_rect(window.shrink((space::M * sizes.scale).round()))
            .layout(Layout::right_to_left(Align::Min));
        let mut bar = ui.new_child(bar);
        let is_close_clicked =
            has_close_button && Button::new(tr!(language, "shell-close")).show(&mut bar).clicked();
        if is_close_clicked || ui.input(|input| input.key_pressed(Key::Escape)) {
            self.choice = Some(WelcomeChoice::Close);
        }
        language_switch(&mut bar, language, output);
        if self.choice != chosen_before {
            ui.ctx().request_repaint();
        }
    }
}

fn language_switch(ui: &mut Ui, language: Language, output: &mut PaneOutput) {
    let options = [
        (Language::French, tr!(language, "verb-french")),
        (Language::English, tr!(language, "verb-english")),
    ];
    let mut chosen = language;
    widgets::segmented(ui, &mut chosen, options);
    if chosen != language {
        output.push(Command::Ui(UiCommand::Language(Some(chosen))));
    }
}

/// Paints the name between the robot and the graal, and a line under it.
fn paint_heading(painter: &Painter, rect: Rect, scale: f32, tagline: String) {
    let center = pos2(rect.center().x, rect.top() + 52.0 * scale);
    let font = font::bold_at((68.0 * scale).round());
    let shadow = center + vec2(0.0, 4.0 * scale);
    painter.text(shadow, Align2::CENTER_CENTER, NAME, font.clone(), scenery::DEEP_SEA);
    let name = painter.text(center, Align2::CENTER_CENTER, NAME, font, Color32::WHITE);
    let side = 92.0 * scale;
    let reach = name.width() / 2.0 + 0.62 * side;
    for (square, offset) in [(Square::Player, -reach), (Square::Graal, reach)] {
        let place = Rect::from_center_size(center + vec2(offset, 0.0), Vec2::splat(side));
        paint_figure(painter, place, square, 1.0);
    }
    let font = font::bold_at((21.0 * scale).round().max(font::BODY));
    let under = center + vec2(0.0, 70.0 * scale);
    painter.text(under, Align2::CENTER_CENTER, tagline, font, Color32::WHITE);
}

fn show_card(ui: &Ui, rect: Rect, card: &Card, sizes: &Sizes) -> Response {
    let response = ui.interact(rect, Id::unique(("welcome", card.choice)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &card.title));
    let palette = theme::palette(ui);
    let (fill, title_color, text_color) = if card.choice == WelcomeChoice::Learn {
        (palette.accent_fill, palette.on_accent, palette.on_accent)
    } else {
        (palette.raised, palette.text, palette.text_weak)
    };
    let lift = ui.ctx().animate_bool(response.id, response.hovered());
    let rect = rect.translate(vec2(0.0, (-6.0 * sizes.scale * lift).round()));
    let radius = f32::from(size::CARD_RADIUS) + sizes.padding;
    let painter = ui.painter();
    let shadow =
        Shadow { offset: [0, 8], blur: 24, spread: 0, color: Color32::from_black_alpha(90) };
    painter.add(shadow.as_shape(rect, radius));
    painter.rect_filled(rect, radius, fill);

    let corner = rect.min + Vec2::splat(sizes.padding);
    let picture = Rect::from_min_size(corner, sizes.square * scenery::PICTURE_SIZE);
    scenery::paint_picture(painter, picture, card.picture);
    // A frame in the card's colour rounds the picture's corners.
    painter.rect_stroke(
        picture,
        size::CARD_RADIUS,
        Stroke::new(sizes.padding - 0.5, fill),
        StrokeKind::Outside,
    );
    if response.has_focus() {
        painter.rect_stroke(rect, radius, Stroke::new(4.0, palette.gold), StrokeKind::Outside);
    }

    let start = picture.left_bottom() + vec2(sizes.padding, 1.4 * sizes.padding);
    let font = font::bold_at(sizes.heading);
    let title = painter.text(start, Align2::LEFT_TOP, &card.title, font, title_color);
    let font = egui::FontId::proportional(sizes.text);
    let text =
        painter.layout(card.text.clone(), font, text_color, picture.width() - 2.0 * sizes.padding);
    painter.galley(title.left_bottom() + vec2(0.0, sizes.padding / 2.0), text, text_color);
    response.on_hover_cursor(CursorIcon::PointingHand)
}
