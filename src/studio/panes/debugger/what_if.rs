//! The What if pane: change what the robot senses or remembers on this turn, and see which clause would fire.

use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

use egui::{Align, ComboBox, DragValue, Layout, Popup, RichText, ScrollArea, Ui};

use super::{code, no_game, page, sentence, verdict_row};
use crate::debug::{Explanation, TurnIndex, TurnReport};
use crate::i18n::{Language, msg, tr};
use crate::language::{NEARBY_CENTRE, NEARBY_OFFSET, NEARBY_SIDE, Scalar, Shape, Square};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::task::Task;
use crate::studio::ui::theme::{Icon, Tone, font, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::vm::stream::{self, Field};
use crate::vm::{Address, Bytecode, Machine};

const MENU_HEIGHT: f32 = 320.0;
/// The most cells listed from those that the strategy reads.
const MAX_SUGGESTED: usize = 12;
const MAX_CLAUSES: usize = 200;
const MAX_FIELDS: usize = 1_000;

/// The state of the What if pane.
#[derive(Default)]
pub struct WhatIf {
    /// The turn that the changes are for.
    turn: Option<(TurnIndex, Weak<Bytecode>)>,
    /// The cells that the user has added to those that the guards read.
    added: Vec<Address>,
    changes: BTreeMap<Address, i32>,
    /// The last answer, which stays on screen while the next is computed.
    answer: Option<Explanation>,
    task: Task<BTreeMap<Address, i32>, Explanation>,
}

impl WhatIf {
    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let Some(view) = cx.playback.playhead.game_view() else { return no_game(ui, cx) };
        let code = Arc::downgrade(view.debuggee.code());
        let is_same =
            |(turn, known): &(_, Weak<_>)| *turn == view.moment.turn && known.ptr_eq(&code);
        if !self.turn.as_ref().is_some_and(is_same) {
            self.turn = Some((view.moment.turn, code));
            self.added.retain(|address| address.0 < view.debuggee.program().stream_length());
            self.clear_changes();
        }
        if self.task.poll() {
            self.answer = self.task.take();
        }
        let Some((report, (machine, real))) =
            view.report.as_ref().and_then(|report| Some((report, report.explained.as_ref()?)))
        else {
            return widgets::empty_state(
                ui,
                Icon::FlaskConical,
                tr!(cx.language, "what-if-no-turn"),
                tr!(cx.language, "what-if-no-turn-advice"),
            );
        };
        page(ui, |ui| {
            ui.spacing_mut().item_spacing.y = space::XS;
            widgets::prose(
                ui,
                &tr!(cx.language, "what-if-intro", turn = report.turn.number()),
                theme::palette(ui).text_weak,
            );
            self.result(ui, real, cx.language);
            self.cells(ui, report, machine, real, cx, output);
            if self.task.failure().is_none() {
                ui.separator();
                verdicts(ui, self.answer.as_ref().unwrap_or(real), cx, output);
            }
        });
        if self.changes.is_empty() {
            self.clear_changes();
        } else if !self.task.is_for(&self.changes) {
            let view = view.clone();
            let changes = Vec::from_iter(self.changes.clone());
            self.task.start_stoppable(ui.ctx(), self.changes.clone(), move |cancel| {
                Explanation::what_if(&view.report.as_ref()?.explained.as_ref()?.0, &changes, cancel)
            });
        }
    }

    fn clear_changes(&mut self) {
        self.task.reset();
        self.changes.clear();
        self.answer = None;
    }

    fn cells(
        &mut self,
        ui: &mut Ui,
        report: &TurnReport,
        machine: &Machine,
        real: &Explanation,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        let fields: Vec<_> = stream::fields(machine.program())
            .filter(|field| field.ty.shape.cells() > 0)
            .take(MAX_FIELDS)
            .map(|field| Field { name: widgets::shortened(&field.name).into_owned(), ..field })
            .collect();
        let field_of = |address: Address| {
            let field = fields.iter().rfind(|field| field.offset <= address.0);
            field.filter(|field| address.0 < field.offset + field.ty.shape.cells())
        };
        let suggested: Vec<_> = real
            .cells_read()
            .into_iter()
            .filter(|address| !self.added.contains(address))
            .take(MAX_SUGGESTED)
            .collect();
        let rows = suggested.iter().map(|address| (None, *address)).chain(
            self.added
                .clone()
                .into_iter()
                .enumerate()
                .map(|(index, address)| (Some(index), address)),
        );
        for (index, address) in rows {
            let Some(field) = field_of(address) else { continue };
            let row = ui.push_id((index, index.is_none().then_some(address)), |ui| {
                ui.horizontal(|ui| self.cell(ui, field, address, index, machine.cells()[address.0]))
            });
            if row.response.contains_pointer() && field.offset == NEARBY_OFFSET {
                let offset = address.0 - NEARBY_OFFSET;
                output.hover.square = report.square_of(
                    [offset / NEARBY_SIDE, offset % NEARBY_SIDE].map(|index| index as i32),
                );
            }
        }
        ui.horizontal(|ui| {
            let add = Button::new(tr!(cx.language, "what-if-add")).with_icon(Icon::Plus).show(ui);
            Popup::menu(&add).show(|ui| {
                ScrollArea::vertical().max_height(MENU_HEIGHT).show(ui, |ui| {
                    for field in fields.iter().rev().filter(|field| {
                        ui.button(RichText::new(&field.name).font(font::mono())).clicked()
                    }) {
                        let middle = if field.offset == NEARBY_OFFSET {
                            NEARBY_CENTRE as usize * (NEARBY_SIDE + 1)
                        } else {
                            0
                        };
                        self.added.push(Address(field.offset + middle));
                    }
                });
            });
            let unchanged = (self.changes.is_empty() && self.added.is_empty())
                .then(|| tr!(cx.language, "what-if-unchanged"));
            if Button::new(tr!(cx.language, "what-if-reset"))
                .quiet()
                .disabled(unchanged)
                .show(ui)
                .clicked()
            {
                self.changes.clear();
                self.added.clear();
            }
        });
    }

    /// Shows the row of one cell. `added` is its index among the rows that the user added, whose
    /// array indexes can be edited.
    fn cell(
        &mut self,
        ui: &mut Ui,
        field: &Field,
        address: Address,
        added: Option<usize>,
        real: i32,
    ) {
        let name = field.ty.shape.cell_name(&field.name, address.0 - field.offset);
        let mut value = self.changes.get(&address).copied().unwrap_or(real);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            value_editor(ui, field.ty.scalar, &mut value, &name);
            if value != real {
                ui.label(
                    RichText::new(field.ty.scalar.value(real).to_string())
                        .font(font::mono())
                        .strikethrough()
                        .color(theme::palette(ui).text_weak),
                );
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                match added.filter(|_| field.ty.shape != Shape::Single) {
                    Some(index) => {
                        code(ui, &field.name);
                        self.added[index] = Address(
                            field.offset
                                + index_editor(ui, field.ty.shape, address.0 - field.offset),
                        );
                    }
                    None => drop(code(ui, &name)),
                }
            });
        });
        let has_moved = added.is_some_and(|index| self.added[index] != address);
        if value == real || has_moved {
            self.changes.remove(&address);
        } else {
            self.changes.insert(address, value);
        }
    }

    /// Shows the result, always as one banner, so that the values below it stay under the pointer.
    fn result(&self, ui: &mut Ui, real: &Explanation, language: Language) {
        let (tone, message) = match self.answer.as_ref().map(|answer| &answer.ending) {
            None => match self.task.failure() {
                Some(failure) => (Tone::Warning, failure),
                None => (Tone::Neutral, real.headline()),
            },
            Some(Err(fault)) => (Tone::Danger, msg!("what-if-fault", fault = fault.message())),
            Some(Ok(decision)) => {
                let is_same = real.ending.as_ref().is_ok_and(|real| real == decision);
                let (tone, id) = if is_same {
                    (Tone::Neutral, "what-if-same")
                } else {
                    (Tone::Accent, "what-if-other")
                };
                (
                    tone,
                    msg!(
                        id,
                        number = real.program.clause_number(decision.clause),
                        action = decision.action().to_string()
                    ),
                )
            }
        };
        widgets::banner(ui, tone, message.text(language));
    }
}

