use egui::{Modifiers, PointerButton, Pos2, Rect, Vec2, pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::camera::Camera;
use super::*;
use crate::game::{Actor, Agent, Bag, Board, Event, Position};
use crate::i18n::Language;
use crate::language::Square;
use crate::studio::ui::theme::harness;

#[derive(Default)]
struct Shown {
    view: BoardView,
    mapping: Option<Mapping>,
    hovered: Option<Position>,
}

fn window(side: u32, painting: bool) -> Harness<'static, Shown> {
    let board = Board::filled(side, Square::Water);
    harness(vec2(640.0, 480.0), Shown::default(), move |ui, shown| {
        let canvas = shown.view.show(
            ui,
            &board,
            &BoardOptions { painting, ..BoardOptions::default() },
            |_| (),
        );
        shown.mapping = Some(canvas.mapping);
        shown.hovered = canvas.hovered;
    })
}

fn drag(window: &mut Harness<'_, Shown>, button: PointerButton, from: Pos2, to: Pos2) {
    let press = |pos, pressed| egui::Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers: Modifiers::NONE,
    };
    for event in [
        egui::Event::PointerMoved(from),
        press(from, true),
        egui::Event::PointerMoved(to),
        press(to, false),
    ] {
        window.event(event);
        window.step();
    }
}

fn vertices(window: &Harness<'_, Shown>) -> usize {
    let meshes = window.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
        egui::Shape::Mesh(mesh) => Some(mesh.vertices.len()),
        _ => None,
    });
    meshes.sum()
}

#[test]
fn the_pointer_finds_its_square_with_north_up() {
    let mut window = window(9, false);
    let board = window.state().mapping.unwrap().board_rect();
    window.hover_at(board.left_top() + Vec2::splat(2.0));
    window.run();
    assert_eq!(window.state().hovered, Some(Position::new(0, 8)));
    window.hover_at(board.right_center() + Vec2::splat(2.0));
    window.run();
    assert_eq!(window.state().hovered, None);
}

#[test]
fn zooming_keeps_the_square_under_the_pointer_and_ends_by_fitting() {
    let mut camera = Camera::default();
    camera.set_frame(Rect::from_min_size(Pos2::ZERO, Vec2::splat(500.0)), 100, 1.0);
    let anchor = pos2(102.5, 337.5);
    let square = camera.mapping().square_at(anchor);
    for _ in 0..40 {
        camera.zoom(1.13, Some(anchor));
        assert_eq!(camera.mapping().square_at(anchor), square);
    }
    camera.zoom(0.001, Some(anchor));
    assert!(camera.is_fitted());
}

#[test]
fn while_painting_only_the_other_buttons_pan() {
    let mut window = window(9, true);
    let fitted = window.state().mapping;
    drag(&mut window, PointerButton::Primary, pos2(300.0, 200.0), pos2(360.0, 200.0));
    assert_eq!(window.state().mapping, fitted);
    drag(&mut window, PointerButton::Middle, pos2(300.0, 200.0), pos2(360.0, 200.0));
    assert_ne!(window.state().mapping, fitted);
    window.get_by_label("Show the whole board").click();
    window.run();
    assert_eq!(window.state().mapping, fitted);
}

#[test]
fn a_huge_board_costs_what_is_in_sight() {
    let mut window = window(1000, false);
    assert_eq!(vertices(&window), 4, "far out it is one texture");
    for _ in 0..10 {
        window.get_by_label("Zoom in").click();
        window.run();
    }
    let mapping = window.state().mapping.unwrap();
    let (columns, rows) = mapping.visible();
    assert!(mapping.is_detailed() && columns.len() < 40);
    assert!(
        (4 * columns.len() * rows.len()..12 * columns.len() * rows.len())
            .contains(&vertices(&window))
    );
}

#[test]
fn a_zombie_that_steps_where_another_fell_is_not_mistaken_for_it() {
    let [robot, near, far] = [0, 1, 2].map(|x| Position::new(x, 0));
    let actors = animation::actor_animations(&[
        Event::Hit {
            who: Actor::PLAYER,
            from: robot,
            at: near,
            victim: Actor::Zombie,
            damage: 10,
            fell: true,
        },
        Event::Moved { who: Actor::Zombie, from: far, to: near },
    ]);
    let summary: Vec<_> = actors.iter().map(|actor| (actor.from, actor.to, actor.fell)).collect();
    assert_eq!(summary, [(robot, robot, false), (near, near, true), (far, near, false)]);
}

#[test]
fn the_hud_names_life_bag_and_the_cell_under_the_pointer() {
    let mut board = Board::filled(20, Square::Dirt);
    board.set(Position::new(11, 10), Square::Soda);
    let mut bag = Bag::default();
    bag.add(Square::Ammo, 3);
    let agent = Agent::new(Position::new(10, 10), 70, bag);
    let mut window = harness(vec2(160.0, 400.0), None, |ui, hovered| {
        *hovered =
            Hud { language: Language::English, board: &board, agent: &agent, highlighted: None }
                .show(ui)
                .hovered;
    });
    window.get_by_label("Life: 70 of 100");
    window.get_by_label_contains("ammo: 3");
    let view = window.get_by_label("What the robot sees").rect();
    window.hover_at(view.center() + vec2(16.0, 0.0));
    window.run();
    assert_eq!(*window.state(), Some(Position::new(11, 10)));
    window.get_by_label("nearby[5, 4] = soda");
}

#[test]
fn pointing_does_not_pass_through_the_zoom_buttons() {
    let mut window = window(27, false);
    for _ in 0..3 {
        window.get_by_label("Zoom in").click();
        window.run_steps(2);
    }
    let button = window.get_by_label("Zoom out").rect();
    for (pointer, is_on_square) in
        [(button.center(), false), (button.left_center() - vec2(4.0, 0.0), true)]
    {
        window.event(egui::Event::PointerMoved(pointer));
        window.run_steps(2);
        assert!(window.state().mapping.unwrap().square_at(pointer).is_some());
        assert_eq!(window.state().hovered.is_some(), is_on_square);
    }
}
