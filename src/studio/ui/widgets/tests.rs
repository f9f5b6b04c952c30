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
