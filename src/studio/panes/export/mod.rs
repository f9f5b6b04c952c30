//! The way to the brick: the NBC pane, and the Export pane with its form and virtual brick.
//!
//! Both show one [`Exporter`], which compiles in the background whenever one of them is shown.

mod actions;
mod build;
mod code_view;
mod highlight;
mod line_list;
mod screen;
mod sidebar;
#[cfg(test)]
mod tests;
mod virtual_brick;

use std::sync::Arc;

use egui::{Align, Context, Frame, Layout, Ui, UiBuilder, vec2};

use crate::check::Compiled;
use crate::i18n::{Language, Message, tr};
use crate::language::limits::StepLimit;
use crate::nxt::Target;
use crate::source::Span;
use crate::studio::model::commands::{ExportFormat, ExportRequest};
use crate::studio::model::settings::ExportSettings;
use crate::studio::ui::theme::{Icon, Tone, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use actions::ExportActions;
use build::{BuildKey, Builder};
use code_view::CodeView;
use sidebar::BrickMode;
use virtual_brick::VirtualBrickView;

const SIDEBAR_WIDTH: f32 = 320.0;

/// What the NBC and Export panes read in a frame.
pub struct Input<'a> {
    /// The active document, with its imports.
    pub compiled: Option<&'a Arc<Compiled>>,
    pub seed: i32,
    /// The line of the editor's cursor, counted from 1.
    pub cursor_line: Option<usize>,
    pub language: Language,
}

/// What a pane asks the window to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    /// Show this part of the active document in the editor.
    Reveal(Span),
}

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Code,
    Brick,
}

/// The state that the NBC and Export panes share.
#[derive(Default)]
pub struct Exporter {
    pub settings: ExportSettings,
    /// The window's step limit, which is compiled in.
    pub steps: StepLimit,
    /// The target that the user chose. Until then, it depends on the program.
    target: Option<Target>,
    builder: Builder,
    view: View,
    split_view: CodeView,
    nbc_view: CodeView,
    virtual_brick: VirtualBrickView,
    actions: ExportActions,
}

impl Exporter {
    /// Polls any transfer under way. Call it on every frame.
    pub fn update(&mut self) {
        self.actions.update();
    }

    /// The build that the user has asked to save, once.
    pub fn take_save_request(&mut self) -> Option<ExportRequest> {
        self.actions.save_request.take()
    }

    /// Has the panes say how a save ended.
    pub fn set_save_outcome(&mut self, outcome: Result<Message, Message>) {
        self.actions.notice = Some(outcome);
    }

    /// Asks for a save, which is requested once one of the panes has been shown and has its build.
    pub fn ask_to_save(&mut self, ctx: &Context, format: ExportFormat) {
        self.actions.ask_to_save(format);
        ctx.request_repaint();
    }