fn verdicts(ui: &mut Ui, explanation: &Explanation, cx: &PaneContext, output: &mut PaneOutput) {
    for clause in explanation.program.clause_ids().take(MAX_CLAUSES) {
        let row = verdict_row(ui, &explanation.program, clause, explanation.verdict(clause), cx);
        if row
            .on_hover_ui(|ui| drop(sentence(ui, &explanation.why(clause), cx.language)))
            .contains_pointer()
        {
            output.hover.clause = Some(clause);
        }
    }
}

fn value_editor(ui: &mut Ui, scalar: Scalar, value: &mut i32, name: &str) {
    let (response, role) = match scalar {
        Scalar::Integer => (ui.add(DragValue::new(value).speed(0.25)), egui::Role::SpinButton),
        Scalar::Boolean | Scalar::Square => {
            let choices = ComboBox::from_id_salt("value")
                .width(0.0)
                .height(MENU_HEIGHT)
                .selected_text(scalar.value(*value).to_string());
            let codes = (0..Square::ALL.len() as i32).filter(|code| scalar.accepts(*code));
            let shown = choices.show_ui(ui, |ui| {
                for code in codes {
                    drop(ui.selectable_value(value, code, scalar.value(code).to_string()));
                }
            });
            (shown.response, egui::Role::ComboBox)
        }
    };
    ui.ctx().accesskit_node_builder(response.id, |node| {
        node.set_role(role);
        node.set_label(name);
    });
}

/// Shows editors for an array's indexes. Returns the offset of the cell that they now name.
fn index_editor(ui: &mut Ui, shape: Shape, offset: usize) -> usize {
    let mut stride = shape.cells();
    let indexes = shape.sizes().map(|size| size as usize).map(|size| {
        stride /= size;
        let mut index = offset / stride % size;
        ui.add(DragValue::new(&mut index).range(0..=size - 1).speed(0.1));
        index * stride
    });
    indexes.sum()
}
