use super::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;

/// A window whose `ennemy` is underlined, with a fix.
fn misspelt() -> Window {
    let mut window = Window::with("‸skip\ncompute ennemy");
    let span = window.span_of("ennemy");
    let mistake =
        Diagnostic { message: msg!("problems-none"), ..Diagnostic::new(Code::UnknownName, span) };
    let diagnostics = vec![mistake.with_replacement(span, "ennemi")];
    let checked = Some(window.document().revision());
    window.0.state_mut().decorations =
        Decorations { diagnostics, diagnostics_revision: checked, ..Decorations::default() };
    window
}

fn point_at(window: &mut Window, part: &str) {
    let offset = window.span_of(part).start;
    let position = window.position_of(offset);
    window.send(Event::PointerMoved(position)).0.run_steps(6);
}

#[test]
fn pointing_at_a_problem_offers_its_fix() {
    let mut window = misspelt();
    point_at(&mut window, "nemy");
    let hovered = window.span_of("nemy").start;
    assert_eq!(window.0.state().outputs.last().unwrap().hovered, Some(hovered));
    window.0.get_by_label("No problems");
    window.0.get_by_label_contains("“ennemi”").click();
    window.0.run();
    assert_eq!(window.document().text(), "skip\ncompute ennemi");
}

#[test]
fn keys_reach_a_problem_and_fix_it() {
    let mut window = misspelt();
    assert_eq!(
        window.press(CTRL, Key::Period).press(NONE, Key::F8).marked(),
        "skip\ncompute ⌞ennemy‸"
    );
    assert!(window.shows("No problems"), "the problem's message is shown");
    assert!(window.press(CTRL, Key::Period).shows("Write ennemi"));
    assert_eq!(window.press(NONE, Key::Enter).document().text(), "skip\ncompute ennemi");
}

#[test]
fn problems_are_visited_in_both_directions_and_round_the_ends() {
    let mut window = Window::with("a ‸b c");
    assert!(window.press(NONE, Key::F8).shows("This text has no problems."));
    let problem =
        |part| Diagnostic::new(Code::UnknownName, window.span_of(part)).with("name", part);
    window.0.state_mut().decorations.diagnostics = ["a", "c"].map(problem).into();
    assert_eq!(window.press(SHIFT, Key::F8).marked(), "⌞a‸ b c");
    assert_eq!(window.press(SHIFT, Key::F8).marked(), "a b ⌞c‸");
    assert_eq!(window.press(NONE, Key::F8).marked(), "⌞a‸ b c");
}

#[test]
fn escape_closes_the_fixes_and_enter_is_a_line_break_again() {
    let mut window = misspelt();
    window.press(CTRL, Key::End).press(CTRL, Key::Period).press(NONE, Key::Escape);
    assert_eq!(window.press(NONE, Key::Enter).marked(), "skip\ncompute ennemy\n‸");
}

#[test]
fn an_outdated_problem_follows_its_text_and_loses_its_fix() {
    let mut window = misspelt();
    window.type_keys("x\n").press(NONE, Key::F8).press(CTRL, Key::Period);
    assert_eq!(window.marked(), "x\nskip\ncompute ⌞ennemy‸");
}

#[test]
fn a_clause_bar_tells_its_mark_and_its_clicks() {
    let mut window = Window::with("when x do\n  skip\ndone");
    let bar = ClauseBar { span: Span::new(0, 21), number: 3, mark: Some(GuardMark::False) };
    window.0.state_mut().decorations.clauses.push(bar);
    window.0.run();
    window.click("Clause 3: its guard is false");
    assert!(window.0.state().outputs.iter().any(|output| output.clicked_clause == Some(3)));
}

#[test]
fn the_shells_hover_text_shows_over_its_span() {
    let mut window = Window::with("compute life");
    window.0.state_mut().decorations.hover = Some((window.span_of("life"), "life is 70".into()));
    point_at(&mut window, "compute");
    assert!(window.0.query_by_label("life is 70").is_none());
    point_at(&mut window, "life");
    window.0.get_by_label("life is 70");
    assert!(window.press(NONE, Key::End).0.query_by_label("life is 70").is_none());
}

#[test]
fn spans_that_fit_no_text_are_harmless() {
    let mut window = Window::with("é");
    let before = window.characters_drawn();
    for span in [Span::new(1, 1), Span::new(50, 90), Span::new(2, 0)] {
        window.0.state_mut().decorations = Decorations {
            diagnostics: vec![Diagnostic::new(Code::UnknownName, span)],
            current: Some(span),
            highlighted: vec![span],
            dimmed: vec![span],
            ..Decorations::default()
        };
        window.document().scroll_to(span);
        window.0.run();
        assert_eq!(window.characters_drawn(), before);
    }
}

#[test]
fn done_pairs_with_its_own_do() {
    let text = "while a do if b then next do nothing done /* done */ done";
    let mut window = Window::with(text);
    let ctx = window.0.ctx.clone();
    let all = [Span::new(0, text.len())];
    let tokens =
        highlight::Highlighter::default().view_syntax(&ctx, window.document(), &all).tokens;
    let pair = brackets::matching_pair(None, window.document().rope(), &tokens, text.len());
    assert_eq!(pair, Some([Span::new(text.len() - 4, text.len()), window.span_of("do")]));
}

#[test]
fn a_problem_leads_to_its_explanation_by_pointer_and_by_keys() {
    let mut window = misspelt();
    let page = crate::help::page("unknown-name").unwrap();
    point_at(&mut window, "nemy");
    assert_eq!(window.0.state().editor.problem_at_cursor(), None);
    let outputs = &window.click("Explain").0.state().outputs;
    assert_eq!(Vec::from_iter(outputs.iter().filter_map(|output| output.explain)), [page]);
    window.perform(EditorAction::NextProblem);
    assert_eq!(window.0.state().editor.problem_at_cursor(), Some(page));
}

#[test]
fn a_template_is_not_underlined_until_it_is_left() {
    let mut window = Window::with("declare and retain\nwhen your turn\n‸");
    let span = window.type_keys("whe").press(NONE, Key::Tab).span_of("when  ");
    window.0.state_mut().decorations.diagnostics = vec![Diagnostic::new(Code::UnknownName, span)];
    assert_eq!(window.settle().0.state().editor.problem_at_cursor(), None);
    let page = window.press(NONE, Key::Escape).0.state().editor.problem_at_cursor();
    assert_eq!(page.map(|page| page.code), Some("unknown-name"));
}