    /// Whether a build, a run or a transfer is under way.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.builder.is_busy() || self.virtual_brick.is_busy() || self.actions.is_sending()
    }

    /// Shows the NBC pane, which follows the editor's cursor.
    pub fn show_nbc(&mut self, ui: &mut Ui, input: &Input) -> Option<Request> {
        let language = input.language;
        let target = self.refresh(ui, input)?;
        Frame::new().inner_margin(vec2(space::S, space::XS)).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                self.choose_target(ui, target, language);
                self.actions.show_copy_and_save(ui, &self.builder, language);
            });
            self.show_notices(ui, language);
        });
        self.nbc_view.follow_cursor(input.cursor_line);
        self.nbc_view.show_alone(ui, self.builder.last_good()?, language)
    }

    /// Shows the Export pane.
    pub fn show(&mut self, ui: &mut Ui, input: &Input) -> Option<Request> {
        let language = input.language;
        let target = self.refresh(ui, input)?;
        Frame::new().inner_margin(vec2(space::M, space::S)).show(ui, |ui| {
            self.show_toolbar(ui, language);
            self.show_notices(ui, language);
        });
        let body = ui.available_rect_before_wrap();
        let (main, side) =
            body.split_left_right_at_x(body.right() - SIDEBAR_WIDTH.min(body.width() / 2.0));
        let mut side_ui = ui.new_child(UiBuilder::new().id_salt("sidebar").max_rect(side));
        sidebar::frame(&mut side_ui, |ui| {
            widgets::section(ui, tr!(language, "export-target"));
            self.choose_target(ui, target, language);
            let mode = BrickMode::of(target, input.compiled.map(|compiled| compiled.kind));
            sidebar::show(ui, mode, self.builder.usage(), &mut self.settings.robot, language);
        });

        let mut main_ui = ui.new_child(UiBuilder::new().id_salt("main").max_rect(main));
        if self.builder.last_good().is_none() && !self.builder.is_busy() {
            widgets::empty_state(
                &mut main_ui,
                Icon::Cpu,
                tr!(language, "export-no-code"),
                tr!(language, "export-no-code-advice"),
            );
        }
        self.split_view.follow_cursor(input.cursor_line);
        let request = self.builder.last_good().and_then(|built| match self.view {
            View::Code => self.split_view.show_beside_source(&mut main_ui, built, language),
            View::Brick => {
                self.virtual_brick.show(&mut main_ui, built, language);
                None
            }
        });
        let border = (1.0, theme::palette(ui).border);
        ui.painter().hline(body.x_range(), body.top(), border);
        ui.painter().vline(side.left(), body.y_range(), border);
        ui.advance_cursor_after_rect(body);
        request
    }

    /// Keeps the build up to date, and returns its target. With no program, it shows the pane's
    /// empty state.
    fn refresh(&mut self, ui: &mut Ui, input: &Input) -> Option<Target> {
        let language = input.language;
        let Some(compiled) = input.compiled else {
            widgets::empty_state(
                ui,
                Icon::Cpu,
                tr!(language, "export-empty"),
                tr!(language, "export-empty-advice"),
            );
            return None;
        };
        if !self.builder.is_for(compiled.source.origin()) {
            self.target = Default::default();
            self.builder = Default::default();
            self.split_view = Default::default();
            self.nbc_view = Default::default();
        }
        let target = self.target.unwrap_or_else(|| Target::default_for(compiled));
        let key = BuildKey {
            compiled: compiled.clone(),
            target,
            seed: input.seed,
            steps: self.steps,
            robot: self.settings.robot,
            language,
        };
        self.builder.update(ui.ctx(), key);
        self.actions.run_pending(ui.ctx(), &self.builder);
        Some(target)
    }

    fn choose_target(&mut self, ui: &mut Ui, mut target: Target, language: Language) {
        let options = [Target::Robot, Target::Stream]
            .map(|one| (one, tr!(language, "export-target-name", target = one.name())));
        if widgets::segmented(ui, &mut target, options).changed() {
            self.target = Some(target);
        }
    }

    fn show_toolbar(&mut self, ui: &mut Ui, language: Language) {
        ui.with_layout(Layout::left_to_right(Align::Min).with_main_wrap(true), |ui| {
            let views = [
                (View::Code, tr!(language, "export-code")),
                (View::Brick, tr!(language, "export-brick")),
            ];
            widgets::segmented(ui, &mut self.view, views);
            let run = Button::primary(tr!(language, "export-run")).with_icon(Icon::Play);
            if run.disabled(self.builder.disabled_reason(language)).show(ui).clicked() {
                self.view = View::Brick;
                self.virtual_brick.restart();
            }
            ui.add_space(space::M);
            self.actions.show_copy_and_save(ui, &self.builder, language);
            self.actions.show_send(ui, &self.builder, language);
        });
    }

    fn show_notices(&mut self, ui: &mut Ui, language: Language) {
        if let Some(failure) = self.builder.failure(language) {
            let is_stale = self.builder.last_good().is_some();
            let stale = is_stale.then(|| format!("\n{}", tr!(language, "export-stale")));
            widgets::banner(ui, Tone::Warning, failure + &stale.unwrap_or_default());
        }
        self.actions.show_notice(ui, language);
    }
}
