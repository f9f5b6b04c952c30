use egui::vec2;
use egui_kittest::kittest::Queryable;

use super::*;
use crate::studio::ui::theme::{Icon, harness};

#[test]
fn an_icon_button_is_found_by_its_name() {
    let mut window = harness(vec2(300.0, 200.0), 0, |ui, clicks| {
        *clicks += u32::from(Button::icon(Icon::Play, "Play").show(ui).clicked());
    });
    window.get_by_label("Play").click();
    window.run();
    assert_eq!(*window.state(), 1);
}

#[test]
fn a_disabled_button_ignores_clicks_and_says_why() {
    let mut window = harness(vec2(300.0, 200.0), 0, |ui, clicks| {
        let button = Button::primary("Play").disabled(Some("Nothing to play".into()));
        *clicks += u32::from(button.show(ui).clicked());
    });
    window.get_by_label("Play").hover();
    window.run_steps(8);
    assert!(window.query_by_label("Nothing to play").is_some());
    window.get_by_role_and_label(egui::Role::Button, "Play").click();
    window.run_steps(3);
    assert_eq!(*window.state(), 0);
}

#[test]
fn a_segment_becomes_the_choice() {
    let mut window = harness(vec2(300.0, 200.0), 'a', |ui, choice| {
        segmented(ui, choice, [('a', "First".into()), ('b', "Second".into())]);
    });
    window.get_by_label("Second").click();
    window.run();
    assert_eq!(*window.state(), 'b');
}

#[test]
fn a_tabs_cross_closes_it_without_choosing_it() {
    let mut window = harness(vec2(300.0, 200.0), (false, false), |ui, (chosen, closed)| {
        let tab = Tab::new("maze.wld", false).closable("Close").show(ui);
        *chosen |= tab.response.clicked();
        *closed |= tab.closed;
    });
    window.get_by_label("Close").click();
    window.run();
    assert_eq!(*window.state(), (false, true));
}

/// A table of 200 clickable rows, five of them in sight. Its state is the row to reveal, and then
/// the row that was clicked.
fn long_table(revealed: Option<usize>) -> egui_kittest::Harness<'static, Option<usize>> {
    harness(vec2(300.0, 200.0), revealed, |ui, state| {
        let column = TableColumn { heading: "Number".into(), width: 100.0, ..Default::default() };
        let table = Table::new("Numbers".into(), vec![column], 5.0 * Table::ROW_HEIGHT);
        let heights = std::iter::repeat_n(Table::ROW_HEIGHT, 200);
        table.reveal(state.take()).show(ui, heights, |row| {
            let index = row.index();
            if row.begin(&format!("Row {index}"), false, Sense::click()).clicked() {
                *state = Some(index);
            }
            row.cell(|ui| ui.label(index.to_string()));
        });
    })
}

#[test]
fn a_tables_headings_stay_in_view_above_a_revealed_row() {
    let mut window = long_table(Some(150));
    window.run();
    let table = window.get_by_role_and_label(Role::Table, "Numbers").rect();
    let heading = window.get_by_label("Number").rect();
    let row = window.get_by_label("Row 150").rect();
    assert!(table.contains_rect(heading) && table.contains_rect(row));
    assert!(heading.bottom() <= row.top());
    assert!(window.query_all_by_role(Role::Row).count() < 10);
}

#[test]
fn a_click_on_a_cell_goes_to_its_row() {
    let mut window = long_table(None);
    window.run();
    window.get_by_label("3").click();
    window.step();
    assert_eq!(*window.state(), Some(3));
}
